package org.sifaka.engine.pade;

import java.io.Serializable;

/**
 * A complex number. Every filter's start-up builds its coefficients with these, so it is kept free
 * of any library.
 *
 * @param re the real part
 * @param im the imaginary part
 */
public record Complex(double re, double im) implements Serializable {
  /** A modulus turned by an angle in degrees. */
  public static Complex polar(double modulus, double degrees) {
    return new Complex(
        modulus * Math.cos(Math.toRadians(degrees)), modulus * Math.sin(Math.toRadians(degrees)));
  }

  /** The sum with a real number. */
  public Complex plus(double x) {
    return new Complex(re + x, im);
  }

  /** The product with a real number. */
  public Complex times(double x) {
    return new Complex(re * x, im * x);
  }

  /** The product. */
  public Complex times(Complex z) {
    return new Complex(re * z.re - im * z.im, re * z.im + im * z.re);
  }

  /** The quotient. */
  public Complex over(Complex z) {
    return times(new Complex(z.re, -z.im)).times(1 / (z.re * z.re + z.im * z.im));
  }

  /** The principal square root. */
  public Complex sqrt() {
    double modulus = Math.sqrt(re * re + im * im);
    return new Complex(
        Math.sqrt((modulus + re) / 2), Math.copySign(Math.sqrt((modulus - re) / 2), im));
  }
}
