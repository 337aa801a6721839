package org.sifaka.engine.grid;

import java.io.Serializable;

/**
 * The depths that a wavefield visits, in order.
 *
 * @param depths of each level
 * @param rows the output row that each level makes, or -1
 */
public record Levels(double[] depths, int[] rows) implements Serializable {
  /** The most levels of one job. */
  public static final int MOST = 1_000_000;

  /**
   * From a start through every depth of an output axis, in the axis's direction, by steps no longer
   * than {@code finestStep}. Rows behind the start get no level.
   */
  public static Levels through(double start, Sampling output, double finestStep) {
    double parts = Math.max(1, Math.ceil(output.spacing() / finestStep - 0.01));
    Sampling lattice = new Sampling(1, output.first(), output.step() / parts);
    double from = lattice.index(start), last = (output.n() - 1) * parts;
    if (last - from >= MOST) {
      throw new IllegalArgumentException(
          "the job has "
              + Math.round(last - from)
              + " depth steps, over the limit of "
              + MOST
              + "; check the depths and their unit");
    }
    int count = 1 + (int) Math.max(0, last - Math.floor(from));
    Levels levels = new Levels(new double[count], new int[count]);
    for (int i = 0; i < count; i++) {
      double k = i == 0 ? from : Math.floor(from) + i;
      levels.depths[i] = lattice.first() + k * lattice.step();
      levels.rows[i] = k >= 0 && k <= last && k % parts == 0 ? (int) (k / parts) : -1;
    }
    return levels;
  }

  /** The number of levels. */
  public int count() {
    return depths.length;
  }

  /** The length of the step from a level to the next. */
  public float thickness(int level) {
    return (float) Math.abs(depths[level + 1] - depths[level]);
  }
}
