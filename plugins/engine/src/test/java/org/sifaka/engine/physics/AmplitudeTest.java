package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.grid.Absorption;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.job.ZeroOffset;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.twoway.TwoWay;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

/** Amplitudes against two-way modelling and analytic answers. */
class AmplitudeTest {
  private static final Grid GRID = new Grid(new Sampling(230, 0, 6), new Sampling(1000, 0, 6));
  private static final Sampling TIME = new Sampling(420, 0, 0.006);

  /** A short unit reflector at 900 m that dips so many tens of degrees. */
  private static double reflector(int tens, double x, double z, double length) {
    double dip = Math.toRadians(10 * tens), dx = x - 800 - 700 * tens, dz = z - 900;
    return Traces.taper(dx * Math.cos(dip) + dz * Math.sin(dip), length, length)
        * Traces.ricker(dz * Math.cos(dip) - dx * Math.sin(dip), 1 / 110.0);
  }

  @ParameterizedTest
  @CsvSource({"0,dips", "0.12,dips-lateral"})
  void dippingReflectorsInAGradientComeBackAsPublished(double lateral, String name)
      throws IOException {
    Model velocity = Jobs.model(GRID, (x, z) -> 1500 + 0.8 * z + lateral * x);
    float[][] truth =
        Traces.of(
            GRID.x(),
            GRID.z(),
            (x, z) -> IntStream.range(0, 6).mapToDouble(tens -> reflector(tens, x, z, 160)).sum());
    float[][] data =
        new TwoWay(velocity.times(0.5), GRID, TIME, Jobs.RESOURCES)
            .explode(truth, Jobs.line(GRID.x(), 0));
    Map<String, float[]> curves = new LinkedHashMap<>();
    for (String label :
        List.of(
            "cpffd none",
            lateral == 0 ? "phaseshift wkbj" : "passive2 wkbj",
            "sspspi wkbj",
            "cpffd wkbj")) {
      String[] words = label.toUpperCase(Locale.ROOT).split(" ");
      float[][] image =
          Jobs.migrate(
              Jobs.physics(label.split(" ")[0], AmplitudeRule.valueOf(words[1])),
              new Earth(velocity),
              GRID,
              TIME,
              data);
      float[] found = new float[6];
      for (int tens = 0; tens < 6; tens++) {
        found[tens] =
            (float) Traces.peak(image[(int) Math.round((800 + 700 * tens) / 6.0)], 140, 160)[1];
      }
      curves.put(label, found);
    }
    Evidence.curves(
        name,
        "Unit reflectors in v = 1500 + 0.8 z" + (lateral == 0 ? "" : " + 0.12 x"),
        new Evidence.Abscissa(0, 10, "Dip", "degrees"),
        "Image amplitude",
        curves);
    assertTrue(curves.remove("cpffd none")[0] < 0.85);
    curves.forEach(
        (label, found) -> {
          for (int tens = 0; tens < 6; tens++) {
            // These bounds pin the manual's figures, which were measured.
            double published =
                lateral == 0
                    ? 0.002
                    : label.startsWith("sspspi") ? 0.0105 : tens < 5 ? 0.0135 : 0.039;
            assertEquals(1, found[tens], published, label + " at " + 10 * tens);
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"phaseshift,NONE,0", "phaseshift,WKBJ,0", "cpffd,CTL,0.1", "sspspi,WKBJ,0.1"})
  void migrationUndoesPhysicalModelling(String method, AmplitudeRule rule, double lateral) {
    Earth earth =
        new Earth(
            Jobs.model(GRID, (x, z) -> (z < 300 ? 1700 : z < 500 ? 2400 : 2100) + lateral * x));
    float[][] truth =
        Traces.of(GRID.x(), GRID.z(), (x, z) -> reflector(0, x, z, 160) + reflector(3, x, z, 160));
    try (ZeroOffset job =
        new ZeroOffset(Jobs.physics(method, rule), earth, GRID, TIME, 0, Jobs.RESOURCES)) {
      float[][] image =
          Traces.columns(
              job.migrate(job.model(Volume.ofColumns(truth), BandLimits.OPEN.fixed(TIME.step()))));
      assertEquals(1, Traces.dot(image, truth) / Traces.dot(truth, truth), 0.03);
      assertEquals(0, Traces.misfit(image, truth), 0.07);
    }
  }

  @Test
  void physicalModellingMatchesTwoWay() {
    Model velocity = Jobs.model(GRID, (x, z) -> 1500 + 0.8 * z);
    float[][] truth =
        Traces.of(GRID.x(), GRID.z(), (x, z) -> reflector(1, x, z, 160) + reflector(4, x, z, 160));
    float[][] expected =
        new TwoWay(velocity.times(0.5), GRID, TIME, Jobs.RESOURCES)
            .explode(truth, Jobs.line(GRID.x(), 0));
    try (ZeroOffset job =
        new ZeroOffset(
            Jobs.physics("cpffd", AmplitudeRule.WKBJ),
            new Earth(velocity),
            GRID,
            TIME,
            0,
            Jobs.RESOURCES)) {
      float[][] data =
          Traces.planes(job.model(Volume.ofColumns(truth), BandLimits.OPEN.fixed(TIME.step())));
      assertEquals(1, Traces.norm(data) / Traces.norm(expected), 0.01);
      assertEquals(0, Traces.misfit(data, expected), 0.08);
    }
  }

  /**
   * A 20 Hz Ricker after a time in Kjartansson's medium, s = s0 (w / w0)^-g (1 - i tan(pi g / 2)).
   */
  private static DoubleBinaryOperator attenuated(double q) {
    double gamma = Math.atan(1 / q) / Math.PI, loss = Math.tan(Math.PI * gamma / 2);
    double[] f = IntStream.range(0, 300).mapToDouble(i -> 0.125 + 0.25 * i).toArray();
    double[] slowing = Arrays.stream(f).map(hertz -> Math.pow(hertz / 30, -gamma)).toArray();
    return (t, travel) -> {
      double sum = 0;
      for (int i = 0; i < f.length; i++) {
        double phase = 2 * Math.PI * f[i] * travel * slowing[i], square = f[i] * f[i];
        sum +=
            square
                / 8000
                * Math.exp(-square / 400 - phase * loss)
                * Math.cos(2 * Math.PI * f[i] * t - phase);
      }
      return sum / Math.sqrt(Math.PI);
    };
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 35})
  void qCompensationRestoresAmplitudeAndPhase(double degrees) throws IOException {
    Sampling x = new Sampling(300, -1200, 12), time = new Sampling(420, -0.2, 0.004);
    double dip = Math.toRadians(degrees);
    DoubleBinaryOperator wavelet = attenuated(40);
    // A plane wave that left the point (0, 500) at time zero, taken back to there.
    float[][] data =
        Traces.of(
            x,
            time,
            (at, t) -> {
              double taper = Traces.taper(at - 500 * Math.tan(dip), 450, 400);
              double travel = (500 * Math.cos(dip) + at * Math.sin(dip)) / 1000;
              return taper == 0 ? 0 : taper * wavelet.applyAsDouble(t, travel);
            });
    Function<Absorption, float[][]> trace =
        loss ->
            Traces.window(
                Jobs.redatum(
                    Jobs.physics("cpffd", AmplitudeRule.NONE),
                    new Earth(Model.constant(1000), loss),
                    x,
                    time,
                    0,
                    500,
                    false,
                    data),
                100,
                101,
                25,
                76);
    float[][] clean =
        Traces.of(Sampling.POINT, new Sampling(51, -0.1, 0.004), (at, t) -> Traces.ricker(t, 20));
    float[][] lossy = trace.apply(null),
        restored = trace.apply(new Absorption(Model.constant(40), 30, 50));
    Evidence.curves(
        "q" + (int) degrees,
        "A wavelet after 0.5 s of Q = 40",
        new Evidence.Abscissa(-0.1, 0.004, "Time", "s"),
        "Amplitude",
        new TreeMap<>(
            Map.of("no attenuation", clean[0], "not compensated", lossy[0], "q=40", restored[0])));
    Evidence.note(
        "Q at %.0f degrees: misfit %.3f without compensation, %.4f with",
        degrees, Traces.misfit(lossy, clean), Traces.misfit(restored, clean));
    assertTrue(Traces.misfit(lossy, clean) > 0.5);
    assertEquals(0, Traces.misfit(restored, clean), degrees == 0 ? 0.0035 : 0.0075);
  }

  @Test
  void theGainLimitHolds() {
    Sampling x = new Sampling(64, 0, 10), time = new Sampling(500, 0, 0.004);
    float[][] noise = Traces.noise(64, 500, 1);
    BiFunction<Model, Double, Double> rms =
        (q, limit) ->
            Traces.norm(
                Jobs.redatum(
                    Jobs.physics("cpffd", AmplitudeRule.NONE),
                    new Earth(Model.constant(1000), new Absorption(q, 30, limit)),
                    x,
                    time,
                    0,
                    300,
                    false,
                    noise));
    double gain = rms.apply(Model.constant(8), 20.0) / rms.apply(Model.constant(1e9), 20.0);
    assertTrue(gain > 8 && gain < 10.3, "gain " + gain);
  }

  @ParameterizedTest
  @CsvSource({"true,NONE", "false,CTL", "true,CTL"})
  void redatumingThereAndBackRestoresTheWave(boolean downgoing, AmplitudeRule rule) {
    Earth earth = new Earth(Jobs.model(GRID, (x, z) -> z < 200 ? 1500 : 2500));
    Sampling x = new Sampling(300, 0, 10);
    float[][] wave =
        Traces.of(
            x,
            TIME,
            (at, t) -> Traces.taper(at - 1500, 400, 500) * Traces.ricker(t - 0.6 - 1e-4 * at, 25));
    Physics physics = Jobs.physics("cpffd", rule);
    float[][] there = Jobs.redatum(physics, earth, x, TIME, 0, 400, downgoing, wave);
    double travel = 200 * (Math.sqrt(1 / 2.25e6 - 1e-8) + Math.sqrt(1 / 6.25e6 - 1e-8));
    assertEquals(
        0.75 + (downgoing ? travel : -travel), TIME.step() * Traces.centroid(there[150]), 0.002);
    assertEquals(
        0,
        Traces.misfit(Jobs.redatum(physics, earth, x, TIME, 400, 0, downgoing, there), wave),
        0.005);
  }
}
