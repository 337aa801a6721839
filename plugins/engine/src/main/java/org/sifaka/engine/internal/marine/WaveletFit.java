package org.sifaka.engine.internal.marine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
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
 *
 * Deeper primaries that come near a multiple add to c at their own lags, so c / f is first kept to
 * the lags round its strongest.
 */
public final class WaveletFit {
  /**
   * In periods from the middle of the guess: where the wavelet fades in, and where it fades out.
   */
  private static final double FIRST = -1.6, FULL = -0.8, LATE = 2.2, LAST = 3.6;

  /** The damping of the wavelet's samples, over the greatest gain of their equations. */
  private static final double RIDGE = 0.02;

  /** The Gaussian window on the lags of c / f, in periods. */
  private static final double LAGS = 1.2;

  /** A frequency's equations are weighted by this power of the multiples' energy. */
  private static final double TRUST = 0.4;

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
    Complex[] inverses = new Complex[ratios.length];
    double[] weights = new double[ratios.length];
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
      boolean told = determinant > 1e-4 * aa * bb && f.norm() > 0;

      inverses[j] = told ? c.divide(f) : Complex.ZERO;
      weights[j] = told ? Math.sqrt(bb) * f.norm() : 0;
    }
    double lag = strongestLag(inverses, weights, job.water().period()),
        width = 1 / (LAGS * job.water().period() * frequencies.step());
    for (int j = 0; j < ratios.length; j++) {
      Complex mean = mean(inverses, weights, j, width, lag);
      strengths[j] = Math.pow(weights[j] * mean.norm(), 2);
      ratios[j] = strengths[j] > 0 ? mean.reciprocal() : Complex.ZERO;
    }
  }

  /** The advance by which the modelled multiples fit the data best. */
  private double strongestLag(Complex[] inverses, double[] weights, double period) {
    double[] energies = Arrays.stream(weights).map(weight -> weight * weight).toArray();
    return IntStream.rangeClosed((int) (20 * FIRST), (int) (20 * LAST))
        .mapToObj(i -> i * period / 20)
        .max(
            Comparator.comparingDouble(
                lag -> mean(inverses, energies, 0, Double.POSITIVE_INFINITY, lag).norm()))
        .orElseThrow();
  }

  /**
   * The weighted mean of a spectrum under a Gaussian round one frequency, which follows the phase
   * of an advance.
   */
  private Complex mean(Complex[] values, double[] weights, int middle, double width, double lag) {
    double re = 0, im = 0, sum = Double.MIN_NORMAL;
    for (int k = 0; k < values.length; k++) {
      double weight = weights[k] * Math.exp(-Math.pow((k - middle) / width, 2) / 2),
          turn = (middle - k) * frequencies.step() * lag,
          cos = Math.cos(turn),
          sin = Math.sin(turn);
      re += weight * (values[k].getReal() * cos - values[k].getImaginary() * sin);
      im += weight * (values[k].getReal() * sin + values[k].getImaginary() * cos);
      sum += weight;
    }
    return new Complex(re / sum, im / sum);
  }

  /** Whether any multiples were modelled at all. */
  public boolean isTold() {
    return Arrays.stream(strengths).anyMatch(strength -> strength > 0);
  }

  /**
   * How far the guess is from what the multiples tell: |r - 1| over the greater of |r| and 1, with
   * r the mean of f / c where they are strong.
   */
  public double misfit() {
    Complex mean = Complex.ZERO;
    double all = Arrays.stream(strengths).sum();
    for (int j = 0; j < ratios.length; j++) {
      mean = mean.add(ratios[j].multiply(strengths[j] / all));
    }

    return mean.subtract(1).norm() / Math.max(1, mean.norm());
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
          trust = Math.pow(strengths[j] / strongest, TRUST);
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
