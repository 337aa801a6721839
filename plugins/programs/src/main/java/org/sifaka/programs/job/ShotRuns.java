package org.sifaka.programs.job;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.run.Runner;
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
  private final Reach reach;

  /** The shots of the job's part. */
  final List<Spread> own;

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

  /** The same, left in the file. */
  Iterator<Shot> stored(TraceFile file) {
    return StoredShot.of(file, geometry, part, placed.time());
  }

  /** The data's shots: from traces that have been read, or else in order from the file. */
  Iterator<Shot> shots(@Nullable Volume data) {
    return noted(data == null ? reader(input.file) : ShotJob.shots(own, data));
  }

  /** Shots of the data, which are sampled for {@link #judged} as they pass. */
  Iterator<Shot> noted(Iterator<Shot> data) {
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
}
