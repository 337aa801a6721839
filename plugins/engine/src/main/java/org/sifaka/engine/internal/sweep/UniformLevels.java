package org.sifaka.engine.internal.sweep;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.grid.internal.RockKinds;
import org.sifaka.engine.wave.Plane;

/** Finds the levels of a medium that have one rock all over a window. */
final class UniformLevels {
  /** Half of what a {@code Screen} takes for rounding, so that it agrees on every grid. */
  private static final float ROUNDING = 4e-6f;

  private final Medium medium;
  private final int firstColumn, firstLine, lastLine;
  private final float[] row;

  /** For a plane whose first sample is at these indices of the medium. */
  UniformLevels(Medium medium, Plane plane, int firstX, int firstY) {
    this.medium = medium;
    firstColumn = clamp(firstX, medium.x());
    row = new float[clamp(firstX + plane.nx() - 1, medium.x()) - firstColumn + 1];
    firstLine = clamp(firstY, medium.y());
    lastLine = clamp(firstY + plane.ny() - 1, medium.y());
  }

  private static int clamp(int index, Sampling axis) {
    return Math.max(0, Math.min(axis.n() - 1, index));
  }

  /** The rock of a level, or null if its slowness, anisotropy or attenuation changes laterally. */
  @Nullable Rock at(int level) {
    RockKinds kinds = medium.rockKinds();
    Medium.Loss loss = medium.loss();
    float slowness = only(medium.slowness(), level, ROUNDING);
    if (Float.isNaN(slowness)
        || (loss != null && Float.isNaN(only(loss.tStar(), level, ROUNDING)))) {
      return null;
    }
    if (kinds == null) {
      return new Rock(slowness);
    }
    float kind = only(kinds.cells(), level, 0);
    return Float.isNaN(kind) ? null : new Rock(slowness, kinds.kinds()[(int) kind]);
  }

  /** The one value that a plane has in the window, else NaN. */
  private float only(Volume volume, int level, float tolerance) {
    float first = 0;
    for (int line = firstLine; line <= lastLine; line++) {
      volume.read(level, line * medium.x().n() + firstColumn, row, 0, row.length);
      first = line == firstLine ? row[0] : first;
      for (float value : row) {
        if (Math.abs(value - first) > tolerance * first) {
          return Float.NaN;
        }
      }
    }
    return first;
  }
}
