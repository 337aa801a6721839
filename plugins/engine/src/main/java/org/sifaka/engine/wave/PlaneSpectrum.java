package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.wave.internal.Wavenumbers;

/**
 * The spectrum of a 3-D wavefield, where moving the samples costs more than the arithmetic. Each
 * line keeps only the kx within reach, least |kx| first, and a filter takes each of those columns
 * to ky and back in one visit.
 */
final class PlaneSpectrum implements Spectrum {
  private final Workspace space;
  private final Kernels kernels;
  private final float[] data;
  private final float[] line;
  private final float[] column;

  /** Offsets in floats: of consecutive rows, of lines, and of each column in a transformed line. */
  private final int[] rows, lines, sorted;

  private int columns;
  private int firstLine;
  private int endLine;

  PlaneSpectrum(Workspace space, float[] data) {
    this.space = space;
    this.data = data;
    kernels = space.kernels;
    line = kernels.allocate(2L * space.px);
    column = kernels.allocate(2L * space.py);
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
    int count = 0;
    while (count < space.px && space.across[across(count, false)] <= reach * reach) {
      count++;
    }
    return count;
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
      Arrays.fill(line, 0);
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
    for (int c = space.share().firstOf(end); c < space.share().endOf(end); c++) {
      Arrays.fill(column, ORIGIN, ORIGIN + firstLine * space.row, 0);
      Arrays.fill(column, ORIGIN + endLine * space.row, column.length, 0);
      kernels.copy(column, ORIGIN, rows, data, ORIGIN + rows[c], lines, 1, firstLine, endLine);
      space.alongY.forward(column, ORIGIN);
      filter.multiply(column, across(c, mirrored), 1f / space.py, lessOne, mirrored);
      space.alongY.inverse(column, ORIGIN);
      kernels.copy(data, ORIGIN + rows[c], lines, column, ORIGIN, rows, 1, firstLine, endLine);
    }
    space.share().await();
  }
}
