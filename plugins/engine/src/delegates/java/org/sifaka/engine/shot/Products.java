package org.sifaka.engine.shot;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Illumination;
import org.sifaka.engine.internal.imaging.ImageProduct;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.imaging.SpaceLags;
import org.sifaka.engine.internal.imaging.ZeroLag;

/**
 * What a migration sums, and where each lies in a plane of the sum: the image, then the source's
 * illumination if asked for, then a subsurface-offset gather for each chosen position.
 *
 * @param traces the image's lateral positions
 * @param illumination whether the illumination is summed
 * @param gathers the index of each gather's position, x fastest
 * @param offsets the half-offsets on each side of zero, one cell of the wavefield apart along x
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
    imaging(new Grid(new Sampling(sum.planes(), 0, 1), new Sampling(traces, 0, 1)))
        .deconvolve(sum, stabiliser);
  }

  Imaging imaging(Grid grid) {
    List<ImageProduct> conditions = new ArrayList<>(List.of(new ZeroLag()));
    if (illumination) {
      conditions.add(new Illumination());
    }
    if (gathers.length > 0) {
      conditions.add(new SpaceLags(gathers, -offsets, gatherWidth()));
    }
    return new Imaging(grid, conditions);
  }
}
