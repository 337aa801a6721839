package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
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
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

/**
 * Coarse grids in rock that changes smoothly, against the full grid. Bands are narrow, so that most
 * frequencies are near the one that a grid was chosen for, and noise has every dip.
 */
class SmoothRockTest {
  private static final Sampling TIME = new Sampling(160, 0, 0.016);
  private static final Grid SECTION =
      new Grid(new Sampling(130, 0, 12), new Sampling(601, -3000, 10));
  private static final Grid CUBE =
      new Grid(new Sampling(44, 0, 25), new Sampling(64, -630, 20), new Sampling(48, -590, 25));

  private static Scheme scheme(AmplitudeRule rule, boolean exact) {
    return new Scheme(Jobs.method("cpffd"), rule, AmplitudeVelocity.LOCAL, exact);
  }

  private static LinearOperator shot(Scheme scheme, Model velocity, Spread spread, double high) {
    ShotSettings settings =
        new ShotSettings(
            TIME, Wavelet.ricker(high), new BandLimits(0.7 * high, high), 6000, 0, null, null);
    return ShotJob.of(
            scheme, List.of(new Earth(velocity)), velocity.grid(), settings, Jobs.RESOURCES)
        .on(Imaging.image(velocity.grid()), List.of(spread), new Runner.Local(Jobs.RESOURCES));
  }

  /**
   * Water over a gradient, with waves of velocity in any direction. Their lengths start at a given
   * one, and the shorter are the weaker.
   */
  private static Model rock(Grid grid, double shortest, Random random) {
    double[][] waves = new double[4][];
    double strength = Math.pow(10, random.nextDouble(-1.3, 0.2));
    for (int w = 0; w < waves.length; w++) {
      double k = 2 * Math.PI / (shortest * Math.pow(2, w)), dip = random.nextDouble(-0.6, 0.6);
      double azimuth = random.nextDouble(7), phase = random.nextDouble(7);
      double height = strength * random.nextDouble(0.04, 0.12) / Math.pow(3, 3 - w);
      waves[w] =
          new double[] {k * Math.cos(azimuth), k * Math.sin(azimuth), k * dip, phase, height};
    }
    double gradient = random.nextDouble(-0.3, 0.8),
        lateral = strength * random.nextDouble(-0.1, 0.1);
    int nx = grid.x().n();
    DoubleBinaryOperator velocity =
        (i, z) -> {
          double x = grid.x().at((int) i % nx), y = grid.y().at((int) i / nx), change = 1;
          for (double[] w : waves) {
            change += w[4] * Math.sin(w[0] * x + w[1] * y + w[2] * z + w[3]);
          }
          return z < 40 ? 1500 : (2300 + gradient * z + lateral * (x - y)) * change;
        };
    return new Model(grid, Traces.of(new Sampling(grid.traces(), 0, 1), grid.z(), velocity));
  }

  /** Holds the whole image to 3%, and each of its parts that is not in a shadow to 5%. */
  private static double compare(String job, float[][] quick, float[][] exact, int size) {
    double whole = Traces.misfit(quick, exact), worst = 0;
    double faint = 0.1 * Traces.norm(exact) * size / Math.sqrt(exact.length * exact[0].length);
    for (int x = 0; x + size <= exact.length; x += size) {
      for (int z = 0; z + size <= exact[0].length; z += size) {
        float[][] part = Traces.window(exact, x, x + size, z, z + size);
        if (Traces.norm(part) > faint) {
          worst =
              Math.max(worst, Traces.misfit(Traces.window(quick, x, x + size, z, z + size), part));
        }
      }
    }
    Evidence.note("smooth rock, %s: %.4f, and %.4f in its worst part", job, whole, worst);
    assertTrue(
        whole < 0.03 && worst < 0.05,
        job + " differs by " + whole + ", and " + worst + " in a part");
    return whole;
  }

  private static void assertTransposes(LinearOperator job, Grid grid, Volume data) {
    assertEquals(
        0, job.dotTest(Volume.of(Traces.noise(grid.z().n(), grid.traces(), 2)), data), 1e-6);
  }

  private static double compareShots(Model velocity, AmplitudeRule rule, double high, long seed) {
    Grid grid = velocity.grid();
    Random random = new Random(seed);
    double x = grid.x().max(), y = grid.y().n() > 1 ? grid.y().max() : 0;
    List<Position> places =
        IntStream.range(0, 41)
            .mapToObj(
                r -> new Position(x * random.nextDouble(-1, 1), y * random.nextDouble(-1, 1), 0))
            .toList();
    Spread spread = new Spread(places.get(0), places.subList(1, places.size()));
    Volume data = Volume.of(Traces.noise(40, TIME.n(), seed));
    LinearOperator quick = shot(scheme(rule, false), velocity, spread, high);
    assertTransposes(quick, grid, data);
    return compare(
        "a shot of noise to " + Math.round(high) + " Hz in " + (y > 0 ? 3 : 2) + "-D",
        Traces.columns(quick.adjoint(data)),
        Traces.columns(shot(scheme(rule, true), velocity, spread, high).adjoint(data)),
        y > 0 ? 22 : 40);
  }

  @Property(seed = "1", tries = 20)
  void anySmoothRockKeepsAShotNearTheExactOne(@ForAll long seed, @ForAll boolean trueAmplitudes) {
    Random random = new Random(seed);
    compareShots(
        rock(SECTION, random.nextDouble(150, 900), random),
        trueAmplitudes ? AmplitudeRule.WKBJ : AmplitudeRule.NONE,
        random.nextDouble(5, 26),
        seed);
  }

  @ParameterizedTest
  @CsvSource({"NONE,7", "WKBJ,13"})
  void andAShotIn3d(AmplitudeRule rule, double high) {
    assertTrue(
        compareShots(rock(CUBE, 700, new Random(3)), rule, high, 4) > 1e-5, "no grid was coarse");
  }

  @ParameterizedTest
  @CsvSource({"NONE,4", "WKBJ,6"})
  void andA3dStackOnAnyThreads(AmplitudeRule rule, double high) {
    Earth earth = new Earth(rock(CUBE, 700, new Random(5)));
    Volume data = Volume.of(Traces.noise(CUBE.traces(), TIME.n(), 6));
    float[][][] images = new float[3][][];
    for (int run = 0; run < images.length; run++) {
      Resources resources =
          new Resources(Jobs.RESOURCES.kernels(), 1 + 4 * (run % 2), Storage.MEMORY, Listener.DEAF);
      LinearOperator job =
          StackJob.of(scheme(rule, run == 2), earth, CUBE, TIME, 0, null, resources)
              .in(Band.between(0.7 * high, high), false, Listener.DEAF)
              .on(new Runner.Local(resources));
      images[run] = Traces.columns(job.adjoint(data));
      if (run == 1) {
        assertTransposes(job, CUBE, data);
      }
    }
    assertArrayEquals(images[0], images[1]);
    assertTrue(
        compare("a 3-D stack of noise", images[0], images[2], 22) > 1e-5, "no grid was coarse");
  }

  /**
   * The case that the bound is made for: both waves are steep, all the way down, in the rock that
   * has the worst contrast with the reference.
   */
  @ParameterizedTest
  @ValueSource(doubles = {40, 55, 65, 70})
  void aSteepReflectorInTheFastestRockIsWithinTheBound(double dip) {
    Model velocity = Jobs.model(SECTION, (x, z) -> 3600 - 200 * (1 - Math.tanh((x + 2600) / 250)));
    double sine = Math.sin(Math.toRadians(dip)), cosine = Math.cos(Math.toRadians(dip));
    double source = -1500, distance = Math.min(1400 / cosine, 3900);
    Sampling receivers = new Sampling(81, source - 400, 10);
    Spread spread = new Spread(new Position(source, 0, 0), Jobs.line(receivers, 0));
    int x = (int) SECTION.x().index(source + distance * sine),
        z = (int) SECTION.z().index(distance * cosine);
    for (double high : new double[] {9, 16, 24}) {
      DoubleBinaryOperator echo =
          (at, t) ->
              Traces.taper(at - source, 100, 300)
                  * Traces.ricker(
                      t
                          - Math.hypot(at - source - 2 * distance * sine, 2 * distance * cosine)
                              / 3600,
                      high);
      Volume data = Volume.of(Traces.of(receivers, TIME, echo));
      float[][][] event = new float[2][][];
      for (int run = 0; run < 2; run++) {
        Volume image =
            shot(scheme(AmplitudeRule.NONE, run == 1), velocity, spread, high).adjoint(data);
        event[run] = Traces.window(Traces.columns(image), x - 25, x + 25, z - 25, z + 12);
      }
      double misfit = Traces.misfit(event[0], event[1]);
      Evidence.note("smooth rock, a dip of %.0f degrees to %.0f Hz: %.4f", dip, high, misfit);
      assertTrue(misfit > 1e-5 && misfit < 0.03, "it differs by " + misfit);
    }
  }

  /** The source's wave runs down the corner between the slope and the flat padding. */
  @ParameterizedTest
  @ValueSource(doubles = {0.9, 2})
  void aShotOnTheSlowEdgeOfASteepSlopeIsWithinTheBound(double slope) {
    Grid grid = new Grid(new Sampling(200, 0, 5), new Sampling(400, 0, 5));
    Model velocity = Jobs.model(grid, (x, z) -> 1500 + slope * x);
    Sampling receivers = new Sampling(100, 1000, 10);
    Spread spread = new Spread(new Position(0, 0, 0), Jobs.line(receivers, 0));
    Volume data =
        Volume.of(
            Traces.of(
                receivers,
                TIME,
                (x, t) ->
                    Traces.taper(x - 1500, 0, 500)
                        * Traces.ricker(t - 1.2 - (x - 1500) / 6000, 12)));
    for (double high : new double[] {10, 20}) {
      float[][]
          quick =
              Traces.columns(
                  shot(scheme(AmplitudeRule.WKBJ, false), velocity, spread, high).adjoint(data)),
          exact =
              Traces.columns(
                  shot(scheme(AmplitudeRule.WKBJ, true), velocity, spread, high).adjoint(data));
      double misfit = Traces.misfit(quick, exact);
      Evidence.note(
          "smooth rock, on the edge of a slope of %.1f to %.0f Hz: %.4f", slope, high, misfit);
      assertTrue(misfit < 0.03, "it differs by " + misfit);
    }
  }

  /**
   * A short reflector of 60 degrees sends waves nearly horizontally into the slow side. It has one
   * arrival, so anything much later has come back from the end of the padding.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theSidesReturnNoSteepWave(boolean exact) {
    Grid grid = new Grid(new Sampling(100, 0, 5), new Sampling(400, 0, 5));
    Sampling time = new Sampling(400, 0, 0.004);
    Earth earth = new Earth(Jobs.model(grid, (x, z) -> 1500 + 0.9 * x + 0.2 * z));
    double sine = -Math.sin(Math.PI / 3), cosine = 0.5;
    DoubleBinaryOperator reflector =
        (x, z) ->
            Math.exp(-Math.pow(((x - 1000) * cosine + (z - 250) * sine) / 120, 2))
                * Traces.ricker((z - 250) * cosine - (x - 1000) * sine, 1 / 70.0);
    ShotSettings settings =
        new ShotSettings(time, Wavelet.ricker(12), BandLimits.OPEN, 2000, 0, null, null);
    Spread spread = new Spread(new Position(100, 0, 0), List.of(new Position(750, 0, 0)));
    float[] trace =
        Traces.planes(
            ShotJob.of(
                    scheme(AmplitudeRule.WKBJ, exact),
                    List.of(earth),
                    grid,
                    settings,
                    Jobs.RESOURCES)
                .with(true)
                .on(Imaging.image(grid), List.of(spread), new Runner.Local(Jobs.RESOURCES))
                .forward(Volume.ofColumns(Traces.of(grid.x(), grid.z(), reflector))))[0];
    double ghost = Math.abs(Traces.peak(trace, 220, 390)[1] / Traces.peak(trace, 120, 200)[1]);
    Evidence.note("a steep wave's return from the sides: %.3f", ghost);
    assertTrue(ghost < 0.04, "a ghost of " + ghost);
  }

  /** A step of 2% is far too small to see, and would still move the phase past the bound. */
  @ParameterizedTest
  @ValueSource(doubles = {-2995, 3, 2985})
  void aSmallFaultAnywhereKeepsTheFullGrid(double at) {
    Model velocity = Jobs.model(SECTION, (x, z) -> (2500 + 0.05 * x) * (x > at ? 1.02 : 1));
    assertEquals(0, compareShots(velocity, AmplitudeRule.NONE, 8, 1));
  }
}
