package org.sifaka.engine.internal.tomography;

import java.io.Serializable;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Taper;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.kernel.Fft;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.Frequencies;

/**
 * The linear maps between the forms of a shot in one band. Each form is rows with a sample for each
 * receiver: spectra are the real parts and then the imaginary parts of the band's frequencies, and
 * analytic signals are the same of some times.
 */
final class BandSignals implements Serializable {
  private static final long serialVersionUID = 1;

  final Setting setting;

  /**
   * The band's frequencies, the times of one period of its real traces, and the fewer that its
   * analytic signals need.
   */
  final Sampling frequencies, time, envelopeTime;

  /** From real traces to spectra, and from spectra to analytic signals. */
  final Matrix analysis, analytic;

  /** Gaussian means over a period. */
  final Matrix alongTime;

  /** The end of the record. */
  final double lastTime;

  private final int first;
  private final float[] whitening;

  BandSignals(Observations data, Setting setting, Range band) {
    this.setting = setting;
    double step = data.frequencies.step();
    first = (int) (band.min() / step) + 1;
    int n = Math.max(1, Math.min(data.frequencies.n(), (int) Math.ceil(band.max() / step)) - first);
    frequencies = new Sampling(n, first * step, step);
    int samples = Fft.shortest(2 * (first + n) + 2);
    time = new Sampling(samples, data.time.first(), 1 / (step * samples));
    lastTime = data.time.max();
    envelopeTime = new Sampling(n + 6, time.first(), 1 / (step * (n + 6)));
    whitening = new float[n];
    float floor = Volumes.greatest(data.amplitudes, data.amplitudes.length, Float.MIN_NORMAL) / 100;
    for (int j = 0; j < n; j++) {
      double f = frequencies.at(j);
      whitening[j] =
          (float)
              (100
                  * floor
                  * Taper.ramp((f - band.min()) / (0.25 * band.length()))
                  * Taper.ramp((band.max() - f) / (0.3 * band.length()))
                  / Math.max(floor, data.amplitudes[first + j]));
    }
    analysis =
        new Matrix(
            2 * n,
            time.n(),
            (j, i) -> j < n ? Math.cos(angle(j, time.at(i))) : -Math.sin(angle(j - n, time.at(i))));
    int m = envelopeTime.n();
    analytic =
        new Matrix(
            2 * m,
            2 * n,
            (i, j) -> {
              double angle = angle(j % n, envelopeTime.at(i % m));
              return (i < m) == (j < n)
                  ? Math.cos(angle)
                  : i < m ? -Math.sin(angle) : Math.sin(angle);
            });
    alongTime = Matrix.gaussian(m, 1 / (mean() * envelopeTime.step()));
  }

  private double angle(int j, double t) {
    return 2 * Math.PI * frequencies.at(j) * t;
  }

  /**
   * The same frequencies for the sweeps. They are all but real, since the data is strong at late
   * times, and damping would make more of that.
   */
  Frequencies forSweeps() {
    double step = frequencies.step();
    return new Frequencies(
        time,
        time.n(),
        new Band(
            frequencies.min() + step / 4,
            0,
            frequencies.max() + step / 4,
            frequencies.max() + step / 2),
        1e-3 * step);
  }

  /** The middle of the band. */
  double mean() {
    return (frequencies.min() + frequencies.max()) / 2;
  }

  /** The white spectra of a shot of {@link Observations}. */
  float[][] spectra(Shot shot) {
    int n = frequencies.n();
    float[][] spectra = new float[2 * n][],
        re = shot.traces().readColumns(first, n),
        im = shot.traces().readColumns(shot.traces().planeSize() / 2 + first, n);
    for (int j = 0; j < spectra.length; j++) {
      spectra[j] = new float[re[0].length];
      Matrix.add(spectra[j], whitening[j % n], j < n ? re[j] : im[j - n]);
    }
    return spectra;
  }

  /** What each receiver of such a shot stands for, which is 0 for a dead trace. */
  static float[] cover(Shot shot) {
    return shot.traces().readColumns(shot.traces().planeSize() - 1, 1)[0];
  }

  /** The real traces that are migrated of it. */
  Shot migrated(Shot shot) {
    float[][] spectra = spectra(shot);
    float[] weights = cover(shot);
    for (int r = 0; r < weights.length; r++) {
      weights[r] *= (float) setting.taper(shot.spread(), r);
    }
    for (float[] row : spectra) {
      for (int r = 0; r < row.length; r++) {
        row[r] *= weights[r];
      }
    }
    return new Shot(shot.spread(), Volume.ofColumns(analysis.transposeTimes(spectra)));
  }
}
