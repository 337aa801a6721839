package org.sifaka.programs.job;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Ghosts;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.marine.ShotFit;
import org.sifaka.engine.internal.marine.Water;
import org.sifaka.programs.geometry.Geometry;

/** Least squares of shots, with their ghosts and multiples where those are asked for. */
final class ShotInversion {
  private final JobInput input;
  private final Inversion iterations;
  private final Geometry geometry;
  private final Multiples.@Nullable Run multiples;

  /** What is minimised. */
  final ShotFit fit;

  /** For a job with physical amplitudes. */
  ShotInversion(
      JobInput input,
      Inversion iterations,
      @Nullable Multiples asked,
      ShotJob job,
      ShotInput.Placed placed) {
    this.input = input;
    this.iterations = iterations;
    geometry = placed.geometry();
    if (job.recording().ghosts() == Ghosts.NONE) {
      multiples = null;
      fit = new ShotFit(job, null, null);
      return;
    }
    Water water = Water.of(job, geometry);
    Range[] depths = geometry.depths();
    ShotFit ghosted = ShotFit.under(job, water, depths[0], depths[1]);
    multiples = asked == null ? null : asked.new Run(ghosted, placed, water);
    fit = multiples == null ? ghosted : multiples.fit();
  }

  /** The image. It closes any traces that have been read. */
  Volume image(ShotRuns runs, @Nullable Volume given) throws IOException {
    try (FittedShots shots = new FittedShots(input, runs, geometry, given, iterations.weights());
        Volume scales = shots.scales(fit.job())) {
      return multiples != null
          ? multiples.image(shots, scales)
          : iterations.solve(
              shots.lastResidual(fit),
              scales,
              iterations.checkpoint(fit.job(), geometry, fit.job().grid()));
    }
  }
}
