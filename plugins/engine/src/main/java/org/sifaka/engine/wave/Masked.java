package org.sifaka.engine.wave;

/**
 * A wavenumber filter F that acts only where a mask m(x) is: {@code u += m (F - 1) m u}. With m
 * between 0 and 1 it amplifies no more than F does.
 */
public final class Masked implements Operator {
  private final Workspace space;
  private final SpectralFilter filter;
  private final float[] mask;

  /** A filter with an empty mask. */
  public Masked(Workspace space, SpectralFilter filter) {
    this.space = space;
    this.filter = filter;
    mask = space.cells();
  }

  /** The mask of each cell, to be filled in. */
  public float[] mask() {
    return mask;
  }

  @Override
  public void apply(Wavefield u) {
    Wavefield part = space.borrow();
    part.combine(0, u, mask, 1);
    filter.apply(part);
    part.combine(1, u, mask, -1);
    u.combine(1, part, mask, 1);
    space.release(part);
  }
}
