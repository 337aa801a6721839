package org.sifaka.tests.physics;

import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import java.util.Arrays;
import org.sifaka.rsf.Axis;
import java.util.function.BiFunction;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.pade.Complex;
import org.junit.jupiter.params.provider.CsvSource;
import org.sifaka.engine.grid.Earth;
import org.sifaka.tests.support.Evidence;
import org.sifaka.engine.amplitude.Flux;
import org.sifaka.engine.grid.Grid;
import java.io.IOException;
import java.util.stream.IntStream;
import org.sifaka.tests.support.Jobs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.wave.Operator;
import org.junit.jupiter.params.ParameterizedTest;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.shot.Spread;
import org.sifaka.tests.support.Traces;
import org.sifaka.engine.amplitude.Transmission;
import org.sifaka.engine.twoway.TwoWay;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.spectrum.Wavelet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

/** The experiments of Sun and Fu (2012). */
class SunFuTest {
  private static final Axis ANGLES = new Axis(15, 0, 5, "Angle in the faster medium", "degrees");

  /** T of the operator itself, for a wave that goes from 2200 / (p r) into 2200 / p. */
  private static float[] transmission(AmplitudeVelocity form, double frequency, double p, double r) {
    double upper = 2200 / (p * r);
    PlaneWaves waves = new PlaneWaves(upper, upper * r, p, 12.192, frequency);
    Flux flux = new Flux(waves.space, AmplitudeRule.CTL, form, Passage.ALONG);
    Operator across = new Transmission(waves.space, AmplitudeRule.CTL, form, Passage.ALONG).across(waves.slab);
    Chain chain = new Chain().then(flux.enter(waves.slab.top())).then(across).then(flux.leave(waves.slab.bottom()));
    float[] t = new float[(int) ANGLES.n()];
    for (int i = 0; i < t.length; i++) {
      Complex value = waves.response(chain, 2 * Math.PI * frequency / upper * Math.sin(Math.toRadians(ANGLES.at(i))));
      t[i] = (float) Math.hypot(value.re(), value.im());
    }
    return t;
  }

  private static float[] theory(double r) {
    return Traces.of(Sampling.POINT, new Sampling(15, 0, Math.toRadians(5)), (x, a) -> 2 * r * Math.cos(a) / (r * Math.cos(a) + Math.sqrt(1 - Math.pow(r * Math.sin(a), 2))))[0];
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {"2|5 1 0.8,20 1 0.8", "3|20 0.4 0.8,20 0.6 0.8,20 0.8 0.8", "5|20 0.9 0.3,20 0.9 0.6,20 0.9 0.9"})
  void transmissionFollowsTheoryToFiftyDegrees(int figure, String cases) throws IOException {
    Map<String, float[]> curves = new LinkedHashMap<>();
    for (String each : cases.split(",")) {
      double[] c = Arrays.stream(each.split(" ")).mapToDouble(Double::parseDouble).toArray();
      curves.put("theory r=" + c[2], theory(c[2]));
      for (AmplitudeVelocity form : List.of(AmplitudeVelocity.LOCAL, AmplitudeVelocity.CASCADE)) {
        float[] found = transmission(form, c[0], c[1], c[2]);
        double worst = IntStream.rangeClosed(0, 10).mapToDouble(i -> Math.abs(found[i] / theory(c[2])[i] - 1)).max().orElseThrow();
        Evidence.note("Sun and Fu figure %d, f p r = %s, %s: within %.2f%% to 50 degrees", figure, each, form, 100 * worst);
        assertEquals(0, worst, 0.02, each + " " + form);
        if (form == AmplitudeVelocity.CASCADE) {
          curves.put((int) c[0] + " Hz p=" + c[1] + " r=" + c[2], found);
        }
      }
    }
    Evidence.curves("sunfu" + figure, "Transmission with ampvel=cascade", ANGLES, "T", curves);
  }

  @ParameterizedTest
  @ValueSource(strings = {"flat", "fault"})
  void aShotIsTransmittedAsTwoWayModellingSays(String name) throws IOException {
    Grid grid = new Grid(new Sampling(201, 0, 5), new Sampling(1001, 0, 12));
    Sampling time = new Sampling(330, 0, 0.004);
    // The fault dips at 45 degrees and drops the interface by 200 m.
    Model velocity = Jobs.model(grid, (x, z) -> z < (name.equals("flat") ? 500 : Math.max(400, Math.min(600, x - 5700))) ? 2250 : 2000);
    BiFunction<Model, Double, float[][]> shot = (model, depth) -> new TwoWay(model, grid, time, Jobs.RESOURCES).shot(new Spread(new Position(6000, 0, 0), Jobs.line(grid.x(), depth)), Wavelet.ricker(15));
    float[][] incident = shot.apply(Model.constant(2250), 250.0), expected = shot.apply(velocity, 700.0);
    Map<String, float[]> curves = new LinkedHashMap<>();
    for (String label : List.of("none", "ctl local", "ctl cascade", "ctl reference")) {
      String[] words = (label + " local").toUpperCase(Locale.ROOT).split(" ");
      Physics physics = new Physics(Jobs.method("cpffd"), AmplitudeRule.valueOf(words[0]), AmplitudeVelocity.valueOf(words[1]));
      float[][] found = Jobs.redatum(physics, new Earth(velocity), grid.x(), time, 250, 700, true, incident);
      // 66 cells from the source, the ray meets the interface at 50 degrees.
      float[] ratio = new float[133];
      double worst = 0;
      for (int i = 0; i < ratio.length; i++) {
        ratio[i] = (float) (Traces.peak(found[434 + i], 60, 150)[1] / Traces.peak(expected[434 + i], 60, 150)[1]);
        worst = Math.max(worst, Math.abs(ratio[i] - 1));
      }
      curves.put(label, ratio);
      Evidence.note("Sun and Fu %s model, %s: within %.2f%% of two-way to 50 degrees", name, label, 100 * worst);
    }
    Evidence.curves("sunfu-" + name, "Transmitted peak over two-way, " + name + " model", new Axis(133, -792, 12, "Offset", "m"), "Ratio", curves);
    float[] ones = new float[133];
    Arrays.fill(ones, 1);
    assertArrayEquals(ones, curves.get("ctl local"), 0.02f);
    assertTrue(curves.get("none")[66] > 1.04);
  }
}
