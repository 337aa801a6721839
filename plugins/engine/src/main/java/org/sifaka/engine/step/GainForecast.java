package org.sifaka.engine.step;

import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.pade.Dispersion;

/** How much an FFD operator could amplify a wave that met its worst angle all the way down. */
final class GainForecast {
  private static final int INTERVALS = 20;

  private GainForecast() {}

  /** The greatest, over columns, of the product of each cell's worst gain. */
  static double worst(Ffd method, Medium medium, double frequency) {
    double[] perWavelength = new double[INTERVALS + 1];
    for (int i = 0; i <= INTERVALS; i++) {
      perWavelength[i] = Math.log(Dispersion.of(method.pade(), (double) i / INTERVALS).worstGain());
    }
    float[] s = new float[medium.slowness().planeSize()];
    double[] exponent = new double[s.length];
    double worst = 0;
    for (int level = 0; level + 1 < medium.levels().count(); level++) {
      medium.slowness().read(level, 0, s, 0, s.length);
      float most = 0;
      for (float slowness : s) {
        most = Math.max(most, slowness);
      }
      double cycles = frequency * medium.levels().thickness(level);
      for (int i = 0; i < s.length; i++) {
        exponent[i] +=
            cycles
                * s[i]
                * perWavelength[(int) (INTERVALS * method.fraction() * s[i] / most + 0.5)];
        worst = Math.max(worst, exponent[i]);
      }
    }
    return Math.exp(worst);
  }
}
