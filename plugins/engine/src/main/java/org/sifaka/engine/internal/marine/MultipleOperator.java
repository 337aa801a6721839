package org.sifaka.engine.internal.marine;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Experiment;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.job.Firing;
import org.sifaka.engine.internal.job.ShotGroup;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.job.ShotModelling;
import org.sifaka.engine.internal.job.ShotPiece;
import org.sifaka.engine.internal.job.ShotSum;
import org.sifaka.engine.internal.run.Pieces;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.solver.LinearOperator;

/**
 * Born modelling with surface multiples. With L[D] the modelling for a downgoing wave D, S the
 * point source with its wavelet and ghost, and -U the {@link Echo} of the recorded data,
 *
 * <pre>d = L[S - U] m</pre>
 *
 * That is linear in m, and takes no more sweeps than the primaries do.
 */
final class MultipleOperator implements LinearOperator {
  private final ShotJob job;
  private final Water water;
  private final List<Spread> spreads;
  private final Volume recorded;
  private final Resources resources;

  /** For some spreads and their data, which has a plane for each trace. */
  MultipleOperator(
      ShotJob job, Water water, List<Spread> spreads, Volume recorded, Resources resources) {
    this.job = job;
    this.water = water;
    this.spreads = spreads;
    this.recorded = recorded;
    this.resources = resources;
  }

  @Override
  public Volume forward(Volume image) {
    ShotModelling modelling = new ShotModelling(job, Imaging.image(job.grid()), image);
    Iterator<Shot> shots = ShotJob.shots(spreads, recorded);
    return job.gathered(
        spreads,
        resources.storage(),
        output -> {
          while (shots.hasNext()) {
            List<Shot> some = take(shots, job.shotsASlot() * resources.threads());
            try (Volume traces =
                modelling.apply(
                    some.stream().map(Shot::spread).toList(),
                    Echo.of(job, water, some, false),
                    resources)) {
              output.accept(traces);
            }
          }
        });
  }

  @Override
  public Volume adjoint(Volume data) {
    Imaging imaging = Imaging.image(job.grid());
    Volume image = imaging.blank(resources.storage());
    Iterator<Shot> sent = ShotJob.shots(spreads, recorded);
    new ShotSum(job, imaging)
        .add(
            Pieces.map(
                ShotGroup.of(ShotJob.shots(spreads, data), job),
                group -> new Echoing(group, take(sent, group.count(), job), water)),
            image,
            resources);
    return image;
  }

  private static List<Shot> take(Iterator<Shot> shots, int most) {
    List<Shot> some = new ArrayList<>();
    while (some.size() < most && shots.hasNext()) {
      some.add(shots.next());
    }
    return some;
  }

  /** The same of those that reach a job's image, as a {@link ShotGroup} takes them. */
  private static List<Shot> take(Iterator<Shot> shots, int count, ShotJob job) {
    return Stream.generate(shots::next)
        .filter(shot -> job.window(shot.spread()) != null)
        .limit(count)
        .toList();
  }

  /** A group to be migrated, with the shots whose echoes are among its sources. */
  record Echoing(ShotPiece group, List<Shot> recorded, Water water) implements ShotPiece {
    @Override
    public Window window() {
      return group.window();
    }

    @Override
    public int count() {
      return group.count();
    }

    @Override
    public long bytes() {
      return 2 * group.bytes();
    }

    @Override
    public List<Experiment> experiments(ShotJob job, Sweeps sweeps) {
      List<Experiment> points = group.experiments(job, sweeps);
      Firing firing = Echo.of(job, water, recorded, false);
      return IntStream.range(0, count())
          .mapToObj(s -> firing.of(s, points.get(s), window(), sweeps))
          .toList();
    }
  }
}
