package org.sifaka.engine.internal.marine;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Mute;
import org.sifaka.engine.internal.acquisition.Points;
import org.sifaka.engine.internal.acquisition.Source;
import org.sifaka.engine.internal.acquisition.Submersion;
import org.sifaka.engine.internal.job.Firing;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;

/**
 * What the sea surface sends back down of a shot: -U, where U is the upgoing wave, which is the
 * data without its receivers' ghosts. As a source it makes the multiples of every order, since each
 * is the one before after one more bounce.
 */
final class Echo implements Source {
  private final ShotJob job;
  private final Water water;
  private final Shot recorded;
  private final Window window;
  private final Kernels kernels;
  private final int lastLevel;
  private @Nullable Source prepared;

  private Echo(
      ShotJob job, Water water, Shot recorded, Window window, Kernels kernels, int lastLevel) {
    this.job = job;
    this.water = water;
    this.recorded = recorded;
    this.window = window;
    this.kernels = kernels;
    this.lastLevel = lastLevel;
  }

  /** Fires the echoes of some shots, with their point sources or without. */
  static Firing of(ShotJob job, Water water, List<Shot> shots, boolean alone) {
    return (shot, points, window, sweeps) -> {
      Echo echo =
          new Echo(
              job,
              water,
              shots.get(shot),
              window,
              sweeps.resources().kernels(),
              points.lastLevel());
      sweeps.reserve(threadBytes(job, window, shots.get(shot).spread())).submit(echo::prepared);
      return points.firedBy(alone ? echo : new Source.Both(points.source(), echo));
    };
  }

  /** The memory for each thread. An echo may have a trace on every cell of its window. */
  static long threadBytes(ShotJob job, Window window, Spread spread) {
    return job.threadBytes(window, spread.receivers().size() + window.x().n() * window.y().n());
  }

  @Override
  public int lastLevel() {
    return lastLevel;
  }

  @Override
  public SourceTerm emitting(Sweep sweep) {
    return prepared().emitting(sweep);
  }

  private synchronized Source prepared() {
    if (prepared == null) {
      prepared = prepare();
    }
    return prepared;
  }

  private Source prepare() {
    Sampling time = job.frequencies().time();
    float[][] traces = new float[recorded.traces().planes()][time.n()];
    Volumes.copy(recorded.traces(), 0, Volume.of(traces), 0, traces.length);
    float[] live = Volumes.live(Volume.of(traces), Storage.MEMORY).readColumns(0, 1)[0];
    for (Mute direct : job.recording().direct()) {
      direct.apply(new Shot(recorded.spread(), Volume.of(traces)), time, job.isCube());
    }
    // A shot with no live trace sends its zeros down.
    boolean dead = Volumes.greatest(live, live.length, 0) == 0;
    Infill filled =
        new Infill(
            new LiveReceivers(
                recorded.spread(), r -> dead || live[r] > 0, job.isCube(), water.wavelength() / 4),
            traces,
            time,
            part(job.down().x(), window.x()),
            part(job.down().y(), window.y()),
            water);
    Spectra spectra = Spectra.zeros(job.frequencies(), filled.cells.size(), Storage.MEMORY);
    new TimeTransform(kernels, job.frequencies())
        .inverseTransposed(Volume.of(filled.traces.toArray(float[][]::new)), spectra);
    float[] weights = new float[filled.cells.size()];
    Arrays.fill(weights, (float) time.step());
    return new Source.Given(
        new Points(filled.cells, weights, job.down(), window)
            .under(Submersion.ofEcho(filled.cells, job.water(), 2 * Math.PI / water.period())),
        spectra);
  }

  private static Sampling part(Sampling axis, Window.Span span) {
    return new Sampling(span.n(), axis.at(span.first()), axis.step());
  }
}
