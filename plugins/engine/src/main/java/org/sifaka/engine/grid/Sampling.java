package org.sifaka.engine.grid;

import java.io.Serializable;

/**
 * Evenly spaced coordinates.
 *
 * @param n the number of samples
 * @param first the first coordinate
 * @param step the spacing, which may be negative
 */
public record Sampling(int n, double first, double step) implements Serializable {
  /** An axis that is not there, such as y in 2-D. */
  public static final Sampling POINT = new Sampling(1, 0, 1);

  /** Checks the sampling. */
  public Sampling {
    if (n < 1 || step == 0 || !Double.isFinite(first + step)) {
      throw new IllegalArgumentException(
          "a sampling needs n >= 1 and a finite step other than 0, not n = " + n + " and " + step);
    }
  }

  /** The coordinate of a sample. */
  public double at(int index) {
    return first + step * index;
  }

  /** The fractional index of a coordinate; whole where it is so but for rounding in headers. */
  public double index(double coordinate) {
    double index = (coordinate - first) / step;
    return Math.abs(index - Math.rint(index)) < 1e-3 ? Math.rint(index) : index;
  }

  /** The least coordinate. */
  public double min() {
    return Math.min(first, at(n - 1));
  }

  /** The greatest coordinate. */
  public double max() {
    return Math.max(first, at(n - 1));
  }

  /** From the one to the other. */
  public Range range() {
    return new Range(min(), max());
  }

  /** The distance between samples. */
  public double spacing() {
    return Math.abs(step);
  }

  /** The same coordinates, least first. */
  public Sampling ascending() {
    return new Sampling(n, min(), spacing());
  }
}
