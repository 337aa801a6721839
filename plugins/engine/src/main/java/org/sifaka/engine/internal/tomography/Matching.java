package org.sifaka.engine.internal.tomography;

import java.io.Serializable;
import java.util.Arrays;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.wave.Screen;

/**
 * The zero-phase filter, smooth in offset, that gives the prediction the data's spectrum.
 *
 * @param offsets where it is tabulated
 * @param gains for each of those, a factor for each frequency
 */
record Matching(Sampling offsets, float[][] gains) implements Serializable {
  /** Its width in offset, in wavelengths and in steps of its table. */
  private static final double WIDTH = 1.6, STEPS = 4;

  /** The filter that changes nothing. */
  static Matching none(BandSignals band) {
    double step = WIDTH / STEPS * band.setting.wavelength(),
        far = Math.hypot(band.setting.farthest()[0], band.setting.farthest()[1]);
    float[][] gains = new float[(int) (far / step) + 2][band.frequencies.n()];
    Arrays.stream(gains).forEach(row -> Arrays.fill(row, 1));
    return new Matching(new Sampling(gains.length, 0, step), gains);
  }

  /** Filters spectra in place. That is its own transpose. */
  void apply(float[][] spectra, Spread spread) {
    for (int r = 0; r < spectra[0].length; r++) {
      double at = Setting.offset(spread, r) / offsets.step();
      float[] near = gains[(int) at], far = gains[(int) at + 1];
      float share = (float) (at - (int) at);
      for (int j = 0; j < near.length; j++) {
        float gain = near[j] + share * (far[j] - near[j]);
        spectra[j][r] *= gain;
        spectra[near.length + j][r] *= gain;
      }
    }
  }

  /** The power of some spectra, with a row for each of its offsets. */
  float[][] powers(float[][] spectra, Spread spread) {
    int n = spectra.length / 2;
    float[][] powers = new float[offsets.n()][n];
    for (int r = 0; r < spectra[0].length; r++) {
      float[] row = powers[(int) Math.round(Setting.offset(spread, r) / offsets.step())];
      for (int j = 0; j < spectra.length; j++) {
        row[j % n] += spectra[j][r] * spectra[j][r];
      }
    }
    return powers;
  }

  /**
   * A better one, from a volume whose planes are such rows for the data, then for what this one
   * made of the prediction.
   */
  Matching improved(Volume powers, BandSignals band) {
    int n = band.frequencies.n();
    Matrix alongFrequency = Matrix.gaussian(n, band.setting.peak() / 20 / band.frequencies.step()),
        alongOffset = Matrix.gaussian(offsets.n(), STEPS);
    float[][]
        wanted = alongOffset.times(Matrix.turned(alongFrequency.times(powers.readColumns(0, n)))),
        found = alongOffset.times(Matrix.turned(alongFrequency.times(powers.readColumns(n, n))));
    for (int h = 0; h < found.length; h++) {
      float floor = 1e-3f * Screen.mean(found[h]);
      for (int j = 0; j < n; j++) {
        found[h][j] =
            gains[h][j] * (floor > 0 ? (float) Math.sqrt(wanted[h][j] / (found[h][j] + floor)) : 1);
      }
    }
    return new Matching(offsets, found);
  }
}
