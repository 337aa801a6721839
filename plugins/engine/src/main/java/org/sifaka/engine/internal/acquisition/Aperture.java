package org.sifaka.engine.internal.acquisition;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.internal.message.Remedy;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.wave.Plane;

/** Chooses the {@link Window} in which a shot is continued. */
public final class Aperture {
  /**
   * Windows start on multiples of this many cells, so that neighbouring shots have the same one.
   */
  public static final int ROUNDING = 32;

  private Aperture() {}

  /**
   * The window of a spread on a wavefield's lateral grid, or null if it cannot touch an image.
   *
   * @param aperture how far it reaches past the spread, at least; NaN for a third of the depth, or
   *     more for a window at least 1.5 times as wide as it is deep
   */
  public static @Nullable Window window(
      Spread spread, Sampling columns, Sampling lines, int margin, Grid image, double aperture) {
    boolean cube = lines.n() > 1;
    double depth = Math.max(0, image.z().max() - spread.source().z());
    Extent extent = spread.extent();
    Window.Span x = span(extent.x(), columns, margin, aperture, depth, cube);
    Window.Span y =
        cube ? span(extent.y(), lines, margin, aperture, depth, true) : new Window.Span(0, 1);
    if (x == null || y == null) {
      return null;
    }
    if ((double) x.n() * y.n() > Plane.MOST / 2) {
      throw Remedy.SHOT_COORDINATES.refusal(
          "the shot at x = " + spread.source().x() + " spans " + x.n() + " by " + y.n() + " cells");
    }
    return misses(x, columns, image.x()) || misses(y, lines, image.y()) ? null : new Window(x, y);
  }

  private static Window.@Nullable Span span(
      Range range, Sampling grid, int margin, double aperture, double depth, boolean cube) {
    double a = grid.index(range.min()), b = grid.index(range.max());
    double wide = Math.max(depth / 3, (1.5 * depth - range.length()) / 2);
    double reach = (Double.isNaN(aperture) ? wide : aperture) / grid.spacing();
    double low = Math.floor(Math.min(a, b)), high = Math.ceil(Math.max(a, b));
    if (high + reach < 0 || low - reach > grid.n() - 1) {
      return null;
    }
    double start = Math.min(0, low), end = Math.max(grid.n(), high + 1);
    int rounding = cube ? 1 : ROUNDING, margins = 2 * margin;
    double wanted =
        Math.min(Math.min(end - start, Plane.MOST), high - low + 2 * Math.ceil(reach) + rounding);
    // The transform's length has to be rounded up in any case, and what that adds is aperture too.
    int n = (int) Math.min(end - start, Plane.padded((int) wanted + margins, cube) - margins);
    double first =
        rounding * Math.floor(((low + high + 1 - n) / 2 + (rounding - 1) / 2.0) / rounding);
    return new Window.Span((int) Math.max(start, Math.min(end - n, first)), n);
  }

  /** Whether a span lies wholly on the rock beside the image. */
  private static boolean misses(Window.Span span, Sampling rock, Sampling image) {
    double first = rock.index(image.first()), last = rock.index(image.at(image.n() - 1));
    return (first > 0 && span.first() + span.n() <= first)
        || (last < rock.n() - 1 && span.first() > last);
  }

  /** Whether two windows are the same. A record's own equals takes 30 ms to link. */
  public static boolean isSame(Window a, Window b) {
    return a.x().first() == b.x().first()
        && a.x().n() == b.x().n()
        && a.y().first() == b.y().first()
        && a.y().n() == b.y().n();
  }
}
