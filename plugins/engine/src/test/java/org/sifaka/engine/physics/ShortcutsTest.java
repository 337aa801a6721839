package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.grid.Absorption;
import org.sifaka.engine.grid.Anisotropy;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.job.ShotSettings;
import org.sifaka.engine.internal.job.StackJob;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

/**
 * Jobs that are deep and wide enough to take every shortcut, against the same jobs with exact=y and
 * against their own transposes.
 */
class ShortcutsTest {
  private static final Sampling TIME = new Sampling(90, 0, 0.008);
  private static final Band BAND = Band.between(2, 40);
  private static final Grid
      CUBE =
          new Grid(new Sampling(44, 0, 14), new Sampling(64, -500, 16), new Sampling(48, -470, 20)),
      FINE_CUBE = new Grid(CUBE.z(), new Sampling(64, -252, 8), new Sampling(48, -235, 10)),
      SECTION = new Grid(new Sampling(110, 0, 10), new Sampling(401, -2000, 10));

  /** Samples of f(distance from the middle, z or t). */
  private static float[][] round(Grid grid, Sampling down, DoubleBinaryOperator f) {
    int nx = grid.x().n();
    return Traces.of(
        new Sampling(grid.traces(), 0, 1),
        down,
        (i, at) -> {
          return f.applyAsDouble(
              Math.hypot(grid.x().at((int) i % nx), grid.y().at((int) i / nx)), at);
        });
  }

  /** Water, then a gradient with a thin fast bed and a lens of salt in it. */
  private static Earth dome(Grid grid, String rock) {
    Model velocity =
        new Model(
            grid,
            round(
                grid,
                grid.z(),
                (r, z) ->
                    z < 60
                        ? 1500
                        : Math.abs(z - 150) < 8 || Math.hypot(r / 6, z - 340) < 40
                            ? 4200
                            : 2400 + z));
    return new Earth(
        velocity,
        rock.equals("q") ? new Absorption(Model.constant(50), 30, 20) : null,
        rock.equals("tilted")
            ? new Anisotropy(
                Model.constant(0.2),
                false,
                Model.constant(0.1),
                Model.constant(25),
                Model.constant(30))
            : null);
  }

  private static Scheme scheme(String method, AmplitudeRule rule, boolean exact) {
    return new Scheme(Jobs.method(method), rule, AmplitudeVelocity.LOCAL, exact);
  }

  private static Resources threads(int count) {
    return new Resources(Jobs.RESOURCES.kernels(), count, Storage.MEMORY, Listener.DEAF);
  }

  private static float[][] stack(
      Grid grid, Scheme scheme, String rock, Band band, Resources resources) {
    float[][] data =
        round(
            grid,
            TIME,
            (r, t) ->
                Traces.taper(r, 200, 260)
                    * (Traces.ricker(t - Math.hypot(0.22, r / 1300), 14)
                        + Traces.ricker(t - Math.hypot(0.42, r / 1300), 14)));
    return Traces.columns(
        operator(scheme, dome(grid, rock), grid, band, resources).adjoint(Volume.of(data)));
  }

  private static LinearOperator operator(
      Scheme scheme, Earth earth, Grid grid, Band band, Resources resources) {
    return StackJob.of(scheme, earth, grid, TIME, 0, null, resources)
        .in(band, false, Listener.DEAF)
        .on(new Runner.Local(resources));
  }

  private static ShotJob shots(Scheme scheme, Grid grid, String rock) {
    return shots(scheme, dome(grid, rock), grid);
  }

  private static ShotJob shots(Scheme scheme, Earth earth, Grid grid) {
    return ShotJob.of(
        scheme,
        List.of(earth),
        grid,
        new ShotSettings(TIME, Wavelet.ricker(14), new BandLimits(2, 40), 2000, 0, null, null),
        Jobs.RESOURCES);
  }

  private static float[][] migrate(ShotJob shots, Shot shot, Resources resources) {
    return Traces.columns(
        shots.migrate(
            Imaging.image(shots.grid()), List.of(shot).iterator(), 1, new Runner.Local(resources)));
  }

  private static float[][] model(ShotJob job, Volume image, Spread spread) {
    return Traces.planes(
        job.on(Imaging.image(job.grid()), List.of(spread), new Runner.Local(Jobs.RESOURCES))
            .forward(image));
  }

  private static Shot shot(Grid grid) {
    float[][] traces =
        round(
            grid,
            TIME,
            (r, t) ->
                Traces.taper(r, 200, 260)
                    * (Traces.ricker(t - Math.hypot(0.22, r / 1800), 14)
                        + Traces.ricker(t - Math.hypot(0.42, r / 2100), 14)));
    return new Shot(new Spread(new Position(0, 0, 0), Jobs.surface(grid)), Volume.of(traces));
  }

  private static void assertCloseButNotEqual(String job, float[][] quick, float[][] exact) {
    double misfit = Traces.misfit(quick, exact);
    Evidence.note("shortcuts, %s: %.1e", job, misfit);
    assertTrue(!Arrays.deepEquals(quick, exact) && misfit < 0.003, job + " differs by " + misfit);
  }

  @ParameterizedTest
  @CsvSource({"cpffd,NONE,plain", "cpffd,CTL,q", "sspspi,WKBJ,plain", "cpffd,WKBJ,tilted"})
  void aStackIsAllButTheExactOne(String method, AmplitudeRule rule, String rock) {
    Grid grid = CUBE;
    assertCloseButNotEqual(
        String.join(" ", "3-D stack", method, rule.name(), rock),
        stack(grid, scheme(method, rule, false), rock, BAND, Jobs.RESOURCES),
        stack(grid, scheme(method, rule, true), rock, BAND, Jobs.RESOURCES));
  }

  @ParameterizedTest
  @CsvSource({
    "false,cpffd,NONE,plain",
    "false,sspspi,CTL,q",
    "false,cpffd,WKBJ,tilted",
    "true,cpffd,CTL,plain"
  })
  void soIsAShot(boolean cube, String method, AmplitudeRule rule, String rock) {
    Grid grid = cube ? FINE_CUBE : SECTION;
    assertCloseButNotEqual(
        String.join(" ", cube ? "3-D shot" : "shot", method, rule.name(), rock),
        migrate(shots(scheme(method, rule, false), grid, rock), shot(grid), Jobs.RESOURCES),
        migrate(shots(scheme(method, rule, true), grid, rock), shot(grid), Jobs.RESOURCES));
  }

  /**
   * Salt a wavelength wide is the worst case for a coarse grid, and for one-way waves in general.
   */
  @ParameterizedTest
  @ValueSource(strings = {"cpffd", "sspspi"})
  void soIsAReflectionFromUnderASmallBody(String method) {
    DoubleBinaryOperator body =
        (x, z) -> z < 60 ? 1500 : Math.hypot(x / 2, z - 230) < 70 ? 4200 : 1900 + 2 * z;
    Spread spread = new Spread(new Position(0, 0, 0), Jobs.line(new Sampling(61, -300, 10), 0));
    Grid grid = new Grid(new Sampling(70, 0, 10), new Sampling(161, -800, 10));
    Model smooth = Jobs.model(grid, body),
        stepped = Jobs.model(grid, (x, z) -> body.applyAsDouble(x, z) * (z > 505 ? 1.05 : 1));
    float[][] twoWay = ShotTest.reflection(stepped, smooth, grid, TIME, spread, Wavelet.ricker(14));
    Volume reflector =
        Volume.ofColumns(
            Traces.of(
                SECTION.x(), SECTION.z(), (x, z) -> Math.abs(z - 505) < 6 ? 0.025 / 2.05 : 0));
    List<float[][]> oneWay = new ArrayList<>();
    for (boolean exact : new boolean[] {false, true}) {
      ShotJob shots = shots(scheme(method, AmplitudeRule.CTL, exact), new Earth(smooth), SECTION);
      float[][] traces = model(shots.with(true), reflector, spread);
      oneWay.add(Traces.window(traces, 7, 54, 0, 75));
    }
    float[][] truth = Traces.window(twoWay, 7, 54, 0, 75);
    double quick = Traces.misfit(oneWay.get(0), truth),
        exact = Traces.misfit(oneWay.get(1), truth),
        apart = Traces.misfit(oneWay.get(0), oneWay.get(1));
    Evidence.note(
        "shortcuts, under a small body, %s: %.3f; from two-way, %.3f against %.3f",
        method, apart, quick, exact);
    assertTrue(apart < 0.003 && quick < exact + 0.003);
  }

  /** These bands and threads take blocks one to a thread, and shared between threads. */
  @ParameterizedTest
  @ValueSource(doubles = {14, 45})
  void threadsChangeNoBitOfAStack(double high) {
    Scheme scheme = scheme("cpffd", AmplitudeRule.WKBJ, false);
    float[][] alone = stack(CUBE, scheme, "plain", Band.between(2, high), threads(1));
    for (int count : new int[] {2, 5}) {
      assertArrayEquals(alone, stack(CUBE, scheme, "plain", Band.between(2, high), threads(count)));
    }
  }

  @Test
  void norOfAShot() {
    ShotJob shots = shots(scheme("cpffd", AmplitudeRule.NONE, false), FINE_CUBE, "plain");
    assertArrayEquals(
        migrate(shots, shot(FINE_CUBE), threads(1)), migrate(shots, shot(FINE_CUBE), threads(3)));
  }

  private static String rock(int kind) {
    return List.of("plain", "q", "tilted").get(kind);
  }

  private static void assertTransposes(
      float[][] image, float[][] forward, float[][] data, float[][] back) {
    assertEquals(
        Traces.dot(forward, data),
        Traces.dot(back, image),
        1e-7 * Traces.norm(forward) * Traces.norm(data));
  }

  @Property(seed = "1", tries = 4)
  void aStackKeepsItsTranspose(
      @ForAll AmplitudeRule rule,
      @ForAll @IntRange(max = 2) int kind,
      @ForAll @IntRange(min = 1, max = 5) int count) {
    float[][] image = Traces.noise(CUBE.traces(), CUBE.z().n(), count),
        data = Traces.noise(CUBE.traces(), TIME.n(), -count);
    Band band = Band.between(2, 24);
    LinearOperator job =
        operator(scheme("cpffd", rule, false), dome(CUBE, rock(kind)), CUBE, band, threads(count));
    assertTransposes(
        image,
        Traces.planes(job.forward(Volume.ofColumns(image))),
        data,
        Traces.columns(job.adjoint(Volume.of(data))));
  }

  /** Some receivers are so deep that the grid may be coarse only under them. */
  @Property(seed = "2", tries = 8)
  void soDoesAShot(
      @ForAll AmplitudeRule rule,
      @ForAll @IntRange(max = 2) int kind,
      @ForAll boolean cube,
      @ForAll long seed) {
    Grid grid = cube ? FINE_CUBE : SECTION;
    Random random = new Random(seed);
    Supplier<Position> anywhere =
        () ->
            new Position(
                random.nextDouble(-230, 230), random.nextDouble(-230, 230), random.nextDouble(70));
    Spread spread = new Spread(anywhere.get(), Stream.generate(anywhere).limit(37).toList());
    ShotJob shots = shots(scheme("cpffd", rule, false), grid, rock(kind));
    float[][] image = Traces.noise(grid.traces(), grid.z().n(), seed),
        data = Traces.noise(37, TIME.n(), seed + 1);
    assertTransposes(
        image,
        model(shots, Volume.ofColumns(image), spread),
        data,
        migrate(shots, new Shot(spread, Volume.of(data)), Jobs.RESOURCES));
  }

  /**
   * A flat spectrum has energy up to the band's end, and a steep reflector doubles its wavenumber.
   */
  @Test
  void aSteepReflectorIsNotAliasedByABroadWavelet() {
    Sampling lags = new Sampling(61, -0.24, 0.008), receivers = new Sampling(81, 600, 10);
    Wavelet flat =
        new Wavelet(lags, Traces.of(Sampling.POINT, lags, (x, t) -> Traces.flatSpectrum(t, 50))[0]);
    float[][] traces =
        Traces.of(
            receivers,
            TIME,
            (x, t) -> Traces.flatSpectrum(t - Math.hypot(x + 300, 750) / 3000, 50));
    Shot shot =
        new Shot(new Spread(new Position(1000, 0, 0), Jobs.line(receivers, 0)), Volume.of(traces));
    List<float[][]> images = new ArrayList<>();
    for (boolean exact : new boolean[] {false, true}) {
      ShotJob shots =
          ShotJob.of(
              scheme("cpffd", AmplitudeRule.NONE, exact),
              List.of(new Earth(Model.constant(3000))),
              SECTION,
              new ShotSettings(TIME, flat, BandLimits.OPEN, 2000, 0, null, null),
              Jobs.RESOURCES);
      images.add(Traces.window(migrate(shots, shot, Jobs.RESOURCES), 220, 250, 25, 50));
    }
    assertCloseButNotEqual("round a reflector of 60 degrees", images.get(0), images.get(1));
  }

  @Test
  void aSmallShotKeepsTheFullGrid() {
    Grid grid = new Grid(new Sampling(60, 0, 10), new Sampling(161, -800, 10));
    assertArrayEquals(
        migrate(
            shots(scheme("cpffd", AmplitudeRule.NONE, true), grid, "plain"),
            shot(grid),
            Jobs.RESOURCES),
        migrate(
            shots(scheme("cpffd", AmplitudeRule.NONE, false), grid, "plain"),
            shot(grid),
            Jobs.RESOURCES));
  }
}
