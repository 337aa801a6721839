package org.sifaka.tests.physics;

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
import org.sifaka.engine.grid.Absorption;
import org.sifaka.engine.grid.Anisotropy;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.job.ZeroOffset;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.BornModelling;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Products;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.ShotImaging;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Survey;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.step.internal.Unpruned;
import org.sifaka.tests.support.Evidence;
import org.sifaka.tests.support.Jobs;
import org.sifaka.tests.support.Traces;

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

  private static Physics physics(String method, AmplitudeRule rule, boolean exact) {
    return new Physics(exact ? new Unpruned(Jobs.method(method)) : Jobs.method(method), rule);
  }

  private static Resources threads(int count) {
    return new Resources(Jobs.RESOURCES.kernels(), count, Storage.MEMORY, Listener.DEAF);
  }

  private static float[][] stack(
      Grid grid, Physics physics, String rock, Band band, Resources resources) {
    float[][] data =
        round(
            grid,
            TIME,
            (r, t) ->
                Traces.taper(r, 200, 260)
                    * (Traces.ricker(t - Math.hypot(0.22, r / 1300), 14)
                        + Traces.ricker(t - Math.hypot(0.42, r / 1300), 14)));
    try (ZeroOffset job = new ZeroOffset(physics, dome(grid, rock), grid, TIME, 0, resources)) {
      return Traces.columns(job.migrate(Volume.of(data), band));
    }
  }

  private static Survey survey(Physics physics, Grid grid, String rock) {
    return survey(physics, dome(grid, rock), grid);
  }

  private static Survey survey(Physics physics, Earth earth, Grid grid) {
    return Survey.of(
        physics,
        earth,
        grid,
        new Survey.Settings(TIME, Wavelet.ricker(14), new BandLimits(2, 40), 2000, 0),
        Jobs.RESOURCES);
  }

  private static float[][] migrate(Survey survey, Shot shot, Resources resources) {
    return Traces.columns(
        new ShotImaging(survey, Products.image(survey.grid()))
            .migrate(List.of(shot).iterator(), resources));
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
        stack(grid, physics(method, rule, false), rock, BAND, Jobs.RESOURCES),
        stack(grid, physics(method, rule, true), rock, BAND, Jobs.RESOURCES));
  }

  @ParameterizedTest
  @CsvSource({
    "false,cpffd,NONE,plain",
    "false,sspspi,CTL,q",
    "false,cpffd,WKBJ,tilted",
    "true,cpffd,CTL,plain"
  })
  void soIsAShot(boolean cube, String method, AmplitudeRule rule, String rock) {
    Grid grid = cube ? CUBE : SECTION;
    assertCloseButNotEqual(
        String.join(" ", cube ? "3-D shot" : "shot", method, rule.name(), rock),
        migrate(survey(physics(method, rule, false), grid, rock), shot(grid), Jobs.RESOURCES),
        migrate(survey(physics(method, rule, true), grid, rock), shot(grid), Jobs.RESOURCES));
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
      Survey survey = survey(physics(method, AmplitudeRule.CTL, exact), new Earth(smooth), SECTION);
      float[][] traces =
          Traces.planes(new BornModelling(survey, reflector, true, Jobs.RESOURCES).model(spread));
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

  /**
   * These bands and threads take blocks in order, the longest first, and shared between threads.
   */
  @ParameterizedTest
  @ValueSource(doubles = {14, 45})
  void threadsChangeNoBitOfAStack(double high) {
    Physics physics = physics("cpffd", AmplitudeRule.WKBJ, false);
    float[][] alone = stack(CUBE, physics, "plain", Band.between(2, high), threads(1));
    for (int count : new int[] {2, 5}) {
      assertArrayEquals(
          alone, stack(CUBE, physics, "plain", Band.between(2, high), threads(count)));
    }
  }

  @Test
  void norOfAShot() {
    Survey survey = survey(physics("cpffd", AmplitudeRule.NONE, false), CUBE, "plain");
    assertArrayEquals(
        migrate(survey, shot(CUBE), threads(1)), migrate(survey, shot(CUBE), threads(3)));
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
    try (ZeroOffset job =
        new ZeroOffset(
            physics("cpffd", rule, false), dome(CUBE, rock(kind)), CUBE, TIME, 0, threads(count))) {
      assertTransposes(
          image,
          Traces.planes(job.transpose(Volume.ofColumns(image), band)),
          data,
          Traces.columns(job.migrate(Volume.of(data), band)));
    }
  }

  /** Some receivers are so deep that the grid may be coarse only under them. */
  @Property(seed = "2", tries = 8)
  void soDoesAShot(
      @ForAll AmplitudeRule rule,
      @ForAll @IntRange(max = 2) int kind,
      @ForAll boolean cube,
      @ForAll long seed) {
    Grid grid = cube ? CUBE : SECTION;
    Random random = new Random(seed);
    Supplier<Position> anywhere =
        () ->
            new Position(
                random.nextDouble(-450, 450), random.nextDouble(-450, 450), random.nextDouble(70));
    Spread spread = new Spread(anywhere.get(), Stream.generate(anywhere).limit(37).toList());
    Survey survey = survey(physics("cpffd", rule, false), grid, rock(kind));
    float[][] image = Traces.noise(grid.traces(), grid.z().n(), seed),
        data = Traces.noise(37, TIME.n(), seed + 1);
    assertTransposes(
        image,
        Traces.planes(
            new BornModelling(survey, Volume.ofColumns(image), false, Jobs.RESOURCES)
                .model(spread)),
        data,
        migrate(survey, new Shot(spread, Volume.of(data)), Jobs.RESOURCES));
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
      Survey survey =
          Survey.of(
              physics("cpffd", AmplitudeRule.NONE, exact),
              new Earth(Model.constant(3000)),
              SECTION,
              new Survey.Settings(TIME, flat, BandLimits.OPEN, 2000, 0),
              Jobs.RESOURCES);
      images.add(Traces.window(migrate(survey, shot, Jobs.RESOURCES), 220, 250, 25, 50));
    }
    assertCloseButNotEqual("round a reflector of 60 degrees", images.get(0), images.get(1));
  }

  @Test
  void aSmallShotKeepsTheFullGrid() {
    Grid grid = new Grid(new Sampling(60, 0, 10), new Sampling(161, -800, 10));
    assertArrayEquals(
        migrate(
            survey(physics("cpffd", AmplitudeRule.NONE, true), grid, "plain"),
            shot(grid),
            Jobs.RESOURCES),
        migrate(
            survey(physics("cpffd", AmplitudeRule.NONE, false), grid, "plain"),
            shot(grid),
            Jobs.RESOURCES));
  }
}
