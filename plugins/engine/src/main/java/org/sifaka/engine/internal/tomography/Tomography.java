package org.sifaka.engine.internal.tomography;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Aperture;
import org.sifaka.engine.internal.acquisition.Signature;
import org.sifaka.engine.internal.job.ShotSettings;
import org.sifaka.engine.internal.run.Pieces;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.internal.solver.Lbfgs;
import org.sifaka.engine.internal.solver.Objective;
import org.sifaka.engine.internal.step.Ladder;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.Replay;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.wave.Plane;

/**
 * Finds a velocity from shots, band by band from the lowest, by fitting the phase of their
 * reflections.
 */
public final class Tomography implements AutoCloseable {
  /** Each band's top over the wavelet's peak frequency, and its share of the evaluations. */
  private static final double[] TOPS = {0.8, 1.2, 1.6}, SHARES = {0.15, 0.25, 0.6};

  /**
   * What the mean square of the coefficients costs, over the misfit at the start of a band, so that
   * noisy data moves the model less.
   */
  private static final double DAMPING = 2400;

  /**
   * Steps change the slowness by 2% at first, by less at the start of a later band, and never by
   * over 6%.
   */
  private static final double FIRST_STEP = 0.02, LONGEST_STEP = 0.06;

  /** A band ends early once three steps together gain less than this share. */
  private static final double TOLERANCE = 0.03;

  private static final double LEAST_FOLD = 2.5;

  /**
   * The passes over the shots that an evaluation takes, and a band's set-up, as the listener counts
   * them.
   */
  private static final int EVALUATION = 4, SET_UP = 3;

  /**
   * What was found.
   *
   * @param coefficients those of the change
   * @param misfit its misfit in the last band
   * @param startMisfit that of the starting model there
   */
  public record Result(double[] coefficients, double misfit, double startMisfit) {}

  private final Problem problem;
  private final Setting setting;
  private final Bumps bumps;
  private final UsedSpreads spreads;
  private @Nullable Observations data;

  /** Sets it up. */
  public Tomography(Problem problem) {
    this.problem = problem;
    ShotSettings shots = problem.shots();
    // A Ricker wavelet's root-mean-square frequency is sqrt(5 / 4) of its peak.
    Signature signature =
        new Signature(
            shots.wavelet(),
            new Frequencies(
                shots.time(), 1, shots.wavelet().band(1e-5, 0.5 / shots.time().step()), 0));
    double peak = signature.mainFrequency() / (2 * Math.PI * Math.sqrt(1.25)),
        fmax = shots.limits().fmax();
    setting =
        Setting.of(
            problem.earth().velocity(),
            problem.grid(),
            problem.spreads(),
            Objects.requireNonNull(shots.extent()),
            fmax < TOPS[2] * peak ? fmax / TOPS[2] : peak);
    spreads = new UsedSpreads(problem.spreads(), setting);
    bumps = new Bumps(setting, problem.earth().velocity().grid());
    Sweeps.prepare(scheme(false), problem.earth(), setting.isCube(), true);
  }

  static Scheme scheme(boolean sloped) {
    return new Scheme(new Ladder(sloped), AmplitudeRule.NONE, AmplitudeVelocity.LOCAL, true);
  }

  /** The number of coefficients. */
  public int count() {
    return bumps.count();
  }

  /** The top of the last band, unless the data ends lower. */
  private double highest() {
    double fmax = problem.shots().limits().fmax(), fmin = problem.shots().limits().fmin();
    return Math.min(
        0.45 / problem.shots().time().step(),
        !Double.isNaN(fmax)
            ? fmax
            : Math.max(TOPS[2] * setting.peak(), Double.isNaN(fmin) ? 0 : 2 * fmin));
  }

  private Grid grid(Range band) {
    return BandMisfit.grid(setting, band, problem.shots().time().max());
  }

  /**
   * The memory of a thread in the last band, and the least that it needs besides to keep its waves.
   */
  public long[] bytes(int lanes) {
    Grid grid = grid(Range.at(highest()));
    Plane widest = new Plane(1, 1, 1, 1, 0);
    int margin = problem.recording().margin(BandMisfit.MARGIN, grid.x(), grid.y());
    for (Spread spread : spreads) {
      Window window =
          Aperture.window(spread, grid.x(), grid.y(), margin, grid, problem.shots().aperture());
      Plane plane =
          window == null ? widest : new Plane(window.x().n(), window.y().n(), 1, 1, margin);
      widest = plane.size() > widest.size() ? plane : widest;
    }
    int waves = setting.isCube() ? 2 : 12;
    return new long[] {
      Propagation.bytes(widest, scheme(true), 2 * waves + 4, lanes)
          + OrderedSum.bytes(2 * widest.size()),
      waves * Replay.bytes(widest, lanes, grid.z().n(), Replay.shortest(grid.z().n()))
    };
  }

  /** Reads the shots, and keeps what it needs of them in some storage. */
  public void read(Iterator<Shot> shots, Storage storage, Resources resources) {
    double fold = spreads.fold();
    if (fold < LEAST_FOLD) {
      resources
          .listener()
          .warn(
              "the fold is only "
                  + Math.round(10 * fold) / 10.0
                  + ", and one shot fits any velocity, so the result may be wrong whatever its"
                  + " misfit; give more shots that overlap");
    }
    if (Math.hypot(setting.farthest()[0], setting.farthest()[1])
        < Math.max(
            1.5 * setting.wavelength(),
            (setting.bottom(problem.shots().time().max()) - setting.area().z().min()) / 4)) {
      resources
          .listener()
          .warn(
              "the offsets are too short for their moveout to tell the velocity, so the result may"
                  + " be wrong whatever its misfit; they should be about as long as the reflectors"
                  + " are deep");
    }
    Iterator<Shot> muted =
        Pieces.map(
            shots,
            shot -> {
              problem
                  .recording()
                  .mutes()
                  .forEach(mute -> mute.apply(shot, problem.shots().time(), setting.isCube()));
              return shot;
            });
    data =
        new Observations(muted, spreads, problem.shots(), setting, highest(), storage, resources);
  }

  /** Every band starts where the data's signal does. */
  private List<Range> bands() {
    Observations read = Objects.requireNonNull(data);
    Range signal = read.signal();
    if (signal == null) {
      throw new IllegalArgumentException(
          "the data is all zeros once it has been weighted, and muted at wide angles");
    }
    double fmin = problem.shots().limits().fmin(), step = read.frequencies.step();
    double
        low =
            !Double.isNaN(fmin)
                ? Math.max(fmin, step / 2)
                : Math.max(setting.peak() / 4, signal.min() - step),
        top = Math.min(highest(), signal.max() + step);
    if (!(top - low > 4 * step)) {
      throw new IllegalArgumentException(
          "once wide angles are muted, the data has too few frequencies with signal in the band;"
              + " check the wavelet, the band and the length of the record");
    }
    double first =
        Math.min(
            top, Math.max(low + Math.max(4 * step, 0.4 * (top - low)), TOPS[0] / TOPS[2] * top));
    return List.of(new Range(low, first), new Range(low, (first + top) / 2), new Range(low, top));
  }

  /**
   * The misfit in a band, without its damping. What it holds fixed is taken from the model at a
   * point. It is to be closed.
   */
  BandMisfit misfit(Range band, double[] point, Runner runner) {
    return new BandMisfit(
        problem,
        Objects.requireNonNull(data),
        setting,
        band,
        bumps.new On(grid(band)),
        point,
        runner);
  }

  /** Improves the model, with a given number of evaluations of the misfit. */
  public Result solve(int evaluations, Journal journal, Runner runner) {
    List<Range> bands = bands();
    int[] counts = {
      (int) Math.round(SHARES[0] * evaluations), (int) Math.round(SHARES[1] * evaluations), 0
    };
    // One evaluation makes no step.
    Arrays.setAll(counts, b -> counts[b] < 2 ? 0 : counts[b]);
    counts[2] = evaluations - counts[0] - counts[1];
    double[] costs = bands.stream().mapToDouble(band -> cost(band) / cost(bands.get(2))).toArray(),
        point = new double[count()];
    journal.expect(
        spreads.size()
            * (SET_UP
                + 2
                + IntStream.range(0, 3)
                    .mapToDouble(
                        b -> counts[b] == 0 ? 0 : costs[b] * (SET_UP + EVALUATION * counts[b]))
                    .sum()));
    double misfit = Double.NaN;
    for (int b = 0, done = 0; b < counts.length; done += counts[b++]) {
      if (counts[b] > 0) {
        journal.enter(bands.get(b), costs[b]);
        try (Damped objective = new Damped(bands.get(b), point, done, journal, runner)) {
          point =
              new Lbfgs(done == 0 ? FIRST_STEP : FIRST_STEP / 3, LONGEST_STEP, TOLERANCE)
                  .minimise(objective, point, counts[b]);
          misfit = Objects.requireNonNull(objective.misfits.get(point));
        }
      }
    }
    double[] none = new double[count()];
    Objective.Value start =
        journal.evaluate(
            evaluations,
            none,
            spreads.size() * (SET_UP + 2.0),
            () -> {
              try (BandMisfit last = misfit(bands.get(2), none, runner)) {
                return new Objective.Value(last.first(), none);
              }
            });
    return new Result(point, misfit, start.value());
  }

  private double cost(Range band) {
    return band.length() * grid(band).traces() * grid(band).z().n();
  }

  /**
   * A band's misfit with its damping. The band is set up only once an evaluation has to be worked
   * out.
   */
  private final class Damped implements Objective, AutoCloseable {
    final IdentityHashMap<double[], Double> misfits = new IdentityHashMap<>();
    private final Range band;
    private final double[] start;
    private final Journal journal;
    private final Runner runner;
    private final Bumps.On measure;
    private @Nullable BandMisfit misfit;
    private int index;
    private double damping = Double.NaN;

    Damped(Range band, double[] start, int index, Journal journal, Runner runner) {
      this.band = band;
      this.start = start;
      this.index = index;
      this.journal = journal;
      this.runner = runner;
      measure = bumps.new On(grid(band));
    }

    @Override
    public Value at(double[] point) {
      Value found =
          journal.evaluate(
              index++,
              point,
              spreads.size() * (EVALUATION + (misfits.isEmpty() ? SET_UP : 0.0)),
              () -> {
                misfit = misfit == null ? misfit(band, start, runner) : misfit;
                return misfit.at(point);
              });
      misfits.put(point, found.value());
      damping = Double.isNaN(damping) ? DAMPING * found.value() / point.length : damping;
      return new Value(
          found.value() + damping * Lbfgs.dot(point, point),
          Lbfgs.plus(found.gradient(), 2 * damping, point));
    }

    @Override
    public double size(double[] step) {
      IntFunction<float[]> changes = measure.of(step);
      float most = 0;
      for (int row = 0; row < measure.grid.z().n(); row++) {
        for (float change : changes.apply(row)) {
          most = Math.max(most, Math.abs(change));
        }
      }
      return most;
    }

    @Override
    public void close() {
      if (misfit != null) {
        misfit.close();
      }
    }
  }

  /** Changes a velocity in place. It is on the starting model's grid and in its unit. */
  public void apply(double[] coefficients, Volume velocity) {
    Model start = problem.earth().velocity();
    IntFunction<float[]> changes = bumps.new On(start.grid()).of(coefficients);
    float[] v = new float[velocity.planeSize()], free = v.clone();
    for (int row = 0; row < velocity.planes(); row++) {
      float[] change = changes.apply(row);
      velocity.read(row, 0, v, 0, v.length);
      problem.constraints().free().values().read(row, 0, free, 0, v.length);
      for (int i = 0; i < v.length; i++) {
        v[i] =
            free[i] == 0
                ? v[i]
                : (float)
                    (v[i]
                        * Math.exp(
                            -problem
                                .constraints()
                                .bounded(change[i], 1 / (v[i] * start.scale()), free[i])));
      }
      velocity.write(row, 0, v, 0, v.length);
    }
  }

  @Override
  public void close() {
    if (data != null) {
      data.close();
    }
  }
}
