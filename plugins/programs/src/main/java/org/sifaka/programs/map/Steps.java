package org.sifaka.programs.map;

import org.sifaka.engine.grid.Sampling;
import org.sifaka.rsf.Numbers;

/** Even axes from rounded coordinates. */
public final class Steps {
  private Steps() {}

  /** An axis with the fewest digits that move none of its samples by over a hundredth of a step. */
  public static Sampling tidy(int n, double first, double step) {
    double slack = Math.abs(step) / 200;
    return new Sampling(n, rounded(first, slack), rounded(step, slack / n));
  }

  /** The number of fewest digits within some slack of another. */
  public static double rounded(double value, double slack) {
    for (int digits = 1; digits < 12 && Math.abs(value) > slack; digits++) {
      double rounded = Double.parseDouble(Numbers.format(value, digits));
      if (Math.abs(rounded - value) <= slack) {
        return rounded;
      }
    }
    return Math.abs(value) > slack ? value : 0;
  }
}
