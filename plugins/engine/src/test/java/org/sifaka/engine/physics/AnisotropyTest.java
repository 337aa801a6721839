package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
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
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.job.Redatuming;
import org.sifaka.engine.job.ZeroOffset;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.AngleGather;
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
import org.sifaka.engine.step.internal.FittedFraction;
import org.sifaka.engine.twoway.TwoWay;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Slow;
import org.sifaka.fixtures.Traces;

/**
 * Tilted anisotropic rock, against Thomsen's exact phase velocity and two-way modelling of pure qP
 * waves.
 */
class AnisotropyTest {
  private static final Wavelet WAVELET = Wavelet.ricker(15);

  private static Earth earth(Model velocity, double epsilon, double delta, double tilt) {
    return new Earth(
        velocity,
        null,
        Anisotropy.tti(Model.constant(epsilon), Model.constant(delta), Model.constant(tilt)));
  }

  /** The acoustic phase velocity over that along the axis, at an angle from the axis. */
  private static double speed(double angle, double epsilon, double delta) {
    double s2 = Math.pow(Math.sin(angle), 2), a = 1 + 2 * epsilon * s2;
    return Math.sqrt((a + Math.sqrt(a * a - 8 * (epsilon - delta) * s2 * (1 - s2))) / 2);
  }

  @Property(seed = "1", tries = 200)
  void kzAndItsFittedFractionFollowThePhaseVelocity(
      @ForAll @DoubleRange(min = 0, max = 0.4) double epsilon,
      @ForAll @DoubleRange(min = -0.1, max = 0.2) double delta,
      @ForAll @IntRange(min = -90, max = 90) int tilt) {
    Thomsen rock = new Thomsen(epsilon, delta, tilt, 0);
    FittedFraction fraction = new FittedFraction(rock, false);
    double vertical = speed(Math.toRadians(tilt), epsilon, delta);
    for (int degrees = -45; degrees <= 45; degrees += 5) {
      double angle = Math.toRadians(degrees),
          slowness = vertical / speed(angle - Math.toRadians(tilt), epsilon, delta),
          k = slowness * Math.sin(angle);
      assertEquals(slowness * Math.cos(angle), rock.kz(k, 0), 1e-4);
      // One fraction fits an ellipse closely, and less well the further the rock is from one. This
      // bound is a pin of what was measured.
      if (k > rock.wavenumberOfRay(-60, false) && k < rock.wavenumberOfRay(60, false)) {
        assertEquals(
            slowness * Math.cos(angle),
            fraction.kz(0.8 * fraction.mostP(), k),
            0.005 + 0.06 * Math.abs(epsilon - delta),
            degrees + " degrees");
      }
    }
  }

  /** Blocks that each have their own velocity, epsilon, delta, tilt and azimuth. */
  static Earth blocks(Grid grid, int width, int height, long seed) {
    double[][] ranges = {{0, 0.4}, {-0.1, 0.2}, {-70, 70}, {0, 180}};
    Model[] models = new Model[4];
    Arrays.setAll(
        models,
        m ->
            new Model(
                grid,
                Traces.of(
                    new Sampling(grid.traces(), 0, 1),
                    new Sampling(grid.z().n(), 0, 1),
                    (i, j) ->
                        new SplittableRandom(
                                seed
                                    + m
                                    + 7
                                        * ((int) i % grid.x().n() / width
                                            + 100L * ((int) i / grid.x().n() / width)
                                            + 10_000L * ((int) j / height)))
                            .nextDouble(ranges[m][0], ranges[m][1]))));
    return new Earth(
        OperatorsTest.blocks(grid, width, height, seed),
        null,
        new Anisotropy(models[0], false, models[1], models[2], models[3]));
  }

  @Property(seed = "2", tries = 24)
  void everyJobHasAnExactTranspose(
      @ForAll @IntRange(min = 0, max = 3) int method,
      @ForAll @IntRange(min = 0, max = 2) int job,
      @ForAll boolean cube,
      @ForAll boolean physical,
      @ForAll long seed) {
    Grid grid =
        new Grid(
            new Sampling(10, 0, 10),
            new Sampling(cube ? 14 : 50, 0, 10),
            cube ? new Sampling(7, 0, 12) : Sampling.POINT);
    Sampling time = new Sampling(40, 0, 0.004);
    Earth rock = blocks(grid, 5, 3, seed),
        earth =
            new Earth(
                rock.velocity(), new Absorption(Model.constant(40), 30, 20), rock.anisotropy());
    Physics physics =
        new Physics(
            Jobs.method(List.of("phaseshift", "splitstep", "sspspi", "cpffd").get(method)),
            physical ? AmplitudeRule.CTL : AmplitudeRule.NONE,
            AmplitudeVelocity.REFERENCE);
    Band band = Band.between(5, 50);
    Volume image = Volume.ofColumns(Traces.noise(grid.traces(), 10, seed)),
        data = Volume.of(Traces.noise(grid.traces(), 40, seed + 1));
    List<Position> receivers =
        IntStream.range(0, grid.traces())
            .mapToObj(i -> new Position(9.0 * (i % grid.x().n()), 11.0 * (i / grid.x().n()), 3))
            .toList();
    double error =
        switch (job) {
          case 0 ->
              new ZeroOffset(physics, earth, grid, time, 0, Jobs.RESOURCES)
                  .operator(band, physical)
                  .dotTest(image, data);
          case 1 ->
              new Redatuming(physics, earth, grid, time, 0, physical, Jobs.RESOURCES)
                  .operator(band)
                  .dotTest(Volume.of(Traces.noise(grid.traces(), 40, seed)), data);
          default ->
              BornModelling.operator(
                      Survey.of(
                          physics,
                          earth,
                          grid,
                          new Survey.Settings(time, WAVELET, BandLimits.OPEN, Double.NaN, 0),
                          Jobs.RESOURCES),
                      List.of(new Spread(new Position(61, 30, 0), receivers)),
                      physical,
                      Jobs.RESOURCES)
                  .dotTest(image, data);
        };
    assertEquals(0, error, 3e-6);
  }

  @ParameterizedTest
  @CsvSource({"cpffd,1", "sspspi,1", "cpffd,16", "sspspi,16"})
  void kernelsAgreeAndThreadsChangeNoBit(String method, int ny) {
    Grid grid = new Grid(new Sampling(8, 0, 10), new Sampling(30, 0, 10), new Sampling(ny, 0, 12));
    BiFunction<KernelSet, Integer, float[][]> run =
        (set, threads) ->
            Traces.columns(
                new ZeroOffset(
                        Jobs.physics(method, AmplitudeRule.NONE),
                        blocks(grid, 9, 4, 1),
                        grid,
                        new Sampling(24, 0, 0.004),
                        0,
                        new Resources(set.kernels(), threads, Storage.MEMORY, Listener.DEAF))
                    .migrate(Volume.of(Traces.noise(grid.traces(), 24, 3))));
    assertArrayEquals(run.apply(KernelSet.VECTOR, 1), run.apply(KernelSet.VECTOR, 9));
    assertEquals(
        0, Traces.misfit(run.apply(KernelSet.VECTOR, 2), run.apply(KernelSet.PORTABLE, 2)), 3e-4);
  }

  /**
   * One slow isotropic column makes every level vary, so that each method must use its own terms.
   */
  @ParameterizedTest
  @CsvSource({"cpffd,0", "cpffd,30", "sspspi,-30"})
  void anImpulseImagesOnItsWavefront(String method, double tilt) {
    Grid grid = new Grid(new Sampling(130, 0, 8), new Sampling(301, -1200, 8));
    Function<Double, Model> rock = value -> Jobs.model(grid, (x, z) -> x == -1200 ? 0 : value);
    Earth earth =
        new Earth(
            Jobs.model(grid, (x, z) -> x == -1200 ? 2200 : 3000),
            null,
            Anisotropy.tti(rock.apply(0.3), rock.apply(0.1), rock.apply(tilt)));
    Sampling time = new Sampling(170, 0, 0.004);
    float[][] image =
        Jobs.migrate(
            Jobs.physics(method, AmplitudeRule.NONE),
            earth,
            grid,
            time,
            Traces.of(grid.x(), time, (x, t) -> x == 0 ? Traces.ricker(t - 0.5, 18) : 0));
    for (int degrees = -60; degrees <= 60; degrees += 10) {
      double ray = Math.toRadians(degrees - tilt),
          radius =
              750
                  * IntStream.rangeClosed(-400, 400)
                      .mapToDouble(i -> speed(ray + 0.002 * i, 0.3, 0.1) / Math.cos(0.002 * i))
                      .min()
                      .orElseThrow();
      int from = (int) radius - 100;
      assertEquals(
          radius,
          from + Traces.centroid(KinematicsTest.ray(image, grid, degrees, from, from + 200)),
          0.012 * radius,
          degrees + " degrees");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05})
  @Slow
  void dippingReflectorsInAVtiGradientComeBackWithinThreePercent(double lateral) {
    Grid grid = new Grid(new Sampling(100, 0, 12), new Sampling(400, 0, 12));
    Sampling time = new Sampling(220, 0, 0.008);
    Earth earth =
        new Earth(
            Jobs.model(grid, (x, z) -> 1700 + 0.8 * z + lateral * x),
            null,
            Anisotropy.vti(
                Jobs.model(grid, (x, z) -> 0.05 + 2e-4 * z),
                Jobs.model(grid, (x, z) -> 0.02 + 1e-4 * z)));
    float[][] truth =
        Traces.of(
            grid.x(),
            grid.z(),
            (x, z) ->
                IntStream.range(0, 3)
                    .mapToDouble(
                        i -> {
                          double dip = Math.toRadians(20 * i),
                              dx = x - 720 - 1080 * i,
                              dz = z - 720;
                          return Traces.taper(dx * Math.cos(dip) + dz * Math.sin(dip), 200, 200)
                              * Traces.ricker(dz * Math.cos(dip) - dx * Math.sin(dip), 1 / 120.0);
                        })
                    .sum());
    float[][] data =
        TwoWay.in(earth.halved(), grid, time, Jobs.RESOURCES)
            .explode(truth, Jobs.line(grid.x(), 0));
    for (String method : lateral == 0 ? List.of("phaseshift") : List.of("sspspi", "cpffd")) {
      for (AmplitudeRule rule : AmplitudeRule.values()) {
        float[][] image = Jobs.migrate(Jobs.physics(method, rule), earth, grid, time, data);
        for (int i = 0; i < 3; i++) {
          double[] peak = Traces.peak(image[60 + 90 * i], 52, 68);
          Evidence.note(
              "VTI gradient %.2f, %s %s, %d degrees: %.3f at %.1f m",
              lateral, method, rule, 20 * i, peak[1], 12 * peak[0]);
          assertEquals(720, 12 * peak[0], 5);
          assertTrue(
              rule == AmplitudeRule.NONE ? peak[1] < 0.9 : Math.abs(peak[1] - 1) < 0.03,
              method + " " + rule + " at " + 20 * i + ": " + peak[1]);
        }
      }
    }
  }

  @Test
  @Slow
  void twoWayShotsInTiltedRockImageAtTheRightDepthWithFlatGathers() {
    Grid grid = new Grid(new Sampling(56, 0, 12), new Sampling(201, -1500, 15));
    Sampling time = new Sampling(140, 0, 0.008), offsets = new Sampling(81, -1200, 30);
    Spread spread = new Spread(new Position(0, 0, 0), Jobs.line(offsets, 0));
    Earth above = earth(Model.constant(2000), 0.25, 0.1, 30);
    float[][]
        shot =
            TwoWay.in(
                    earth(Jobs.model(grid, (x, z) -> z < 498 ? 2000 : 2100), 0.25, 0.1, 30),
                    grid,
                    time,
                    Jobs.RESOURCES)
                .shot(spread, WAVELET),
        direct = TwoWay.in(above, grid, time, Jobs.RESOURCES).shot(spread, WAVELET);
    Volume reflection =
        Volume.of(
            Traces.of(
                new Sampling(81, 0, 1),
                new Sampling(140, 0, 1),
                (r, i) ->
                    Traces.taper(r - 40, 32, 8)
                        * (shot[(int) r][(int) i] - direct[(int) r][(int) i])));
    Products products = new Products(201, false, new int[] {100}, 24);
    Sampling angles = new Sampling(7, -30, 10);
    Function<Earth, double[]> depths =
        earth -> {
          Iterator<Shot> shots = Jobs.rollAlong(reflection, new Sampling(81, -1200, 30));
          Survey survey =
              Survey.of(
                  Jobs.physics("cpffd", AmplitudeRule.NONE),
                  earth,
                  grid,
                  new Survey.Settings(time, WAVELET, BandLimits.OPEN, 600, 0),
                  Jobs.RESOURCES);
          Volume sum = new ShotImaging(survey, products).migrate(shots, Jobs.RESOURCES);
          return Arrays.stream(
                  AngleGather.of(
                      sum.readColumns(products.gatherAt(0), products.gatherWidth()),
                      12,
                      15,
                      angles))
              .mapToDouble(trace -> 12 * Traces.peak(trace, 30, 52)[0])
              .toArray();
        };
    // A uniform model would be a plain phase shift, so one far column makes FFD use its fitted
    // terms.
    double[] found =
        depths.apply(earth(Jobs.model(grid, (x, z) -> x == -1500 ? 1800 : 2000), 0.25, 0.1, 30));
    double[] exact = depths.apply(above);
    Evidence.note(
        "TTI gather from -30 to 30 degrees: FFD %s, phase shift %s",
        Arrays.toString(found), Arrays.toString(exact));
    assertArrayEquals(exact, found, 2);
    // At 30 degrees the finite survey lifts the event by 4 m, with the exact operator too.
    for (int angle = 1; angle < 6; angle++) {
      assertEquals(498, found[angle], 2);
    }
    assertTrue(
        depths.apply(new Earth(Model.constant(2000)))[0] < 485,
        "an isotropic gather is too shallow");
  }
}
