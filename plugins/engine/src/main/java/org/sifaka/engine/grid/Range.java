package org.sifaka.engine.grid;

import java.io.Serializable;

/**
 * The coordinates from one to another.
 *
 * @param min the least
 * @param max the greatest
 */
public record Range(double min, double max) implements Serializable {
  /** One coordinate alone. */
  public static Range at(double coordinate) {
    return new Range(coordinate, coordinate);
  }

  /** The least range that holds this one and another. */
  public Range with(Range other) {
    return new Range(Math.min(min, other.min), Math.max(max, other.max));
  }

  /** From end to end. */
  public double length() {
    return max - min;
  }
}
