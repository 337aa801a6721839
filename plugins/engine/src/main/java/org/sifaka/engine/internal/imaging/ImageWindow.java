package org.sifaka.engine.internal.imaging;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.internal.sweep.Coarsening;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.Pass;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.wave.Plane;

/**
 * A shot's window of the wavefield's grid, and the positions of the image that lie in it. The
 * wavefield's grid divides each cell of the image into a whole number of its own, and may reach
 * past it. Migration samples the wavefield at the image's positions; physical modelling
 * interpolates the image between them.
 */
public final class ImageWindow {
  /** One lateral axis. */
  private static final class Direction {
    final Window.Span span;
    final int parts;

    /** The window's first cell, counted from the image's first position. */
    final int first;

    final int positions;
    final int from;
    final int count;

    Direction(Window.Span span, Sampling image, Sampling fine) {
      this.span = span;
      positions = image.n();
      parts = image.n() == 1 ? 1 : (int) Math.round(image.step() / fine.step());
      first = span.first() - (image.n() == 1 ? 0 : (int) Math.rint(fine.index(image.first())));
      from = Math.max(0, Math.floorDiv(first, parts));
      count =
          Math.max(
              0, Math.min(positions - 1, -Math.floorDiv(1 - first - span.n(), parts)) - from + 1);
    }

    /** The window's cell at one of its image positions, which may lie just outside it. */
    int cell(int position) {
      return position * parts - first;
    }

    boolean holds(int cell) {
      return cell >= 0
          && cell < span.n()
          && cell + first >= 0
          && cell + first <= (positions - 1) * parts;
    }
  }

  private final Direction x;
  private final Direction y;
  private final Plane plane;
  private final boolean interpolated;

  /** A window of a medium's grid, under an image, with at least some padding. */
  public ImageWindow(Window window, Grid image, Medium medium, int margin, boolean interpolated) {
    this(
        window,
        image,
        medium,
        new Plane(
            window.x().n(), window.y().n(), medium.x().spacing(), medium.y().spacing(), margin),
        interpolated);
  }

  /** The whole of a medium's grid, which is also the image's, on a plane with any padding. */
  public ImageWindow(Plane plane, Medium medium) {
    this(
        new Window(new Window.Span(0, plane.nx()), new Window.Span(0, plane.ny())),
        new Grid(Sampling.POINT, medium.x(), medium.y()),
        medium,
        plane,
        false);
  }

  private ImageWindow(Window window, Grid image, Medium medium, Plane plane, boolean interpolated) {
    x = new Direction(window.x(), image.x(), medium.x());
    y = new Direction(window.y(), image.y(), medium.y());
    this.plane = plane;
    this.interpolated = interpolated;
  }

  /** The window with its padding. */
  public Plane plane() {
    return plane;
  }

  /** The grids on which the two waves of shots are continued in this window. */
  public Coarsening coarsening(Propagation... ways) {
    return Coarsening.of(2, plane, x.span.first(), y.span.first(), ways);
  }

  /** Sweeps over this window, in which each thread has a block to itself. */
  public Pass pass(FrequencyAxis frequencies, Coarsening coarsening, boolean odd, double work) {
    return new Pass(
        plane, x.span.first(), y.span.first(), frequencies, coarsening, odd, false, work);
  }

  /** For each line of the image in the window: its place in a slice, in a plane, and its length. */
  public int[] runs() {
    int[] runs = new int[x.count == 0 ? 0 : 3 * y.count];
    for (int j = 0; 3 * j < runs.length; j++) {
      runs[3 * j] = j * x.count;
      runs[3 * j + 1] = (y.from + j) * x.positions + x.from;
      runs[3 * j + 2] = x.count;
    }
    return runs;
  }

  /** The column and the line at a position of the image, or null if that is not in the window. */
  public int @Nullable [] cell(int position) {
    int ix = x.cell(position % x.positions), iy = y.cell(position / x.positions);
    return x.holds(ix) && y.holds(iy) ? new int[] {ix, iy} : null;
  }

  /** From a value for each cell of the window, x fastest, to a slice of the image. */
  public void toImage(float[] cells, float[] slice) {
    transfer(cells, slice, true);
  }

  /** The transpose of that. */
  void fromImage(float[] slice, float[] cells) {
    Arrays.fill(cells, 0);
    transfer(cells, slice, false);
  }

  private void transfer(float[] cells, float[] slice, boolean toImage) {
    for (int j = 0; j < y.count && x.count > 0; j++) {
      int line = y.cell(y.from + j) * plane.nx(), place = j * x.count;
      if (x.parts > 1 || y.parts > 1) {
        for (int i = 0; i < x.count; i++) {
          transferOne(cells, x.cell(x.from + i), y.cell(y.from + j), slice, place + i, toImage);
        }
      } else if (toImage) {
        System.arraycopy(cells, line + x.cell(x.from), slice, place, x.count);
      } else {
        System.arraycopy(slice, place, cells, line + x.cell(x.from), x.count);
      }
    }
  }

  private void transferOne(float[] cells, int ix, int iy, float[] slice, int at, boolean toImage) {
    int reachX = interpolated ? x.parts - 1 : 0, reachY = interpolated ? y.parts - 1 : 0;
    float sum = 0;
    for (int j = -reachY; j <= reachY; j++) {
      for (int i = -reachX; i <= reachX; i++) {
        if (x.holds(ix + i) && y.holds(iy + j)) {
          float weight = (1 - (float) Math.abs(i) / x.parts) * (1 - (float) Math.abs(j) / y.parts);
          int cell = (iy + j) * plane.nx() + ix + i;
          sum += weight * cells[cell];
          cells[cell] += toImage ? 0 : weight * slice[at];
        }
      }
    }
    slice[at] = toImage ? sum : slice[at];
  }
}
