package org.sifaka.engine.internal.tomography;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Resampler;
import org.sifaka.engine.internal.acquisition.Aperture;
import org.sifaka.engine.internal.job.Discretisation;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.internal.solver.Objective;
import org.sifaka.engine.internal.volume.Total;
import org.sifaka.engine.internal.volume.VolumeWindow;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.wave.Plane;

/**
 * The misfit in one band as a function of the {@link Bumps}, with its exact gradient. The grid, the
 * references of the stations, t* and the matching filter are held as they are in the model that it
 * starts with. With L the modelling, F the {@link ImageFilter} and r the misfit's derivative with
 * respect to the prediction,
 *
 * <pre>
 * prediction = L m,   m = F L' d
 * gradient   = d/ds (&lt;m, L' r&gt; + &lt;F' L' r, L' d&gt;)
 * </pre>
 */
final class BandMisfit implements AutoCloseable {

  /** The cells are about half of the shortest wavelength, so few of them make a padding. */
  static final int MARGIN = 10;

  private final Problem problem;
  private final Observations data;
  private final BandSignals band;
  private final Grid grid;
  private final Bumps.On bumps;
  private final Runner runner;
  private final Storage storage;
  private final Medium start;
  private final Volume free;
  private final Discretisation held;
  private final ImageFilter filter;
  private Matching matching;

  BandMisfit(
      Problem problem,
      Observations data,
      Setting setting,
      Range range,
      Bumps.On bumps,
      double[] point,
      Runner runner) {
    this.problem = problem;
    this.data = data;
    this.bumps = bumps;
    this.runner = runner;
    storage = runner.resources().storage();
    band = new BandSignals(data, setting, range);
    grid = bumps.grid;
    start =
        Tomography.scheme(false)
            .medium(
                problem.earth(),
                Levels.through(grid.z().first(), grid.z(), grid.z().step()),
                grid.x(),
                grid.y(),
                runner.resources());
    free = storage.volume(grid.z().n(), grid.traces());
    Resampler freedom = new Resampler(problem.constraints().free(), grid.x(), grid.y(), false);
    float[] plane = new float[grid.traces()];
    for (int row = 0; row < free.planes(); row++) {
      freedom.over(grid.z().at(row), grid.z().step(), plane);
      free.write(row, 0, plane, 0, plane.length);
    }
    held =
        new Discretisation(
            List.of(start.withSlowness(slowness(point))),
            band.forSweeps(),
            null,
            problem.recording().margin(MARGIN, grid.x(), grid.y()));
    filter =
        new ImageFilter(
            grid,
            Objects.requireNonNull(problem.shots().ground()).apply(grid.x(), grid.y()),
            setting,
            band.mean());
    matching = Matching.none(band);
    ShotJob job = job(held.references().get(0));
    try (Volume image = image(job)) {
      for (int pass = 0; pass < 2; pass++) {
        try (Volume powers = sum(PhaseSum.Stage.POWERS, job, image)) {
          matching = matching.improved(powers, band);
        }
      }
    }
  }

  /** The grid that a band needs, which spans the rock that the shots reach. */
  static Grid grid(Setting setting, Range band, double lastTime) {
    // The cells carry waves to 64 degrees. The depths alias only the fading top of the band, in the
    // slowest rock.
    double dx = setting.slowest() / (1.8 * band.max()),
        dz = setting.slow() / (3.7 * band.max()),
        top = setting.area().z().min();
    double bottom = Math.max(setting.bottom(lastTime), setting.stations().z().max());
    return new Grid(
        new Sampling((int) ((bottom - top) / dz) + 2, top, dz),
        across(setting.area().x(), dx, setting.farthest()[0], setting.isCube()),
        setting.isCube()
            ? across(setting.area().y(), dx, setting.farthest()[1], true)
            : Sampling.POINT);
  }

  private static Sampling across(Range range, double step, double far, boolean cube) {
    int n = (int) (0.95 * range.length() / step) + 2;
    // Where a shot's window is likely to be the whole grid, that fills the length of its transform.
    n =
        n > 2 * Aperture.ROUNDING + 2 * far / step
            ? n
            : Plane.padded(n + 2 * MARGIN, cube) - 2 * MARGIN;
    return new Sampling(n, range.min(), range.length() / (n - 1));
  }

  /** The data has been whitened, so the source is a spike. */
  private ShotJob job(Medium medium) {
    Wavelet spike =
        new Wavelet(
            new Sampling(1, 0, band.time.step()), new float[] {(float) (1 / band.time.step())});
    return new ShotJob(
        Tomography.scheme(false),
        List.of(medium),
        held,
        grid,
        spike,
        problem.shots().aperture(),
        true,
        problem.recording().unmuted());
  }

  private static float[] plane(Volume volume, int row) {
    float[] plane = new float[volume.planeSize()];
    volume.read(row, 0, plane, 0, plane.length);
    return plane;
  }

  private Volume slowness(double[] point) {
    Volume slowness = storage.volume(grid.z().n(), grid.traces());
    IntFunction<float[]> changes = bumps.of(point);
    for (int row = 0; row < slowness.planes(); row++) {
      float[] change = changes.apply(row),
          s = plane(start.slowness(), row),
          freedom = plane(free, row);
      for (int i = 0; i < s.length; i++) {
        s[i] *= (float) Math.exp(problem.constraints().bounded(change[i], s[i], freedom[i]));
      }
      slowness.write(row, 0, s, 0, s.length);
    }
    return slowness;
  }

  private Volume sum(PhaseSum.Stage stage, ShotJob job, @Nullable Volume image) {
    return runner.sum(new PhaseSum(stage, job, band, matching, image), data.plan());
  }

  private Volume image(ShotJob job) {
    try (Volume migrated = sum(PhaseSum.Stage.MIGRATION, job, null)) {
      return filter.apply(migrated, false, storage);
    }
  }

  private static double weight(Volume sum) {
    if (!(Total.of(sum, 1) > 0)) {
      throw new IllegalArgumentException(
          "no trace has a reflection that comes from within the model at under 50 degrees; check"
              + " the model's depths, the offsets and the length of the record");
    }
    return Total.of(sum, 1);
  }

  /** The misfit alone, in the model that it started with. */
  double first() {
    ShotJob job = job(held.references().get(0));
    try (Volume image = image(job);
        Volume sum = sum(PhaseSum.Stage.MISFIT, job, image)) {
      return Total.of(sum, 0) / weight(sum);
    }
  }

  Objective.Value at(double[] point) {
    try (Volume slowness = slowness(point)) {
      ShotJob job = job(start.withSlowness(slowness));
      try (Volume image = image(job);
          Volume first = sum(PhaseSum.Stage.RESIDUAL, job, image);
          Volume pull =
              filter.apply(
                  new VolumeWindow(first, 0, grid.z().n(), grid.traces(), grid.traces()),
                  true,
                  storage);
          Volume second = sum(PhaseSum.Stage.DERIVATIVE, job, pull)) {
        second.add(first);
        return new Objective.Value(
            Total.of(first, 0) / weight(first),
            gradient(
                point,
                new VolumeWindow(second, 0, grid.z().n(), 0, grid.traces()),
                slowness,
                weight(first)));
      }
    }
  }

  /** A slab has the mean slowness of its two levels. */
  private double[] gradient(double[] point, Volume slabs, Volume slowness, double weight) {
    IntFunction<float[]> changes = bumps.of(point);
    return bumps.transpose(
        row -> {
          float[] sum = plane(slabs, row),
              change = changes.apply(row),
              s = plane(slowness, row),
              given = plane(start.slowness(), row),
              freedom = plane(free, row);
          if (row > 0) {
            Matrix.add(sum, 1, plane(slabs, row - 1));
          }
          for (int i = 0; i < sum.length; i++) {
            sum[i] *=
                (float)
                    (s[i]
                        * problem.constraints().rate(change[i], given[i], freedom[i])
                        / (2 * weight));
          }
          return sum;
        });
  }

  @Override
  public void close() {
    held.references().get(0).slowness().close();
    free.close();
    start.close();
  }
}
