package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.amplitude.Flux;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.amplitude.Transmission;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.pade.Complex;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.twoway.TwoWay;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Operator;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Slow;
import org.sifaka.fixtures.Traces;

/** The experiments of Sun and Fu (2012). */
class SunFuTest {
  private static final Evidence.Abscissa ANGLES =
      new Evidence.Abscissa(0, 5, "Angle in the faster medium", "degrees");

  /** T of the operator itself, for a wave that goes from 2200 / (p r) into 2200 / p. */
  private static float[] transmission(
      AmplitudeVelocity form, double frequency, double p, double r) {
    double upper = 2200 / (p * r);
    PlaneWaveAnswers waves = new PlaneWaveAnswers(upper, upper * r, p, 12.192, frequency);
    Flux flux = new Flux(waves.space, AmplitudeRule.CTL, form, Passage.ALONG);
    Operator across =
        new Transmission(waves.space, AmplitudeRule.CTL, form, Passage.ALONG).across(waves.slab);
    Chain chain =
        new Chain()
            .then(flux.enter(waves.slab.top()))
            .then(across)
            .then(flux.leave(waves.slab.bottom()));
    float[] t = new float[15];
    for (int i = 0; i < t.length; i++) {
      Complex value =
          waves.response(
              chain, 2 * Math.PI * frequency / upper * Math.sin(Math.toRadians(ANGLES.step() * i)));
      t[i] = (float) Math.hypot(value.re(), value.im());
    }
    return t;
  }

  private static float[] theory(double r) {
    return Traces.of(
        Sampling.POINT,
        new Sampling(15, 0, Math.toRadians(5)),
        (x, a) ->
            2 * r * Math.cos(a) / (r * Math.cos(a) + Math.sqrt(1 - Math.pow(r * Math.sin(a), 2))))[
        0];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2|5 1 0.8,20 1 0.8",
        "3|20 0.4 0.8,20 0.6 0.8,20 0.8 0.8",
        "5|20 0.9 0.3,20 0.9 0.6,20 0.9 0.9"
      })
  void transmissionFollowsTheoryToFiftyDegrees(int figure, String cases) throws IOException {
    Map<String, float[]> curves = new LinkedHashMap<>();
    for (String each : cases.split(",")) {
      double[] c = Arrays.stream(each.split(" ")).mapToDouble(Double::parseDouble).toArray();
      curves.put("theory r=" + c[2], theory(c[2]));
      for (AmplitudeVelocity form : List.of(AmplitudeVelocity.LOCAL, AmplitudeVelocity.CASCADE)) {
        float[] found = transmission(form, c[0], c[1], c[2]);
        double worst =
            IntStream.rangeClosed(0, 10)
                .mapToDouble(i -> Math.abs(found[i] / theory(c[2])[i] - 1))
                .max()
                .orElseThrow();
        Evidence.note(
            "Sun and Fu figure %d, f p r = %s, %s: within %.2f%% to 50 degrees",
            figure, each, form, 100 * worst);
        assertEquals(0, worst, form == AmplitudeVelocity.LOCAL ? 0.004 : 0.02, each + " " + form);
        if (form == AmplitudeVelocity.CASCADE) {
          curves.put((int) c[0] + " Hz p=" + c[1] + " r=" + c[2], found);
        }
      }
    }
    Evidence.curves("sunfu" + figure, "Transmission with ampvel=cascade", ANGLES, "T", curves);
  }

  private static final Grid GRID = new Grid(new Sampling(201, 0, 5), new Sampling(1001, 0, 12));
  private static final Sampling TIME = new Sampling(330, 0, 0.004);

  private static float[][] shot(Model model, double depth) {
    return new TwoWay(model, GRID, TIME, Jobs.RESOURCES)
        .shot(new Spread(new Position(6000, 0, 0), Jobs.line(GRID.x(), depth)), Wavelet.ricker(15));
  }

  private static double worst(float[] ratio, int first, double fromFault) {
    return IntStream.range(0, ratio.length)
        .filter(i -> Math.abs(GRID.x().at(first + i) - 6200) >= fromFault)
        .mapToDouble(i -> Math.abs(ratio[i] - 1))
        .max()
        .orElseThrow();
  }

  /** As in the paper, the receivers lie just under the interface, so on two lines at a fault. */
  @ParameterizedTest
  @CsvSource({"flat,500,500", "fault,450,550"})
  @Slow
  void aShotIsTransmittedAsTwoWayModellingSays(String name, double left, double right)
      throws IOException {
    Model velocity = Jobs.model(GRID, (x, z) -> z < (x < 6200 ? left : right) ? 2250 : 2000);
    float[][] incident = shot(Model.constant(2250), 250);
    float[][][] expected = {shot(velocity, left + 20), shot(velocity, right + 20)};
    int first = (int) Math.ceil(GRID.x().index(6000 - left * Math.tan(Math.toRadians(50)))),
        n = (int) ((left + right) * Math.tan(Math.toRadians(50)) / 12);
    Map<String, float[]> curves = new LinkedHashMap<>();
    for (String label : List.of("none", "ctl local", "ctl cascade", "ctl reference")) {
      String[] words = (label + " local").toUpperCase(Locale.ROOT).split(" ");
      Physics physics =
          new Physics(
              Jobs.method("cpffd"),
              AmplitudeRule.valueOf(words[0]),
              AmplitudeVelocity.valueOf(words[1]));
      float[] ratio = new float[n];
      for (int side = 0; side < 2; side++) {
        float[][] found =
            Jobs.redatum(
                physics,
                new Earth(velocity),
                GRID.x(),
                TIME,
                250,
                (side == 0 ? left : right) + 20,
                true,
                incident);
        for (int i = 0; i < n; i++) {
          if (GRID.x().at(first + i) < 6200 == (side == 0)) {
            ratio[i] =
                (float)
                    (Traces.peak(found[first + i], 30, 150)[1]
                        / Traces.peak(expected[side][first + i], 30, 150)[1]);
          }
        }
      }
      curves.put(label, ratio);
      Evidence.note(
          "Sun and Fu %s model, %s: within %.2f%% of two-way to 50 degrees, %.2f%% with the fault's"
              + " own wavelength",
          name,
          label,
          100 * worst(ratio, first, left == right ? 0 : 150),
          100 * worst(ratio, first, 0));
    }
    Evidence.curves(
        "sunfu-" + name,
        "Transmitted peak over two-way, " + name + " model",
        new Evidence.Abscissa(GRID.x().at(first) - 6000, 12, "Offset", "m"),
        "Ratio",
        curves);
    // Waves graze the fault's vertical face, far beyond 50 degrees, within a wavelength of it.
    for (String label : List.of("ctl local", "ctl cascade", "ctl reference")) {
      assertEquals(
          0,
          worst(curves.get(label), first, left == right ? 0 : 150),
          left == right ? 0.001 : 0.0125,
          label);
    }
    // Uncompensated, a vertical wave is too strong by 1 / T.
    assertTrue(curves.get("none")[n / 2] > 1.04);
    assertTrue(left != right || worst(curves.get("none"), first, 0) > 0.13);
  }
}
