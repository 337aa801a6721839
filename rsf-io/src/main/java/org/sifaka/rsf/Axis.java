package org.sifaka.rsf;

/**
 * One axis of a file: n samples from o, d apart. A label or unit that is not given is empty.
 *
 * @param n the number of samples
 * @param o the first coordinate
 * @param d the step, which may be negative
 * @param label what the axis measures
 * @param unit the unit of o and d
 */
public record Axis(long n, double o, double d, String label, String unit) {
  /** The most axes that a file has. */
  public static final int MOST = 9;

  /** An axis without label or unit. */
  public Axis(long n, double o, double d) {
    this(n, o, d, "", "");
  }

  /** The coordinate of a sample. */
  public double at(long index) {
    return o + d * index;
  }
}
