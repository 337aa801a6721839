package org.sifaka.engine.pade;

import java.io.Serializable;

/**
 * The finite-difference part of an FFD step. With X the sine of the angle and p = v_ref / v,
 *
 * <pre>kz / (w s) = sqrt(1 - p^2 X^2) / p + (p - 1) / p - sum (1 - p) A X^2 / (1 - B sigma X^2)
 * </pre>
 */
public sealed interface Pade extends Serializable {
  /** The fractions at a velocity ratio. */
  Term[] terms(double p);

  /** The factor on every B. */
  Polynomial sigma();

  /** The same fractions with another sigma(p). */
  Pade withSigma(Polynomial other);

  /**
   * The published family: constant real coefficients with a rotated branch cut.
   *
   * @param a the real numerators
   * @param b the real denominators
   * @param alpha the rotation in degrees
   * @param sigma the factor on every B
   */
  record Rotated(double[] a, double[] b, double alpha, Polynomial sigma) implements Pade {
    /** Checks that the terms are whole. */
    public Rotated {
      if (a.length == 0 || a.length != b.length) {
        throw new IllegalArgumentException("each term needs one numerator and one denominator");
      }
    }

    /** The Padé series: a = 2 sin^2(t) / (2 N + 1) and b = cos^2(t), with t = n pi / (2 N + 1). */
    public static Rotated series(int terms, double alpha, Polynomial sigma) {
      double[] a = new double[terms], b = new double[terms];
      for (int n = 0; n < terms; n++) {
        b[n] = Math.pow(Math.cos((n + 1) * Math.PI / (2 * terms + 1)), 2);
        a[n] = 2 * (1 - b[n]) / (2 * terms + 1);
      }
      return new Rotated(a, b, alpha, sigma);
    }

    @Override
    public Term[] terms(double p) {
      Term[] terms = new Term[a.length];
      for (int n = 0; n < a.length; n++) {
        terms[n] = Term.rotated(a[n], b[n], alpha);
      }
      return terms;
    }

    @Override
    public Pade withSigma(Polynomial other) {
      return new Rotated(a, b, alpha, other);
    }
  }

  /**
   * Operators that cannot amplify: A is real and positive and Im B is negative, so Im kz >= 0.
   *
   * @param a each term's A
   * @param b each term's modulus of B
   * @param degrees how far each B is turned below the real axis
   * @param sigma the factor on every B
   */
  record Passive(Polynomial[] a, Polynomial[] b, double degrees, Polynomial sigma) implements Pade {
    @Override
    public Term[] terms(double p) {
      Term[] terms = new Term[a.length];
      for (int n = 0; n < a.length; n++) {
        terms[n] = new Term(new Complex(a[n].at(p), 0), Complex.polar(b[n].at(p), -degrees));
      }
      return terms;
    }

    @Override
    public Pade withSigma(Polynomial other) {
      return new Passive(a, b, degrees, other);
    }
  }
}
