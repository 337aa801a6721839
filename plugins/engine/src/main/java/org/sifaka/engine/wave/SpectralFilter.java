package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

/**
 * Multiplication by a function of the squared wavenumber and of frequency. {@link #build} fills
 * {@link #table} with a row for each of {@code space.along}, at {@code space.across[line]}.
 */
public abstract class SpectralFilter extends LineOperator {
  protected final float[] table;
  private final boolean complex;

  /** A filter with complex rows in its table, or real ones. */
  protected SpectralFilter(Workspace space, boolean complex) {
    super(space);
    this.complex = complex;
    table = space.kernels.allocate((complex ? 2L : 1L) * space.along.length);
  }

  /** The kx past which a 3-D filter is just {@link #farValue}, so that y needs no transform. */
  protected float reach() {
    return Float.POSITIVE_INFINITY;
  }

  /** The filter's value out of its reach. */
  protected float farValue() {
    return 1;
  }

  @Override
  public final void apply(Wavefield u) {
    float scale = u.toWavenumber();
    if (space.py == 1) {
      ready(0);
      multiply(u.raw(), ORIGIN, scale);
      return;
    }
    // A 3-D plane does not fit the cache, so y is transformed, filtered and restored in one visit.
    // Columns are taken by |kx|, so that two share each table.
    float limit = reach();
    for (int column : space.columnsByKx) {
      boolean inReach = space.across[space.lineOfColumn[column]] <= limit * limit;
      if (inReach) {
        filterColumn(u.raw(), column);
      }
      u.oweColumn(column, inReach ? scale : scale * farValue());
    }
  }

  private void filterColumn(float[] u, int column) {
    int at = ORIGIN + column * space.row;
    space.kernels.copy(space.column, ORIGIN, space.row, u, at, space.pitch, space.py);
    ready(space.lineOfColumn[column]);
    space.alongY.forward(space.column, ORIGIN);
    multiply(space.column, ORIGIN, 1f / space.py);
    space.alongY.inverse(space.column, ORIGIN);
    space.kernels.copy(u, at, space.pitch, space.column, ORIGIN, space.row, space.py);
  }

  private void multiply(float[] u, int at, float scale) {
    int[] rows = space.rowOfBin;
    if (complex) {
      space.kernels.multiply(u, at, table, rows, scale, rows.length);
    } else {
      space.kernels.scale(u, at, table, rows, scale, rows.length);
    }
  }
}
