package org.sifaka.engine.pade;

import java.io.Serializable;

/**
 * A smooth function of the velocity ratio: {@code c[0] + c[1] p + ... + log ln(1.0001 - p)}.
 *
 * @param log the weight of the logarithm, which two of the published fits have
 * @param c the coefficients, constant first
 */
public record Polynomial(double log, double[] c) implements Serializable {
  /** A plain polynomial. */
  public static Polynomial of(double... c) {
    return new Polynomial(0, c.clone());
  }

  /** Its value. */
  public double at(double p) {
    double sum = 0;
    for (int i = c.length - 1; i >= 0; i--) {
      sum = sum * p + c[i];
    }
    return log == 0 ? sum : sum + log * Math.log(1.0001 - p);
  }
}
