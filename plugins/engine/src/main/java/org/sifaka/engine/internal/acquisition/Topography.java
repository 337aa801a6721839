package org.sifaka.engine.internal.acquisition;

import java.io.Serializable;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.wave.Plane;

/**
 * The depth of the ground at each position of a grid.
 *
 * @param depths x fastest
 * @param range the least and the greatest of them
 */
public record Topography(float[] depths, double[] range) implements Serializable {
  /** The ground at some depths. */
  public static Topography of(float[] depths) {
    double[] range = {depths[0], depths[0]};
    for (float depth : depths) {
      range[0] = Math.min(range[0], depth);
      range[1] = Math.max(range[1], depth);
    }
    return new Topography(depths, range);
  }

  /** Sets a plane of an image to zero where it is above the ground. */
  public void mute(float[] plane, Levels levels, int level) {
    double depth = levels.depths()[level] + 1e-3 * spacing(levels);
    for (int i = 0; depth < range[1] && i < depths.length; i++) {
      plane[i] = depth < depths[i] ? 0 : plane[i];
    }
  }

  /** The deepest level that a trace is tied to. */
  public int lastLevel(Levels levels) {
    return (int) Math.ceil((range[1] - levels.depths()[0]) / spacing(levels));
  }

  static double spacing(Levels levels) {
    return levels.count() > 1 ? levels.thickness(0) : 1;
  }

  /** Whether its depth changes at all. */
  public boolean slopes() {
    return range[1] > range[0];
  }

  /** How fast the depth grows at a position of a plane, from cell to cell along x or y. */
  public float slope(Plane plane, int position, boolean alongY) {
    int stride = alongY ? plane.nx() : 1,
        index = alongY ? position / plane.nx() : position % plane.nx();
    int before = Math.min(1, index),
        after = Math.min(1, (alongY ? plane.ny() : plane.nx()) - 1 - index);
    return before + after == 0
        ? 0
        : RayTangent.bounded(
            (depths[position + after * stride] - depths[position - before * stride])
                / ((before + after) * (alongY ? plane.dy() : plane.dx())));
  }
}
