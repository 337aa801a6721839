package org.sifaka.engine.internal.acquisition;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;

/**
 * The imaging conditions of a migration, and where each one's traces lie in a plane of its sum.
 *
 * @param grid the image's grid
 * @param conditions in the order of their traces
 */
public record Imaging(Grid grid, List<ImagingCondition> conditions) implements Serializable {
  /** The image alone. */
  public static Imaging image(Grid grid) {
    return new Imaging(grid, List.of(new ZeroLag(false)));
  }

  /** Where a condition's traces start. One past the last gives the size of a plane. */
  public int start(int condition) {
    int start = 0;
    for (int c = 0; c < condition; c++) {
      start = Math.addExact(start, conditions.get(c).traces(grid));
    }
    return start;
  }

  /** A sum of nothing. */
  public Volume blank(Storage storage) {
    return storage.volume(grid.z().n(), start(conditions.size()));
  }

  /**
   * Divides everything else in a finished sum by the illumination, which turns the correlation into
   * an estimate of the reflection coefficient.
   *
   * @param stabiliser the share of a depth's strongest illumination that is added to its divisors
   */
  public void deconvolve(Volume sum, double stabiliser) {
    int light =
        start(
            IntStream.range(0, conditions.size())
                .filter(c -> conditions.get(c).isIllumination())
                .findFirst()
                .orElseThrow(
                    () -> new IllegalStateException("deconvolution needs the illumination")));
    float[] plane = new float[sum.planeSize()];
    for (int row = 0; row < sum.planes(); row++) {
      sum.read(row, 0, plane, 0, plane.length);
      double floor = Float.MIN_NORMAL;
      for (int i = 0; i < grid.traces(); i++) {
        floor = Math.max(floor, stabiliser * plane[light + i]);
      }
      for (int c = 0; c < conditions.size(); c++) {
        ImagingCondition condition = conditions.get(c);
        for (int i = 0, at = start(c);
            !condition.isIllumination() && i < condition.traces(grid);
            i++) {
          plane[at + i] = (float) (plane[at + i] / (plane[light + condition.position(i)] + floor));
        }
      }
      sum.write(row, 0, plane, 0, plane.length);
    }
  }
}
