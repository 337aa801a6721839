package org.sifaka.engine.internal.imaging;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;

/**
 * The products of a migration, and where each one's traces lie in a plane of its sum.
 *
 * @param grid the image's grid
 * @param products in the order of their traces
 */
public record Imaging(Grid grid, List<ImageProduct> products) implements Serializable {
  /** The image alone. */
  public static Imaging image(Grid grid) {
    return new Imaging(grid, List.of(new ZeroLag()));
  }

  /** Where a product's traces start. One past the last gives the size of a plane. */
  public int start(int product) {
    int start = 0;
    for (int p = 0; p < product; p++) {
      start = Math.addExact(start, products.get(p).traces(grid));
    }
    return start;
  }

  /** A sum of nothing. */
  public Volume blank(Storage storage) {
    return storage.volume(grid.z().n(), start(products.size()));
  }

  /** The index of each product of some kind. */
  public List<Integer> indices(Class<? extends ImageProduct> kind) {
    List<Integer> found = new ArrayList<>();
    for (int p = 0; p < products.size(); p++) {
      if (kind.isInstance(products.get(p))) {
        found.add(p);
      }
    }
    return found;
  }

  /**
   * A product's {@link ImageProduct#runs} in a window, with its traces counted in a plane of the
   * sum.
   */
  int[] runs(int product, ImageWindow window) {
    int[] runs = products.get(product).runs(window);
    for (int r = 1, start = start(product); r < runs.length; r += 3) {
      runs[r] += start;
    }
    return runs;
  }

  /** The floats of a slice that has such runs. */
  static int sliceLength(int[] runs) {
    return runs.length == 0 ? 1 : Math.max(1, runs[runs.length - 3] + runs[runs.length - 1]);
  }

  /**
   * Divides everything else in a finished sum by the illumination, which turns the correlation into
   * an estimate of the reflection coefficient.
   *
   * @param stabiliser the share of a depth's strongest illumination that is added to its divisors
   */
  public void deconvolve(Volume sum, double stabiliser) {
    if (indices(Illumination.class).isEmpty()) {
      throw new IllegalStateException("deconvolution needs the illumination");
    }
    int light = start(indices(Illumination.class).get(0));
    float[] plane = new float[sum.planeSize()];
    for (int row = 0; row < sum.planes(); row++) {
      sum.read(row, 0, plane, 0, plane.length);
      double floor = Float.MIN_NORMAL;
      for (int i = 0; i < grid.traces(); i++) {
        floor = Math.max(floor, stabiliser * plane[light + i]);
      }
      for (int p : indices(ImagingCondition.class)) {
        ImageProduct condition = products.get(p);
        for (int i = 0, at = start(p); i < condition.traces(grid); i++) {
          plane[at + i] = (float) (plane[at + i] / (plane[light + condition.position(i)] + floor));
        }
      }
      sum.write(row, 0, plane, 0, plane.length);
    }
  }
}
