package org.sifaka.engine.shot;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.wave.Plane;

/**
 * The part of the wavefield's lateral grid in which a shot is continued. It depends on that shot
 * alone, so an image is additive over shots. It reaches past the grid only where the spread does.
 *
 * @param x the columns
 * @param y the lines
 */
public record Window(Span x, Span y) implements Serializable {
  /**
   * Windows start on multiples of this many cells, so that neighbouring shots have the same one.
   */
  private static final int ROUNDING = 32;

  /**
   * Grid indices along one axis.
   *
   * @param first the first index
   * @param n how many
   */
  public record Span(int first, int n) implements Serializable {}

  /**
   * The window of a spread, or null if the spread and its aperture miss the grid. An aperture of
   * NaN is a third of the depth, or more for a window at least 1.5 times as wide as it is deep.
   */
  static @Nullable Window of(Spread spread, Grid grid, double aperture) {
    boolean cube = grid.y().n() > 1;
    double depth = Math.max(0, grid.z().max() - spread.source().z());
    Extent extent = spread.extent();
    Span x = span(extent.x(), grid.x(), aperture, depth, cube);
    Span y = cube ? span(extent.y(), grid.y(), aperture, depth, true) : new Span(0, 1);
    if (x == null || y == null) {
      return null;
    }
    if ((double) x.n * y.n > Plane.MOST / 2) {
      throw new IllegalArgumentException(
          "the shot at x="
              + spread.source().x()
              + " spans "
              + x.n
              + " by "
              + y.n
              + " cells; check its coordinates, their unit and any scalco");
    }
    return new Window(x, y);
  }

  private static @Nullable Span span(
      Range range, Sampling grid, double aperture, double depth, boolean cube) {
    double a = grid.index(range.min()), b = grid.index(range.max());
    double wide = Math.max(depth / 3, (1.5 * depth - range.length()) / 2);
    double reach = (Double.isNaN(aperture) ? wide : aperture) / grid.spacing();
    double low = Math.floor(Math.min(a, b)), high = Math.ceil(Math.max(a, b));
    if (high + reach < 0 || low - reach > grid.n() - 1) {
      return null;
    }
    double start = Math.min(0, low), end = Math.max(grid.n(), high + 1);
    int rounding = cube ? 1 : ROUNDING, margins = 2 * Plane.leastMargin(cube);
    double wanted =
        Math.min(Math.min(end - start, Plane.MOST), high - low + 2 * Math.ceil(reach) + rounding);
    // The transform's length has to be rounded up in any case, and what that adds is aperture too.
    int n = (int) Math.min(end - start, Plane.padded((int) wanted + margins, cube) - margins);
    double first =
        rounding * Math.floor(((low + high + 1 - n) / 2 + (rounding - 1) / 2.0) / rounding);
    return new Span((int) Math.max(start, Math.min(end - n, first)), n);
  }

  /** Whether it is the same window. A record's own equals takes 30 ms to link. */
  boolean isSame(Window other) {
    return x.first == other.x.first
        && x.n == other.x.n
        && y.first == other.y.first
        && y.n == other.y.n;
  }
}
