package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.wave.internal.Wavenumbers;

/**
 * The spectrum of a 3-D wavefield, where moving the samples costs more than the arithmetic. Each
 * line keeps only the kx within reach, least |kx| first, and a filter takes each of those columns
 * to ky and back in one visit.
 */
final class PlaneSpectrum implements Spectrum {
  /** Columns are moved so many at a time, which makes each visit to a line one run of memory. */
  private static final int TILE = 8;

  private final Workspace space;
  private final Kernels kernels;
  private final float[] data;
  private final float[] line;
  private final float[] tile;
  private final float[] zeros;

  /**
   * Offsets in floats: of consecutive rows, lines and columns of the tile, and of each column in a
   * transformed line.
   */
  private final int[] rows, lines, tiled, sorted;

  private int columns;
  private float lastReach = -1;
  private int lastWithin;
  private int firstLine;
  private int endLine;

  PlaneSpectrum(Workspace space, float[] data) {
    this.space = space;
    this.data = data;
    kernels = space.kernels;
    line = kernels.allocate(2L * space.px);
    zeros = kernels.allocate(2L * Math.max(space.px, space.py));
    tile = kernels.allocate(2L * TILE * (space.py | 1));
    tiled = multiples((space.py | 1) * space.row, TILE);
    rows = multiples(space.row, Math.max(space.px, space.py));
    lines = multiples(space.pitch, space.py);
    sorted = new int[space.px];
    int[] bins = space.alongX.bins();
    for (int i = 0, n = bins.length; i < n; i++) {
      sorted[Wavenumbers.place(bins[i], n)] = rows[i];
    }
  }

  private static int[] multiples(int step, int n) {
    int[] multiples = new int[n];
    for (int i = 0; i < n; i++) {
      multiples[i] = i * step;
    }
    return multiples;
  }

  /** A column's place in {@code space.across}, or that of its negative. */
  private int across(int column, boolean mirrored) {
    return space.wavenumbers().entry(column, space.px, mirrored);
  }

  private int within(float reach) {
    if (reach != lastReach) {
      lastReach = reach;
      lastWithin = 0;
      while (lastWithin < space.px && space.across[across(lastWithin, false)] <= reach * reach) {
        lastWithin++;
      }
    }
    return lastWithin;
  }

  @Override
  public float[] line() {
    return line;
  }

  @Override
  public void put(int index, float reach) {
    space.alongX.forward(line, ORIGIN);
    kernels.copy(
        data, ORIGIN + lines[index], rows, line, ORIGIN, sorted, 1f / space.px, 0, within(reach));
  }

  @Override
  public void filled(int firstLine, int endLine, float reach) {
    this.firstLine = firstLine;
    this.endLine = endLine;
    columns = within(reach);
  }

  @Override
  public void get(int index) {
    if (columns < space.px) {
      System.arraycopy(zeros, 0, line, 0, line.length);
    }
    kernels.copy(line, ORIGIN, sorted, data, ORIGIN + lines[index], rows, 1, 0, columns);
    space.alongX.inverse(line, ORIGIN);
  }

  @Override
  public void multiply(SpectralFilter filter, boolean lessOne, boolean mirrored) {
    int end = columns;
    if (!lessOne) {
      columns = Math.min(columns, within(filter.removesBeyond()));
      end = Math.min(columns, within(filter.passesBeyond()));
    }
    space.share().await();
    for (int first = space.share().firstOf(end), last = space.share().endOf(end);
        first < last;
        first += TILE) {
      int count = Math.min(TILE, last - first);
      for (int j = firstLine; j < endLine; j++) {
        kernels.copy(
            tile,
            ORIGIN + rows[j],
            tiled,
            data,
            ORIGIN + lines[j] + rows[first],
            rows,
            1,
            0,
            count);
      }
      for (int c = 0; c < count; c++) {
        int at = ORIGIN + tiled[c];
        System.arraycopy(zeros, 0, tile, at, firstLine * space.row);
        System.arraycopy(
            zeros, 0, tile, at + endLine * space.row, (space.py - endLine) * space.row);
        space.alongY.forward(tile, at);
        filter.multiply(tile, at, across(first + c, mirrored), 1f / space.py, lessOne, mirrored);
        space.alongY.inverse(tile, at);
      }
      for (int j = firstLine; j < endLine; j++) {
        kernels.copy(
            data,
            ORIGIN + lines[j] + rows[first],
            rows,
            tile,
            ORIGIN + rows[j],
            tiled,
            1,
            0,
            count);
      }
    }
    space.share().await();
  }
}
