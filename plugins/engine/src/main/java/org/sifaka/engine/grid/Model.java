package org.sifaka.engine.grid;

/**
 * A property of the earth, such as velocity or Q, at any point. Velocity and Q are interpolated
 * linearly in their reciprocals. Outside the model, the value at its nearest edge is used.
 *
 * @param grid its axes; an axis of one sample means that it does not vary that way
 * @param values a plane for each depth
 * @param scale what turns the values into the job's units
 */
public record Model(Grid grid, Volume values, double scale) {
  /** Checks the shape. */
  public Model {
    if (values.planes() != grid.z().n() || values.planeSize() != grid.traces()) {
      throw new IllegalArgumentException("the model's samples do not match its grid");
    }
  }

  /** A model from its traces, {@code traces[position][depth]}. */
  public Model(Grid grid, float[][] traces) {
    this(grid, Volume.ofColumns(traces), 1);
  }

  /** The same value everywhere. */
  public static Model constant(double value) {
    return new Model(
        new Grid(Sampling.POINT, Sampling.POINT), Volume.of(new float[][] {{1}}), value);
  }

  /** Every value times a factor, such as one half for zero offset. */
  public Model times(double factor) {
    return new Model(grid, values, scale * factor);
  }

  /** The longest depth step that does not pass over any of its rows. */
  public double finestStep() {
    return grid.z().n() == 1 ? Double.POSITIVE_INFINITY : grid.z().spacing();
  }

  /** Reads the reciprocal on a lateral grid, one depth at a time. */
  public Reciprocal reciprocal(Sampling x, Sampling y) {
    return new Reciprocal(this, x, y);
  }
}
