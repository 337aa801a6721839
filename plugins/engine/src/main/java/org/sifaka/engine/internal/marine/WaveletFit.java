package org.sifaka.engine.internal.marine;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Taper;
import org.sifaka.engine.internal.volume.Total;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Wavelet;

/**
 * The wavelet, from the sea floor and its multiples. An image that was made with a wrong wavelet r
 * is wrong by some filter, and so are the a and b of a {@link WaveletSum}. At each frequency the
 * data is fitted by d = f a + c b, and that filter cancels in
 *
 * <pre>w = r f / c</pre>
 */
public final class WaveletFit {
  /**
   * In periods from the middle of the guess: where the wavelet fades in, and where it fades out.
   */
  private static final double FIRST = -1.6, FULL = -0.8, LATE = 2.2, LAST = 3.6;

  /** The damping of the wavelet's samples, over the greatest gain of their equations. */
  private static final double RIDGE = 0.01;

  private static final int MOST_SAMPLES = 256;

  private final Wavelet guess;
  private final Frequencies frequencies;

  /** For each frequency, f / c, and the energy of c b. */
  private final Complex[] ratios;

  private final double[] strengths;

  /** From the result of a sum. */
  public WaveletFit(WaveletSum job, Volume sum) {
    guess = job.fit().job().wavelet();
    frequencies = job.frequencies();
    ratios = new Complex[frequencies.count()];
    strengths = new double[ratios.length];
    for (int j = 0; j < ratios.length; j++) {
      int at = j;
      Complex[] p = new Complex[WaveletSum.PAIRS.size()];
      Arrays.setAll(
          p,
          i ->
              new Complex(
                  Total.of(sum, WaveletSum.place(at, i)),
                  Total.of(sum, WaveletSum.place(at, i) + 1)));
      double aa = p[0].getReal(),
          bb = p[2].getReal(),
          determinant = aa * bb - Math.pow(p[1].norm(), 2);
      Complex f = p[3].multiply(bb).subtract(p[1].multiply(p[4])).divide(determinant),
          c = p[4].multiply(aa).subtract(p[1].conjugate().multiply(p[3])).divide(determinant);
      boolean told = determinant > 1e-4 * aa * bb && c.norm() > 0;
      ratios[j] = told ? f.divide(c) : Complex.ZERO;
      strengths[j] = told ? bb * Math.pow(c.norm(), 2) : 0;
    }
  }

  /** Whether any multiples were modelled at all. */
  public boolean isTold() {
    return Arrays.stream(strengths).anyMatch(strength -> strength > 0);
  }

  /**
   * How far the guess is from what the multiples say: |f / c - 1| over |f / c| or 1, where they are
   * strong.
   */
  public double misfit() {
    double error = 0;
    for (int j = 0; j < ratios.length; j++) {
      error += strengths[j] * ratios[j].subtract(1).norm() / Math.max(1, ratios[j].norm());
    }
    return error / Arrays.stream(strengths).sum();
  }

  /** The times on which a wavelet is found from a guess, whose scales are those of some water. */
  public static Sampling times(Water water, double dataStep) {
    double step = dataStep * Math.ceil((LAST - FIRST) * water.period() / dataStep / MOST_SAMPLES),
        first = Math.floor((water.delay() + FIRST * water.period()) / step),
        last = Math.ceil((water.delay() + LAST * water.period()) / step);
    return new Sampling((int) (last - first) + 1, first * step, step);
  }

  /**
   * The short wavelet that is nearest to w where the multiples are strong, and to zero where they
   * are not.
   */
  public Wavelet wavelet(Water water) {
    Sampling times = times(water, frequencies.time().step());
    double[] window = new double[times.n()];
    Arrays.setAll(
        window,
        i -> {
          double periods = (times.at(i) - water.delay()) / water.period();
          return Taper.ramp((periods - FIRST) / (FULL - FIRST))
              * Taper.ramp((LAST - periods) / (LAST - LATE));
        });
    RealMatrix rows = MatrixUtils.createRealMatrix(2 * ratios.length, window.length);
    RealVector wanted = MatrixUtils.createRealVector(2 * ratios.length);
    double strongest = Arrays.stream(strengths).max().orElseThrow();
    for (int j = 0; j < ratios.length; j++) {
      double w = (frequencies.first() + j) * frequencies.step(),
          trust = Math.pow(strengths[j] / strongest, 0.25);
      var own = guess.conjugateSpectrum(w, 0);
      Complex value =
          ratios[j].multiply(new Complex(own.re(), -own.im())).multiply(trust / times.step());
      wanted.setEntry(2 * j, value.getReal());
      wanted.setEntry(2 * j + 1, value.getImaginary());
      for (int i = 0; i < window.length; i++) {
        rows.setEntry(2 * j, i, trust * window[i] * Math.cos(w * times.at(i)));
        rows.setEntry(2 * j + 1, i, -trust * window[i] * Math.sin(w * times.at(i)));
      }
    }
    RealMatrix normal = rows.transposeMultiply(rows);
    double ridge = RIDGE * new SingularValueDecomposition(normal).getNorm();
    RealVector solution =
        MatrixUtils.inverse(
                normal.add(
                    MatrixUtils.createRealIdentityMatrix(window.length).scalarMultiply(ridge)))
            .operate(rows.preMultiply(wanted));
    float[] samples = new float[window.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (window[i] * solution.getEntry(i));
    }
    return new Wavelet(times, samples);
  }
}
