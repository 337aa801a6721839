package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

/** The spectrum of a 2-D wavefield. Its one line fits the cache, and is transformed in place. */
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
  public float[] line() {
    return data;
  }

  @Override
  public void put(int line, float reach) {
    space.alongX.forward(data, ORIGIN);
  }

  @Override
  public void filled(int firstLine, int endLine, float reach) {
    owed = 1f / space.px;
  }

  @Override
  public void get(int line) {
    space.alongX.inverse(data, ORIGIN);
  }

  @Override
  public void multiply(SpectralFilter filter, boolean lessOne, boolean mirrored) {
    filter.multiply(data, ORIGIN, 0, owed, lessOne, mirrored);
    owed = 1;
  }
}
