package org.sifaka.engine.spectrum;

import java.io.Serializable;

/**
 * A pass band with cosine tapers, in cycles per unit of time.
 *
 * @param start where it rises from zero
 * @param low where it reaches one
 * @param high where it begins to fall
 * @param end where it is zero again
 */
public record Band(double start, double low, double high, double end) implements Serializable {
  /** The share of the energy that an automatic band may leave to its upper taper and beyond. */
  private static final double TAIL = 2e-5;

  /** The share of a band that a taper takes. */
  private static final double TAPER = 0.1;

  /** Everything from one frequency to another, with the tapers inside. */
  public static Band between(double start, double end) {
    if (!(start >= 0 && end > start)) {
      throw new IllegalArgumentException(
          "the band is empty: fmin is "
              + (float) start
              + " and fmax, at most Nyquist, is "
              + (float) end);
    }
    double taper = TAPER * (end - start);
    return new Band(start, start + Math.min(start, taper), end - taper, end);
  }

  /** The band that holds nearly all of a power spectrum, whose bins are {@code step} apart. */
  public static Band holding(double[] power, double step, double nyquist, double tail) {
    double total = 0;
    for (double p : power) {
      total += p;
    }
    int high = power.length - 1, low = 0;
    for (double above = power[high]; high > 1 && above <= tail * total; ) {
      above += power[--high];
    }
    for (double below = power[0]; low < high && below <= 0.1 * tail * total; ) {
      below += power[++low];
    }
    double end = Math.min(nyquist, (1 + TAPER) * (high + 1) * step);
    // A low cut rings for long and saves little, unless the data is narrow-band, as radar is.
    double from = low > high / 4 && total > 0 ? (low - 1) * step : 0;
    return new Band(0.7 * from, Math.min(from, end / (1 + TAPER)), end / (1 + TAPER), end);
  }

  /** The same for data. */
  public static Band holding(double[] power, double step, double nyquist) {
    return holding(power, step, nyquist, TAIL);
  }

  /** The weight of a frequency. */
  public double weight(double f) {
    return (1 + Math.cos(angle(f))) / 2;
  }

  /** The derivative of the weight. */
  double slope(double f) {
    double angle = angle(f);
    return angle == 0 || angle == Math.PI
        ? 0
        : Math.sin(angle) * Math.PI / 2 / (f < low ? low - start : high - end);
  }

  private double angle(double f) {
    double outside = f < low ? (low - f) / (low - start) : f > high ? (f - high) / (end - high) : 0;
    return Math.PI * Math.min(1, outside);
  }
}
