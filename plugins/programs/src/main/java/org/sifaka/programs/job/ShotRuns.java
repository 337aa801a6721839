package org.sifaka.programs.job;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Illumination;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.job.NormalSum;
import org.sifaka.engine.internal.job.Preconditioners;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.internal.solver.HeldResidual;
import org.sifaka.engine.internal.solver.NormalResidual;
import org.sifaka.engine.internal.solver.Residual;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.geometry.Geometry;
import org.sifaka.programs.geometry.Part;
import org.sifaka.programs.geometry.ShotReader;
import org.sifaka.programs.geometry.StoredShot;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.machine.Machine;

/**
 * The passes of a prestack job over its traces: who reads them, and which sums are made of them.
 */
final class ShotRuns {
  private final JobInput input;
  private final ShotJob job;
  private final ShotInput.Placed placed;
  private final Geometry geometry;
  private final Part part;
  private final List<Spread> own;
  private final Reach reach;

  ShotRuns(JobInput input, ShotJob job, ShotInput.Placed placed, Part part) {
    this.input = input;
    this.job = job;
    this.placed = placed;
    this.part = part;
    geometry = placed.geometry();
    int[] range = part.shots(geometry);
    own = geometry.subList(range[0], range[1]);
    reach = new Reach(input, placed.time().axis());
    reach.expect(IntStream.range(range[0], range[1]).mapToLong(geometry::traces).sum());
  }

  /** The shots of a file, each read here when its turn comes. */
  ShotReader reader(TraceFile file) {
    return new ShotReader(file, geometry, part, placed.time(), input.machine.storage());
  }

  private Iterator<Shot> stored(TraceFile file) {
    return StoredShot.of(file, geometry, part, placed.time());
  }

  /** The data's shots: from traces that have been read, or else in order from the file. */
  Iterator<Shot> shots(@Nullable Volume data) {
    return noted(data == null ? reader(input.file) : ShotJob.shots(own, data));
  }

  private Iterator<Shot> noted(Iterator<Shot> data) {
    return reach.noting(data, job, placed.settings().top());
  }

  /** Warns if little of the data could have reached an image. */
  Volume judged(Volume image) {
    if (part.count() == 1 || input.file.hasSignal()) {
      reach.report(
          image, job.frequencies().band(), Math.max(0, -job.wavelet().time().min()), Double.NaN);
    }
    return image;
  }

  /**
   * The sum of the shots. Their traces stay in the file if a worker or a checkpoint may spare this
   * process the reading.
   */
  Volume migrate(Imaging imaging, @Nullable Volume data) throws IOException {
    boolean spared =
        input.arguments.has(Machine.MASTER) || input.arguments.has(Invocation.CHECKPOINT);
    long stamp =
        data == null && spared && !input.checkpoints.hasEarlier()
            ? StoredShot.stamp(input.file)
            : 0;
    Runner runner = input.checkpoints.ofShots(input.machine.runner(), geometry, stamp);
    return job.migrate(
        imaging, stamp == 0 ? shots(data) : noted(stored(input.file)), own.size(), runner);
  }

  /** The least-squares image. It closes any traces that have been read. */
  Volume invert(Inversion iterations, @Nullable Volume given) throws IOException {
    TraceFile weights = iterations.weights();
    Storage storage = input.machine.storage();
    Runner runner = input.machine.runner();
    boolean cluster = input.arguments.has(Machine.MASTER);
    try (Volume data = given == null ? held(input.file, cluster) : given;
        Volume mute = weights == null ? null : held(weights, cluster)) {
      Volume light =
          job.migrate(
              new Imaging(job.grid(), List.of(new Illumination())),
              noted(again(input.file, data)),
              own.size(),
              runner);
      Residual residual;
      if (cluster || data == null) {
        Function<@Nullable Volume, Volume> sum =
            direction ->
                runner.sum(
                    new NormalSum(job, direction),
                    NormalSum.plan(
                        again(input.file, data),
                        weights == null ? null : again(weights, mute),
                        own.size()));
        residual = new NormalResidual(sum.apply(null), sum::apply, storage);
      } else {
        residual =
            new HeldResidual(job.on(Imaging.image(job.grid()), own, runner), data, storage)
                .weigh(mute);
        data.close();
      }
      return iterations.solve(
          residual,
          Preconditioners.ofShots(light),
          iterations.checkpoint(job, geometry, job.grid()));
    }
  }

  /** All the traces of a file, or null if workers can read them there in each pass. */
  private @Nullable Volume held(TraceFile file, boolean cluster) {
    if (!cluster || StoredShot.stamp(file) == 0) {
      return reader(file).readAll(input.machine.storage());
    }
    if (file.namesCheckpoints()) {
      reader(file).forEachRemaining(unused -> {});
    }
    return null;
  }

  private Iterator<Shot> again(TraceFile file, @Nullable Volume held) {
    return held == null ? stored(file) : ShotJob.shots(own, held);
  }
}
