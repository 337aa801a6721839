package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.wave.internal.Wavenumbers;

/**
 * A few columns of a 3-D plane whose lines are in kx, copied side by side so that they stay in the
 * cache. A column's <em>place</em> is its rank by |kx|. For one thread.
 */
final class ColumnTile {
  /** Columns are moved so many at a time, which makes a visit to a line a few runs of memory. */
  static final int WIDTH = 4;

  private final float[] rows;

  private final Workspace space;
  private final Kernels kernels;

  /** For each place, the offset of its column in a line. */
  private final int[] byPlace;

  /** For each row of a line, its place. */
  private final int[] places;

  /** Offsets of the columns in the tile, and of the same columns in a line. */
  private final int[] inTile = new int[WIDTH], inLine = new int[WIDTH];

  /** A column of zeros to copy from, which is quicker than {@code Arrays.fill} on floats. */
  private final float[] zeros;

  private final int[] noOffsets;
  private final int[] order;
  private int ordered = -1;

  ColumnTile(Workspace space) {
    this.space = space;
    kernels = space.kernels;
    rows = kernels.allocate(2L * WIDTH * (space.py | 1));
    zeros = kernels.allocate(2L * space.py);
    noOffsets = new int[space.px];
    order = new int[space.px];
    byPlace = new int[space.px];
    places = space.alongX.bins();
    for (int i = 0; i < places.length; i++) {
      places[i] = Wavenumbers.place(places[i], space.px);
      byPlace[places[i]] = i * space.row;
    }
    for (int c = 0; c < WIDTH; c++) {
      inTile[c] = c * (space.py | 1) * space.row;
    }
  }

  /** How many columns lie within some |kx|. */
  int within(float reach) {
    int count = 0;
    while (count < space.px
        && space.across[space.wavenumbers().entry(count, space.px, false)] <= reach * reach) {
      count++;
    }
    return count;
  }

  /**
   * The first so many places, nearly in the order of memory. Each kx is followed by -kx, with which
   * it shares a filter's table as a rule.
   */
  int[] visits(int count) {
    for (int i = 0, n = 0; count != ordered && i < places.length; i++) {
      int place = places[i];
      if (place < count && (place == 0 || place % 2 == 1)) {
        order[n++] = place;
        if (place > 0 && place + 1 < count) {
          order[n++] = place + 1;
        }
      }
    }
    ordered = count;
    return order;
  }

  /** Sets the columns of the line that starts at an index to zero, from some place on. */
  void clearBeyond(float[] data, int at, int place) {
    kernels.copy(data, at, byPlace, zeros, ORIGIN, noOffsets, 1, place, space.px);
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
