package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.ImageProduct;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.imaging.SpaceLags;
import org.sifaka.engine.internal.imaging.TimeLags;
import org.sifaka.engine.internal.imaging.ZeroLag;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.job.ShotSettings;
import org.sifaka.engine.internal.job.StackJob;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.run.Listener;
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
 * Every imaging condition against its transpose, and a job whose discretisation is held while its
 * earth changes.
 */
class ImagingTest {
  private static final Sampling TIME = new Sampling(70, 0, 0.004);
  private static final Runner HERE = new Runner.Local(Jobs.RESOURCES);
  private static final Grid SECTION = new Grid(new Sampling(16, 0, 10), new Sampling(60, 0, 10));

  private static Scheme scheme(String method, AmplitudeRule rule) {
    return new Scheme(Jobs.method(method), rule, AmplitudeVelocity.LOCAL, false);
  }

  private static ShotJob shots(Scheme scheme, List<Earth> earths, Grid grid) {
    return ShotJob.of(
        scheme,
        earths,
        grid,
        new ShotSettings(TIME, Wavelet.ricker(15), BandLimits.OPEN, Double.NaN, 0, null, null),
        Jobs.RESOURCES);
  }

  private static List<Spread> spreads(Random random) {
    Supplier<Position> anywhere =
        () ->
            new Position(
                random.nextDouble(20, 180), random.nextDouble(10, 80), random.nextDouble(25));
    return Stream.generate(
            () -> new Spread(anywhere.get(), Stream.generate(anywhere).limit(9).toList()))
        .limit(2)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "space,false,false",
    "time,false,false",
    "all,false,true",
    "space,true,false",
    "all,true,true",
    "image,false,true"
  })
  void gathersAndConvertedWavesHaveTheirTransposes(String kind, boolean cube, boolean converted) {
    Grid grid =
        cube ? new Grid(SECTION.z(), new Sampling(20, 0, 10), new Sampling(9, 0, 12)) : SECTION;
    int[] positions = cube ? new int[] {3, 90, 91} : new int[] {2, 11, 12};
    List<ImageProduct> products = new ArrayList<>();
    if (kind.matches("image|all")) {
      products.add(new ZeroLag());
    }
    if (kind.matches("space|all")) {
      products.add(new SpaceLags(positions, -4, 8));
    }
    if (kind.matches("time|all")) {
      products.add(new TimeLags(positions, new Sampling(5, -0.01, 0.004), true));
    }
    Imaging imaging = new Imaging(grid, products);
    Model rock = OperatorsTest.blocks(grid, 5, 4, 3);
    List<Earth> earths =
        converted
            ? List.of(new Earth(rock), new Earth(Model.constant(1300)))
            : List.of(new Earth(rock));
    Volume image = Volume.of(Traces.noise(grid.z().n(), imaging.start(products.size()), 1)),
        data = Volume.of(Traces.noise(18, TIME.n(), 2));
    LinearOperator born =
        shots(scheme("cpffd", AmplitudeRule.CTL), earths, grid)
            .on(imaging, spreads(new Random(3)), HERE);
    assertEquals(0, born.dotTest(image, data), 1e-6);
  }

  /**
   * Folded rock, with a lens in it that is faster by some share. It keeps off the slowest rock,
   * since FFD has no term for rock that is slower than its reference.
   */
  private static Earth earth(double change) {
    return new Earth(
        Jobs.model(
            SECTION,
            (x, z) ->
                (1900 + z + 500 * Math.pow(Math.sin(x / 70), 2))
                    * (1 + change * Traces.taper(Math.hypot(x - 110, z - 70), 0, 75))));
  }

  /** The second difference of a smooth function falls as the square of the step. */
  @ParameterizedTest
  @CsvSource({"cpffd,true", "cpffd,false", "sspspi,true", "sspspi,false", "splitstep,false"})
  void withItsDiscretisationHeldAJobIsSmoothInTheVelocity(String method, boolean prestack) {
    Scheme scheme = scheme(method, AmplitudeRule.NONE);
    ShotJob shots = shots(scheme, List.of(earth(0)), SECTION);
    StackJob stack =
        StackJob.of(scheme, earth(0), SECTION, TIME, 0, null, Jobs.RESOURCES)
            .in(Band.between(4, 35), false, Listener.DEAF);
    Volume image =
        Volume.ofColumns(Traces.of(SECTION.x(), SECTION.z(), (x, z) -> z == 130 ? 1 : 0));
    Function<Double, float[][]> data =
        change ->
            Traces.planes(
                (prestack
                        ? shots
                            .inEarths(List.of(earth(change)), Jobs.RESOURCES)
                            .on(Imaging.image(SECTION), spreads(new Random(4)), HERE)
                        : stack.inEarth(earth(change), Jobs.RESOURCES).on(HERE))
                    .forward(image));
    float[][] middle = data.apply(0.0);
    LinearOperator own =
        prestack ? shots.on(Imaging.image(SECTION), spreads(new Random(4)), HERE) : stack.on(HERE);
    assertArrayEquals(Traces.planes(own.forward(image)), middle);
    double[] curvature = new double[2];
    for (int i = 0; i < 2; i++) {
      float[][] faster = data.apply(0.02 / (1 + i)), slower = data.apply(-0.02 / (1 + i));
      assertTrue(Traces.misfit(faster, middle) > 0.003);
      curvature[i] =
          Traces.misfit(
              Traces.of(
                  new Sampling(middle.length, 0, 1),
                  new Sampling(TIME.n(), 0, 1),
                  (r, t) -> (faster[(int) r][(int) t] + slower[(int) r][(int) t]) / 2),
              middle);
    }
    Evidence.note(
        "second differences with a held discretisation, %s: %.2e and %.2e",
        method, curvature[0], curvature[1]);
    assertEquals(2, Math.log(curvature[0] / curvature[1]) / Math.log(2), 0.35);
  }
}
