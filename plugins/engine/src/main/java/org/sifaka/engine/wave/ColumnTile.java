package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.wave.internal.Wavenumbers;

/**
 * A few columns of a 3-D plane whose lines are in kx, copied side by side so that they stay in the
 * cache. A column's <em>place</em> is its rank by |kx|. For one thread.
 */
final class ColumnTile {
  /** The floats that a visit to a line moves, in a few runs of memory, whatever the lanes. */
  private static final int VISIT = 128;

  /** How many columns it holds. */
  final int width;

  private final float[] rows;

  private final Workspace space;
  private final Kernels kernels;

  /** For each place, the offset of its column in a line. */
  private final int[] byPlace;

  /** Offsets of the columns in the tile, and of the same columns in a line. */
  private final int[] inTile, inLine;

  /** A column of zeros to copy from, which is quicker than {@code Arrays.fill} on floats. */
  private final float[] zeros;

  /** For each place, the first row. */
  private final int[] firstRows;

  private final int[] order;

  /** The same for the places under {@link #listed}. */
  private final int[] visits;

  private int listed;

  ColumnTile(Workspace space) {
    this.space = space;
    kernels = space.kernels;
    width = VISIT / space.row;
    inTile = new int[width];
    inLine = new int[width];
    rows = kernels.allocate(2L * width * (space.py | 1));
    zeros = kernels.allocate(2L * space.py);

    order = new int[space.px];
    visits = new int[space.px];
    firstRows = new int[space.px];
    byPlace = new int[space.px];
    int[] bins = space.alongX.bins();
    for (int i = 0, n = 0; i < bins.length; i++) {
      int place = Wavenumbers.place(bins[i], space.px);
      byPlace[place] = i * space.row;
      if (place == 0 || place % 2 == 1) {
        order[n++] = place;
        if (place > 0 && place + 1 < space.px) {
          order[n++] = place + 1;
        }
      }
    }
    for (int c = 0; c < width; c++) {
      inTile[c] = c * (space.py | 1) * space.row;
    }
  }

  /**
   * The first so many places, nearly in the order of memory. Each kx is followed by -kx, with which
   * it shares a filter's table as a rule.
   */
  int[] visits(int places) {
    for (int i = 0, n = 0; places != listed && i < order.length; i++) {
      if (order[i] < places) {
        visits[n++] = order[i];
      }
    }
    listed = places;
    return visits;
  }

  /** Sets a line's other places to zero. */
  void clearFrom(int place, float[] data, int at) {
    kernels.copy(data, at, byPlace, zeros, ORIGIN, firstRows, 1, place, space.px);
  }

  /** Where a column of the tile starts. */
  private int column(int c) {
    return ORIGIN + inTile[c];
  }

  /** Takes in the columns of some of a list of places, with zeros outside a range of lines. */
  void load(float[] data, int[] list, int first, int count, int firstLine, int endLine) {
    for (int c = 0; c < count; c++) {
      inLine[c] = byPlace[list[first + c]];
      System.arraycopy(zeros, 0, rows, column(c), firstLine * space.row);
      System.arraycopy(
          zeros, 0, rows, column(c) + endLine * space.row, (space.py - endLine) * space.row);
    }
    space.lineKernels.copyTile(
        rows,
        ORIGIN + firstLine * space.row,
        space.row,
        inTile,
        data,
        ORIGIN + firstLine * space.pitch,
        space.pitch,
        inLine,
        1,
        count,
        endLine - firstLine);
  }

  /**
   * Takes one of its columns to ky, multiplies it by a filter's table at one kx, and returns it.
   */
  void filter(int c, SpectralFilter filter, int across, boolean lessOne, boolean mirrored) {
    space.alongY.forward(rows, column(c));
    filter.multiply(rows, column(c), across, 1f / space.py, lessOne, mirrored);
    space.alongY.inverse(rows, column(c));
  }

  /** Puts the columns back, times a factor. */
  void store(float[] data, float factor, int count, int firstLine, int endLine) {
    space.lineKernels.copyTile(
        data,
        ORIGIN + firstLine * space.pitch,
        space.pitch,
        inLine,
        rows,
        ORIGIN + firstLine * space.row,
        space.row,
        inTile,
        factor,
        count,
        endLine - firstLine);
  }
}
