package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.grid.Absorption;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.shot.AngleGather;
import org.sifaka.engine.shot.BornModelling;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Products;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.ShotImaging;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Survey;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.twoway.TwoWay;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

/** Shot-profile migration of two-way shots. */
class ShotTest {
  private static final Wavelet WAVELET = Wavelet.ricker(15);

  private static Survey survey(Physics physics, Earth earth, Grid grid, Sampling time, double top) {
    return Survey.of(
        physics,
        earth,
        grid,
        new Survey.Settings(time, WAVELET, new BandLimits(0, 48), 800, top),
        Jobs.RESOURCES);
  }

  /** A shot less its direct wave, tapered at the ends of the spread. */
  static float[][] reflection(
      Model with, Model without, Grid grid, Sampling time, Spread spread, Wavelet wavelet) {
    float[][] traces = new TwoWay(with, grid, time, Jobs.RESOURCES).shot(spread, wavelet),
        rest = new TwoWay(without, grid, time, Jobs.RESOURCES).shot(spread, wavelet);
    for (int r = 0; r < traces.length; r++) {
      for (int i = 0; i < traces[r].length; i++) {
        traces[r][i] =
            (float)
                ((traces[r][i] - rest[r][i])
                    * Traces.taper(
                        r - traces.length / 2.0, 0.4 * traces.length, 0.1 * traces.length));
      }
    }
    return traces;
  }

  static float[][] decon(Survey survey, Shot shot) {
    Products products = new Products(survey.grid().traces(), true, new int[0], 0);
    Volume sum =
        new ShotImaging(survey, products).migrate(List.of(shot).iterator(), Jobs.RESOURCES);
    products.deconvolve(sum, 0.002);
    return sum.readColumns(0, products.traces());
  }

  @Test
  void deconWithCtlRecoversTheReflectionCoefficientUnderAStrongOverburden() throws IOException {
    // The Fresnel zone at 35 degrees must lie inside the spread, so offsets are four times the
    // depth.
    Wavelet wavelet = Wavelet.ricker(30);
    Grid grid = new Grid(new Sampling(180, 0, 4), new Sampling(1081, -2700, 5));
    Sampling time = new Sampling(500, 0, 0.003);
    Model velocity =
        Jobs.model(grid, (x, z) -> z < 150 ? 1500 : z < 298 ? 3100 : z < 650 ? 2600 : 2900);
    Spread spread = new Spread(new Position(0, 0, 0), Jobs.line(new Sampling(531, -2650, 10), 0));
    Shot shot =
        new Shot(
            spread,
            Volume.of(reflection(velocity, Model.constant(1500), grid, time, spread, wavelet)));
    Map<String, float[]> curves = new LinkedHashMap<>(Map.of("theory", new float[8]));
    for (AmplitudeRule rule : AmplitudeRule.values()) {
      float[][] image =
          decon(
              Survey.of(
                  Jobs.physics("cpffd", rule),
                  new Earth(velocity),
                  grid,
                  new Survey.Settings(time, wavelet, BandLimits.OPEN, Double.NaN, 0),
                  Jobs.RESOURCES),
              shot);
      float[] found = new float[8];
      for (int i = 0; i < found.length; i++) {
        double sine = Math.sin(Math.toRadians(5 * i)),
            cosine = Math.cos(Math.toRadians(5 * i)),
            below = Math.sqrt(1 - Math.pow(sine * 29 / 26, 2));
        double x =
            150 * Math.tan(Math.asin(sine * 15 / 26))
                + 148 * Math.tan(Math.asin(sine * 31 / 26))
                + 352 * sine / cosine;
        found[i] = (float) Traces.peak(image[(int) Math.round(grid.x().index(x))], 160, 165)[1];
        curves.get("theory")[i] =
            (float) ((2900 * cosine - 2600 * below) / (2900 * cosine + 2600 * below));
      }
      curves.put("amp=" + rule.name().toLowerCase(Locale.ROOT), found);
    }
    Evidence.curves(
        "avo",
        "ic=decon under a fast layer",
        new Evidence.Abscissa(0, 5, "Angle", "degrees"),
        "Reflection coefficient",
        curves);
    for (int i = 0; i < 8; i++) {
      assertEquals(
          1, curves.get("amp=ctl")[i] / curves.get("theory")[i], 0.025, 5 * i + " degrees");
      // A pin of the manual's figure, and no answer from theory.
      assertEquals(0.84, curves.get("amp=none")[i] / curves.get("theory")[i], 0.045);
    }
  }

  @Test
  void sourcesAndReceiversOffTheGridAndOnTopographyImageAsOnTheSurface() {
    Grid grid = new Grid(new Sampling(90, 0, 8), new Sampling(301, -1500, 10));
    Sampling time = new Sampling(300, 0, 0.004);
    Model velocity = Jobs.model(grid, (x, z) -> z < 500 ? 2000 : 2200);
    List<Position> hills =
        IntStream.range(0, 120)
            .mapToDouble(r -> -1400 + 23.3 * r + 4 * Math.sin(r))
            .mapToObj(x -> new Position(x, 0, 45 + 40 * Math.sin(x / 500)))
            .toList();
    Spread spread = new Spread(new Position(3.7, 0, 29), hills);
    Shot shot =
        new Shot(
            spread,
            Volume.of(reflection(velocity, Model.constant(2000), grid, time, spread, WAVELET)));
    float[][] image =
        decon(
            survey(
                Jobs.physics("cpffd", AmplitudeRule.WKBJ),
                new Earth(Model.constant(2000)),
                grid,
                time,
                0),
            shot);
    for (int ix = 140; ix <= 160; ix += 5) {
      double[] peak = Traces.peak(image[ix], 50, 75);
      assertEquals(500, 8 * peak[0], 2);
      assertEquals(1, peak[1] / (200 / 4200.0), 0.08);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.95, 1, 1.05})
  void angleGathersAreFlatOnlyWithTheTrueVelocity(double ratio) throws IOException {
    Grid grid = new Grid(new Sampling(120, 0, 8), new Sampling(401, -2000, 10));
    Sampling time = new Sampling(330, 0, 0.004), offsets = new Sampling(181, -1800, 20);
    float[][] traces =
        reflection(
            Jobs.model(grid, (x, z) -> z < 604 ? 2000 : 2100),
            Model.constant(2000),
            grid,
            time,
            new Spread(new Position(0, 0, 0), Jobs.line(offsets, 0)),
            WAVELET);
    Iterator<Shot> shots = Jobs.rollAlong(Volume.of(traces), offsets);
    Products products = new Products(401, false, new int[] {200}, 30);
    Volume sum =
        new ShotImaging(
                survey(
                    Jobs.physics("cpffd", AmplitudeRule.NONE),
                    new Earth(Model.constant(2000 * ratio)),
                    grid,
                    time,
                    0),
                products)
            .migrate(shots, Jobs.RESOURCES);
    Sampling angles = new Sampling(15, -35, 5);
    float[][] gather =
        AngleGather.of(
            sum.readColumns(products.gatherAt(0), products.gatherWidth()), 8, 10, angles);
    for (int a = 0; a < angles.n(); a++) {
      // A ray of slowness p keeps its intercept time: z' sqrt(s'^2 - p^2) = z sqrt(s^2 - p^2).
      double sine = Math.sin(Math.toRadians(angles.at(a))),
          expected = 604 * Math.sqrt((ratio * ratio - sine * sine) / (1 - sine * sine));
      assertEquals(expected, 8 * Traces.peak(gather[a], 55, 95)[0], 3, angles.at(a) + " degrees");
    }
  }

  @Property(seed = "1", tries = 14)
  void bornModellingIsTheTranspose(
      @ForAll AmplitudeRule rule, @ForAll boolean cube, @ForAll boolean pspi, @ForAll long seed) {
    Grid grid =
        new Grid(
            new Sampling(16, 0, 10),
            new Sampling(cube ? 20 : 400, 0, 10),
            cube ? new Sampling(9, 0, 15) : Sampling.POINT);
    Sampling time = new Sampling(60, -0.02, 0.004);
    Random random = new Random(seed);
    Supplier<Position> anywhere =
        () ->
            new Position(
                220 * random.nextDouble() - 25,
                120 * random.nextDouble(),
                60 * random.nextDouble() - 15);
    Spread spread = new Spread(anywhere.get(), Stream.generate(anywhere).limit(37).toList());
    Earth earth =
        new Earth(
            OperatorsTest.blocks(grid, 6, 5, seed),
            pspi ? null : new Absorption(Model.constant(40), 30, 20));
    Survey survey = survey(Jobs.physics(pspi ? "sspspi" : "cpffd", rule), earth, grid, time, -15);
    float[][] image = Traces.noise(grid.traces(), 16, seed), data = Traces.noise(37, 60, seed + 1);
    float[][] forward =
        Traces.planes(
            new BornModelling(survey, Volume.ofColumns(image), false, Jobs.RESOURCES)
                .model(spread));
    float[][] back =
        Traces.columns(
            new ShotImaging(survey, Products.image(grid))
                .migrate(List.of(new Shot(spread, Volume.of(data))).iterator(), Jobs.RESOURCES));
    assertEquals(
        Traces.dot(forward, data),
        Traces.dot(back, image),
        3e-6 * Traces.norm(forward) * Traces.norm(data));
  }

  /** A flat reflector of one sample is a mirror: it returns the field of the image source. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void physicalBornModellingGivesTheMirroredPointSource(boolean cube) {
    Sampling x = new Sampling(81, -800, 20), time = new Sampling(130, 0, 0.004);
    Grid grid =
        new Grid(new Sampling(35, 0, 10), x, cube ? new Sampling(65, -800, 25) : Sampling.POINT);
    float[][] image =
        Traces.of(new Sampling(grid.traces(), 0, 1), grid.z(), (i, z) -> z == 300 ? 0.1 : 0);
    Survey survey =
        survey(
            Jobs.physics("cpffd", AmplitudeRule.NONE),
            new Earth(Model.constant(2000)),
            grid,
            time,
            0);
    float[][] found =
        Traces.planes(
            new BornModelling(survey, Volume.ofColumns(image), true, Jobs.RESOURCES)
                .model(new Spread(new Position(0, 0, 0), List.of(new Position(110, 0, 0)))));
    double distance = Math.hypot(600, 110);
    float[][] expected =
        Traces.of(
            Sampling.POINT,
            time,
            (at, t) ->
                0.1
                    * (cube
                        ? Traces.ricker(t - distance / 2000, 15) / (4 * Math.PI * distance)
                        : TwoWayTest.direct(t, distance / 2000, 15)));
    assertEquals(
        0,
        Traces.misfit(Traces.window(found, 0, 1, 60, 100), Traces.window(expected, 0, 1, 60, 100)),
        0.05);
  }
}
