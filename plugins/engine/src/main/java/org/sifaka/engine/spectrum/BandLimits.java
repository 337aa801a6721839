package org.sifaka.engine.spectrum;

/**
 * The ends of a band that the user has fixed.
 *
 * @param fmin the lower end, or NaN to leave it open
 * @param fmax the upper end, or NaN to leave it open
 */
public record BandLimits(double fmin, double fmax) {
  /** Both ends are left to the job. */
  public static final BandLimits OPEN = new BandLimits(Double.NaN, Double.NaN);

  /** Whether they leave nothing to the data. */
  public boolean areBothGiven() {
    return !Double.isNaN(fmin + fmax);
  }

  /** The band when nothing is known of the data: an open end is zero, or Nyquist. */
  public Band fixed(double dt) {
    return Band.between(
        Double.isNaN(fmin) ? 0 : fmin, Double.isNaN(fmax) ? 0.5 / dt : Math.min(fmax, 0.5 / dt));
  }

  /** The band with its open ends taken from another, where that leaves anything. */
  public Band within(Band found, double dt) {
    Band given =
        new BandLimits(fmin, Double.isNaN(fmax) && !(fmin >= found.high()) ? found.end() : fmax)
            .fixed(dt);
    if (Double.isNaN(fmin) && found.low() < given.high()) {
      return new Band(
          found.start(),
          found.low(),
          Double.isNaN(fmax) ? found.high() : given.high(),
          given.end());
    }
    return given;
  }
}
