package org.sifaka.engine.wave;

/**
 * Multiplication by a function of kx^2, ky^2 and frequency. {@link #build} fills {@link #table}
 * with a row for each of {@code space.kx2}, at {@code space.ky2[line]}.
 */
public abstract class SpectralFilter extends LineOperator {
  protected final float[] table;
  private final boolean complex;

  /** A filter with complex rows in its table, or real ones. */
  protected SpectralFilter(Workspace space, boolean complex) {
    super(space);
    this.complex = complex;
    table = space.kernels.allocate((complex ? 2L : 1L) * space.kx2.length);
  }

  @Override
  public final void apply(Wavefield u) {
    float scale = u.toWavenumber();
    for (int k = 0; k < space.ky2.length; k++) {
      ready(k);
      for (int line = 0; line < space.py; line++) {
        if (space.lineOfKy[line] == k) {
          multiply(u.raw(), u.start(line), scale);
        }
      }
    }
  }

  private void multiply(float[] u, int at, float scale) {
    if (complex) {
      space.kernels.multiply(u, at, table, space.rowOfKx, scale, space.px);
    } else {
      space.kernels.scale(u, at, table, space.rowOfKx, scale, space.px);
    }
  }
}
