package org.sifaka.programs.input;

import org.sifaka.engine.grid.Volume;

/**
 * Air in a velocity model: zeros, or the speed of sound in air, from the top of a column down to
 * the ground. No wave of the survey travels there, so it takes the velocity of the ground below it.
 */
final class Air {
  /** For each column, the first row of rock. */
  private final int[] ground;

  private final Volume values;
  private boolean zeros;

  /** Finds it. The factor turns the values into m/s, or into km/s or ft/s if they name no unit. */
  Air(Volume values, double factor) {
    this.values = values;
    float[] top = new float[values.planeSize()], plane = top.clone();
    ground = new int[top.length];
    values.read(0, 0, top, 0, top.length);
    boolean[] open = new boolean[top.length];
    int left = 0;
    for (int i = 0; i < top.length; i++) {
      double speed = top[i] * factor;
      open[i] = top[i] == 0 || (speed >= 300 && speed <= 350) || (speed >= 0.3 && speed <= 0.35);
      zeros |= top[i] == 0;
      left += open[i] ? 1 : 0;
    }
    for (int row = 1; row < values.planes() && left > 0; row++) {
      values.read(row, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        if (open[i] && Math.abs(plane[i] - top[i]) > 1e-3 * top[i]) {
          // Slow rock that grows gradually faster is not air.
          ground[i] = plane[i] > 1.15 * top[i] ? row : 0;
          open[i] = false;
          left--;
        }
      }
    }
  }

  /** The least and the greatest row of the ground. Both are 0 if there is no air. */
  int[] rows() {
    int[] rows = {ground[0], ground[0]};
    for (int row : ground) {
      rows[0] = Math.min(rows[0], row);
      rows[1] = Math.max(rows[1], row);
    }
    return rows;
  }

  /** Whether it is zeros, which cannot be a real layer. */
  boolean isZeros() {
    return zeros;
  }

  /** Gives the air of each column the velocity of its ground. */
  void fill() {
    float[] below = new float[ground.length], plane = below.clone();
    for (int row = rows()[1]; row >= 0; row--) {
      values.read(row, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = row < ground[i] ? below[i] : plane[i];
        below[i] = plane[i];
      }
      values.write(row, 0, plane, 0, plane.length);
    }
  }
}
