package org.sifaka.engine.shot;

import java.io.Serializable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Volume;

/**
 * What a migration sums, and where each lies in a plane of the sum: the image, then the source's
 * illumination if asked for, then a subsurface-offset gather for each chosen position.
 *
 * @param traces the image's lateral positions
 * @param illumination whether the illumination is summed
 * @param gathers the index of each gather's position, x fastest
 * @param offsets the half-offsets on each side of zero, one cell apart along x
 */
public record Products(int traces, boolean illumination, int[] gathers, int offsets)
    implements Serializable {

  /** The image alone. */
  public static Products image(Grid grid) {
    return new Products(grid.traces(), false, new int[0], 0);
  }

  /** Where the illumination starts. */
  public int illuminationAt() {
    return traces;
  }

  /** Where a gather starts. One past the last is the size of a plane. */
  public int gatherAt(int gather) {
    return Math.addExact(
        Math.multiplyExact(illumination ? 2 : 1, traces),
        Math.multiplyExact(gather, gatherWidth()));
  }

  /** The traces of a gather. */
  public int gatherWidth() {
    return 2 * offsets + 1;
  }

  /**
   * Divides the image and the gathers of a finished sum by the illumination, which turns the
   * correlation into an estimate of the reflection coefficient.
   *
   * @param stabiliser the share of a depth's strongest illumination that is added to its divisors
   */
  public void deconvolve(Volume sum, double stabiliser) {
    if (!illumination) {
      throw new IllegalStateException("deconvolution needs the illumination");
    }
    float[] plane = new float[sum.planeSize()];
    for (int row = 0; row < sum.planes(); row++) {
      sum.read(row, 0, plane, 0, plane.length);
      double floor = Float.MIN_NORMAL;
      for (int i = 0; i < traces; i++) {
        floor = Math.max(floor, stabiliser * plane[traces + i]);
      }
      for (int i = 0; i < traces; i++) {
        plane[i] = (float) (plane[i] / (plane[traces + i] + floor));
      }
      for (int i = gatherAt(0); i < plane.length; i++) {
        plane[i] =
            (float)
                (plane[i] / (plane[traces + gathers[(i - gatherAt(0)) / gatherWidth()]] + floor));
      }
      sum.write(row, 0, plane, 0, plane.length);
    }
  }
}
