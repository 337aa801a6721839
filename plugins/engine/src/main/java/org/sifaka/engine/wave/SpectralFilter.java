package org.sifaka.engine.wave;

/**
 * Multiplication by a function of wavenumber and of frequency. {@link #build} fills {@link #table}
 * with a row for each of {@code space.along}, at {@code space.across[line]}.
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

  /**
   * The |kx| beyond which it may be taken for 0.
   *
   * @deprecated a filter is applied at every wavenumber
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // it is overridden, not called
  protected float removesBeyond() {
    return Float.POSITIVE_INFINITY;
  }

  /**
   * The |kx| beyond which it may be taken for 1.
   *
   * @deprecated a filter is applied at every wavenumber
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // it is overridden, not called
  protected float passesBeyond() {
    return Float.POSITIVE_INFINITY;
  }

  @Override
  public final void apply(Wavefield u) {
    u.filter(this, false);
  }

  /** The transpose of a filter F(k) is F(-k). */
  @Override
  public void transpose(Wavefield u) {
    u.filter(this, true);
  }

  /** Multiplies a transformed line or column, at {@code space.across[line]}, and scales it. */
  final void multiply(float[] u, int at, int line, float scale, boolean lessOne, boolean mirrored) {
    ready(line);
    int[] rows = space.wavenumbers().rows(mirrored);
    float offset = lessOne ? -scale : 0;
    if (complex) {
      space.kernels.multiply(u, at, table, rows, scale, offset, rows.length);
    } else {
      space.kernels.scale(u, at, table, rows, scale, offset, rows.length);
    }
  }
}
