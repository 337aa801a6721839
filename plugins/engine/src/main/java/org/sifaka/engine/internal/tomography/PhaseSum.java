package org.sifaka.engine.internal.tomography;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.job.ShotGroup;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.job.ShotModelling;
import org.sifaka.engine.internal.job.ShotSum;
import org.sifaka.engine.internal.run.Windowed;
import org.sifaka.engine.internal.volume.Total;
import org.sifaka.engine.internal.volume.VolumeWindow;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;

/**
 * One pass of tomography over the shots of {@link Observations}.
 *
 * @param stage what is summed
 * @param job the band's operator in the present model
 * @param band the band
 * @param matching the filter of its predictions
 * @param image what is modelled or differentiated; none for a migration
 */
record PhaseSum(
    Stage stage, ShotJob job, BandSignals band, Matching matching, @Nullable Volume image)
    implements Summation<Shot>, Windowed {
  /**
   * Shots that are worked side by side. The number is fixed, since it decides which go down
   * together.
   */
  private static final int LINE_SHOTS = 48, CUBE_SHOTS = 8;

  /**
   * Each has its work in migrations. A misfit is a {@link Total}, and is followed by the sum of its
   * weights.
   */
  enum Stage {
    /** The image of the data. */
    MIGRATION(1),
    /** The powers of {@link Matching#improved}. */
    POWERS(1),
    /** The misfit alone. */
    MISFIT(1),
    /** The misfit, with its derivative through the modelling and the image of its residual. */
    RESIDUAL(2),
    /** The derivative through the migration of the data. */
    DERIVATIVE(1);

    final int work;

    Stage(int work) {
      this.work = work;
    }
  }

  @Override
  public Volume blank(Storage storage) {
    int nz = job.grid().z().n(), traces = job.grid().traces();
    return switch (stage) {
      case MIGRATION -> storage.volume(nz, traces);
      case POWERS -> storage.volume(matching.offsets().n(), 2 * band.frequencies.n());
      case MISFIT -> storage.volume(Total.PLANES, 2);
      case RESIDUAL, DERIVATIVE -> storage.volume(nz + Total.PLANES, 2 * traces);
    };
  }

  @Override
  public void add(Iterator<Shot> pieces, Volume sum, Resources resources) {
    while (pieces.hasNext()) {
      List<Shot> shots = new ArrayList<>();
      while (shots.size() < (band.setting.isCube() ? CUBE_SHOTS : LINE_SHOTS) && pieces.hasNext()) {
        shots.add(pieces.next());
      }
      if (stage == Stage.MIGRATION) {
        new ShotSum(job, Imaging.image(job.grid()))
            .add(ShotGroup.of(migrated(shots, resources), job), sum, resources);
      } else if (stage == Stage.DERIVATIVE) {
        differentiate(migrated(shots, resources), sum, resources);
      } else {
        compare(shots, sum, resources);
      }
    }
  }

  private Iterator<Shot> migrated(List<Shot> shots, Resources resources) {
    return each(shots, s -> band.migrated(shots.get(s)), resources).iterator();
  }

  private void differentiate(Iterator<Shot> shots, Volume sum, Resources resources) {
    job.with(Tomography.scheme(true))
        .differentiate(Objects.requireNonNull(image), shots, Total.rest(sum), resources);
  }

  /** What a comparison leaves of one shot. */
  private record Found(Shot residual, double misfit, double weight, List<float[][]> powers) {}

  private void compare(List<Shot> shots, Volume sum, Resources resources) {
    List<Spread> spreads = shots.stream().map(Shot::spread).toList();
    List<Found> all;
    try (Volume modelled =
        new ShotModelling(job, Imaging.image(job.grid()), Objects.requireNonNull(image))
            .apply(spreads, resources)) {
      all =
          each(
              shots,
              s -> {
                int first =
                    spreads.stream().limit(s).mapToInt(spread -> spread.receivers().size()).sum();
                PhaseMisfit fit =
                    new PhaseMisfit(
                        band,
                        matching,
                        shots.get(s),
                        new VolumeWindow(modelled, first, spreads.get(s).receivers().size()));
                return stage == Stage.POWERS
                    ? new Found(shots.get(s), 0, 0, List.of(fit.powers(0), fit.powers(1)))
                    : new Found(fit.residual(), fit.misfit, fit.weight, List.of());
              },
              resources);
    }
    for (Found one : all) {
      for (int i = 0; i < one.powers.size(); i++) {
        new VolumeWindow(sum, 0, sum.planes(), i * band.frequencies.n(), band.frequencies.n())
            .add(Volume.of(one.powers.get(i)));
      }
    }
    if (stage != Stage.POWERS) {
      Total.add(sum, 0, all.stream().mapToDouble(Found::misfit).sum());
      Total.add(sum, 1, all.stream().mapToDouble(Found::weight).sum());
    }
    if (stage == Stage.RESIDUAL) {
      differentiate(all.stream().map(Found::residual).iterator(), sum, resources);
    }
  }

  /** What a function makes of each shot's index, on all the threads. */
  private <T> List<T> each(List<Shot> shots, IntFunction<T> work, Resources resources) {
    Map<Integer, T> results = new ConcurrentSkipListMap<>();
    try (Workers workers =
        resources.workers(shots.stream().mapToLong(shot -> 12 * bytes(shot)).max().orElse(1))) {
      IntStream.range(0, shots.size())
          .forEach(s -> workers.submit(() -> results.put(s, work.apply(s))));
      workers.drain();
    }
    return List.copyOf(results.values());
  }

  @Override
  public int pitch() {
    return job.grid().x().n();
  }

  @Override
  public double share(Serializable piece) {
    return job.share(job.window(((Shot) piece).spread()));
  }

  @Override
  public double weight(Shot piece) {
    return stage.work;
  }

  @Override
  public long bytes(Shot piece) {
    return Volumes.bytes(piece.traces());
  }
}
