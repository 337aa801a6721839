package org.sifaka.engine.spectrum;

import java.io.Serializable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.kernel.Fft;

/**
 * The complex frequencies {@code (first + j) step + i damping} of a job.
 *
 * <p>Data is weighted by exp(+damping t) before its transform, and each depth step takes the weight
 * off again as it advances the wave. A wave that wraps round the period has by then lost a factor
 * exp(damping period), so the period need be little longer than the data.
 *
 * @param time the data's time axis
 * @param period the length of the transform
 * @param band the weights of the frequencies
 * @param damping the imaginary part of every angular frequency
 */
public record Frequencies(Sampling time, int period, Band band, double damping)
    implements Serializable {
  /** The most samples in the period. */
  public static final int MOST = 1 << 22;

  /**
   * How much weaker a wave is for each wrap. More would also magnify the ringing of late events,
   * which the band's tapers spread toward time zero.
   */
  private static final double WRAP_LOSS = 100;

  /**
   * Frequencies for data that is to be shifted by as much as {@code shift}. The period covers time
   * zero, the data, the shift, and a gap for that ringing.
   */
  public static Frequencies of(Sampling time, Band band, double shift) {
    double dt = time.step(), start = time.first();
    double span = Math.max(time.max() + dt - Math.min(0, start), shift - start) / dt;
    double ringing = band.start() > 0 ? 1 / ((band.low() - band.start()) * dt) : 0;
    double samples = span + Math.max(Math.max(32, 0.1 * span), Math.min(span, ringing));
    if (!(dt > 0 && samples <= MOST)) {
      throw new IllegalArgumentException(
          "time zero, the data and the model's travel time span "
              + Math.round(span)
              + " samples, over the limit of "
              + MOST
              + "; check the time axis and the velocity's unit");
    }
    int period = Fft.shortest((int) Math.ceil(samples));
    return new Frequencies(time, period, band, Math.log(WRAP_LOSS) / (period * dt));
  }

  /** The same frequencies all but real, for sums of energy, which have no time to wrap. */
  public Frequencies undamped() {
    return new Frequencies(time, period, band, damping / 1000);
  }

  /** The step in angular frequency. */
  public double step() {
    return 2 * Math.PI / (period * time.step());
  }

  /** The first bin. */
  public int first() {
    return (int) (2 * Math.PI * band.start() / step());
  }

  /** The number of bins. They stop below Nyquist, and where the taper has fallen to 0.5%. */
  public int count() {
    double end = band.end() - 0.045 * (band.end() - band.high());
    int last = Math.min((period - 1) / 2, (int) (2 * Math.PI * end / step()));
    return Math.max(1, last - first() + 1);
  }

  /** The number of blocks, each of {@code lanes} frequencies. */
  public int blocks(int lanes) {
    return (count() + lanes - 1) / lanes;
  }

  /** The band's weight on frequency j, such that the sum of real parts is the inverse transform. */
  public double weight(int j) {
    return j < count() ? share(j) * band.weight(hertz(j)) : 0;
  }

  /** The imaginary part of that weight at the complex frequency, to first order. */
  double imaginaryWeight(int j) {
    return share(j) * band.slope(hertz(j)) * damping / (2 * Math.PI);
  }

  private double share(int j) {
    return (first() + j == 0 ? 1.0 : 2.0) / period;
  }

  private double hertz(int j) {
    return (first() + j) * step() / (2 * Math.PI);
  }
}
