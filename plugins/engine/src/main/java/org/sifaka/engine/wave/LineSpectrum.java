package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.jspecify.annotations.Nullable;

/** The spectrum of a 2-D wavefield. Its one line fits the cache. */
final class LineSpectrum implements Spectrum {
  private final Workspace space;
  private final float[] data;

  /** What the samples still lack of the transform's 1 / n. The first product brings it. */
  private float owed;

  LineSpectrum(Workspace space, float[] data) {
    this.space = space;
    this.data = data;
  }

  @Override
  public void put(int line) {
    space.alongX.forward(data, ORIGIN);
  }

  @Override
  public void filled(int firstLine, int endLine) {
    owed = 1f / space.px;
  }

  @Override
  public void get(int line) {
    space.alongX.inverse(data, ORIGIN);
  }

  @Override
  public float[] copy(int line, float[] target) {
    System.arraycopy(data, ORIGIN, target, ORIGIN, space.px * space.row);
    space.alongX.inverse(target, ORIGIN);
    return target;
  }

  @Override
  public void multiply(
      SpectralFilter filter, boolean lessOne, boolean mirrored, @Nullable Spectrum partner) {
    filter.multiply(data, ORIGIN, 0, owed, lessOne, mirrored);
    owed = 1;
    if (partner != null) {
      partner.multiply(filter, lessOne, mirrored, null);
    }
  }
}
