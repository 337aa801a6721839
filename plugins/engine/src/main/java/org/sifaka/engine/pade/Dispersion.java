package org.sifaka.engine.pade;

/**
 * The dispersion relation of an operator at one velocity ratio.
 *
 * @param terms its fractions
 * @param p the reference velocity over the true one; 0 for finite differences alone
 * @param sigma the factor on every B
 */
public record Dispersion(Term[] terms, double p, double sigma) {
  /** The relative error of the real part that ends the usable dips. */
  public static final double TOLERANCE = 0.01;

  private static final double SCAN_DEGREES = 0.25;

  /** An operator with its own sigma. */
  public static Dispersion of(Pade pade, double p) {
    return new Dispersion(pade.terms(p), p, pade.sigma().at(p));
  }

  /** The same with another sigma. */
  public Dispersion withSigma(double other) {
    return new Dispersion(terms, p, other);
  }

  /** kz / (w s) at X = kx / (w s). A positive imaginary part damps. */
  public Complex kz(double x) {
    // (sqrt(1 - p^2 X^2) + p - 1) / p, in a form that also holds at p = 0.
    double root = 1 - p * p * x * x;
    double re = root >= 0 ? 1 - p * x * x / (1 + Math.sqrt(root)) : 1 - 1 / p;
    double im = root >= 0 ? 0 : Math.sqrt(-root) / p;
    for (Term term : terms) {
      Complex value = term.at(sigma, x * x);
      re -= (1 - p) * value.re();
      im -= (1 - p) * value.im();
    }
    return new Complex(re, im);
  }

  /** The relative error of the real part at an angle. */
  public double error(double degrees) {
    double angle = Math.toRadians(degrees);
    return kz(Math.sin(angle)).re() / Math.cos(angle) - 1;
  }

  /** The angle at which the error first passes 1%. */
  public double maximumDip() {
    return maximumDip(TOLERANCE);
  }

  /** The angle at which the error first passes a tolerance. */
  public double maximumDip(double tolerance) {
    double good = 0;
    while (good + SCAN_DEGREES < 90 && Math.abs(error(good + SCAN_DEGREES)) <= tolerance) {
      good += SCAN_DEGREES;
    }
    for (double step = SCAN_DEGREES / 2; step > 1e-4; step /= 2) {
      good += Math.abs(error(good + step)) <= tolerance ? step : 0;
    }
    return good;
  }

  /** What a wave's amplitude is multiplied by over one wavelength of depth. */
  public double gain(double x) {
    return Math.exp(-2 * Math.PI * kz(x).im());
  }

  /** The greatest {@link #gain} of any wave, evanescent ones included; 1 if none grows. */
  public double worstGain() {
    double worst = 1;
    for (int i = 1; i <= 300; i++) {
      worst = Math.max(worst, gain(0.01 * i - 0.003)); // off the round numbers, where poles lie
    }
    return worst;
  }
}
