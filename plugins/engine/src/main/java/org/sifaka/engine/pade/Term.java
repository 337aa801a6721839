package org.sifaka.engine.pade;

import java.io.Serializable;

/**
 * One fraction of the expansion, {@code A X^2 / (1 - B sigma X^2)}.
 *
 * @param a A
 * @param b B
 */
public record Term(Complex a, Complex b) implements Serializable {
  /**
   * Real Padé coefficients with the branch cut turned by alpha degrees:
   *
   * <pre>
   * A = a exp(-i alpha / 2) / (1 + b (exp(-i alpha) - 1))^2
   * B = b exp(-i alpha) / (1 + b (exp(-i alpha) - 1))
   * </pre>
   */
  public static Term rotated(double a, double b, double alpha) {
    Complex below = Complex.polar(b, -alpha).plus(1 - b);
    return new Term(
        Complex.polar(a, -alpha / 2).over(below.times(below)),
        Complex.polar(b, -alpha).over(below));
  }

  /** Its value at a squared sine. */
  public Complex at(double sigma, double x2) {
    return a.times(x2).over(b.times(-sigma * x2).plus(1));
  }
}
