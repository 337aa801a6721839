package org.sifaka.engine.pade;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PadeTest {
  @ParameterizedTest
  @CsvSource({
    "ONE,0.5,2.073,64.36",
    "TWO,0.25,1.164,72.84",
    "THREE,0.7,1.473,56.05",
    "WIDE,0.9,1.869,73.14"
  })
  void theSearchFindsTheThesisTables(Preset preset, double p, double sigma, double dip) {
    Dispersion best = Search.bestSigma(Dispersion.of(preset.pade(), p));
    assertEquals(dip, best.maximumDip(), 0.7);
    assertEquals(sigma, best.sigma(), 0.005);
  }

  @Test
  void amazonasReachesThePublishedDip() {
    assertEquals(38.94, Dispersion.of(Preset.AMAZONAS.pade(), 0.5).maximumDip(), 0.05);
  }

  @Test
  void theBestCoefficientsAreNearTheThesiss() {
    assertArrayEquals(new double[] {0.448, 0.445}, Search.bestCoefficients(), 0.003);
  }

  @Test
  void aFittedSigmaKeepsItsDipWhereTheThesissLosesIt() {
    Pade wide = Preset.WIDE.pade(), fitted = wide.withSigma(Search.fitSigma(wide));
    assertTrue(Dispersion.of(wide, 0.5).maximumDip() < 62);
    for (double p = 0; p < 0.9; p += 0.03) {
      assertTrue(
          Dispersion.of(fitted, p).maximumDip()
              > Search.bestSigma(Dispersion.of(wide, p)).maximumDip() - 1.5,
          "p " + p);
    }
  }

  @Test
  void wideAmplifies() {
    assertEquals(
        -0.0067,
        Dispersion.of(Preset.WIDE.pade(), 0.33).kz(Math.sin(Math.toRadians(44))).im(),
        2e-4);
  }

  @Property(seed = "1", tries = 2000)
  void passiveOperatorsNeverAmplify(
      @ForAll @IntRange(max = 1000) int p,
      @ForAll @IntRange(max = 20_000) int x,
      @ForAll boolean two) {
    assertTrue(
        Dispersion.of((two ? Preset.PASSIVE2 : Preset.PASSIVE).pade(), p / 1000.0)
                .kz(x / 1000.0)
                .im()
            >= 0);
  }

  @Test
  void passiveOperatorsBeatTheThesisAtEveryRatio() {
    for (int i = 20; i <= 95; i++) {
      double p = i / 100.0;
      assertTrue(
          Dispersion.of(Preset.PASSIVE.pade(), p).maximumDip()
              > Search.bestSigma(Dispersion.of(Preset.WIDE.pade(), p)).maximumDip() + 0.5,
          "p " + p);
    }
    for (int i = 0; i <= 95; i++) {
      assertTrue(Dispersion.of(Preset.PASSIVE.pade(), i / 100.0).maximumDip() > 68.5);
      assertTrue(Dispersion.of(Preset.PASSIVE2.pade(), i / 100.0).maximumDip() > 80);
    }
  }

  /** What is kept of evanescent waves is a pin of the manual's figures. */
  @ParameterizedTest
  @CsvSource({"PASSIVE,1,0.33", "PASSIVE2,2,0.40"})
  void theOptimiserDerivesThePresets(Preset preset, int terms, double mostKept) {
    Pade derived = PassiveDesign.derive(terms);
    assertTrue(PassiveDesign.kept(preset.pade()) < mostKept, "of evanescent waves, as in the docs");
    for (double p = 0; p <= 1; p += 0.1) {
      for (double x = 0; x < 0.95; x += 0.1) {
        Complex expected = Dispersion.of(preset.pade(), p).kz(x),
            found = Dispersion.of(derived, p).kz(x);
        assertEquals(expected.re(), found.re(), 1e-4);
        assertEquals(expected.im(), found.im(), 1e-5);
      }
    }
  }
}
