package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;

/**
 * A block of frequencies on one level. It stays in x or in kx until an operator needs the other, so
 * operators in the same domain share their transforms.
 */
public final class Wavefield {
  private final Workspace space;
  private final float[] data;
  private boolean spectral;

  /** What the samples in kx still lack of the transform's 1 / n. */
  private float owed = 1;

  /** In 3-D, a factor for each kx that waits until a line is next in the cache. */
  private final float[] gains;

  Wavefield(Workspace space) {
    this.space = space;
    data = space.kernels.allocate((long) space.py * space.pitch / space.lanes);
    gains = new float[space.py > 1 ? space.px : 0];
  }

  /** Scales one kx of a 3-D spectrum. */
  void oweColumn(int column, float factor) {
    gains[column] *= factor;
  }

  private void inverse(int line) {
    if (gains.length > 0) {
      space.kernels.combine(data, space.zeros, data, gains, start(line), 0, space.px);
    }
    space.alongX.inverse(data, start(line));
  }

  /** The samples in space. The array is valid until the next operator. */
  public float[] samples() {
    for (int line = 0; spectral && line < space.py; line++) {
      inverse(line);
    }
    spectral = false;
    return data;
  }

  /** Where the row of a sample lies in {@link #samples()}; indices may reach into the padding. */
  public int at(int ix, int iy) {
    return start(iy + space.front) + (ix + space.left) * space.row;
  }

  int start(int line) {
    return ORIGIN + line * space.pitch;
  }

  float[] raw() {
    return data;
  }

  /** Goes to kx, and returns the scale that the caller must fold into its product. */
  float toWavenumber() {
    for (int line = 0; !spectral && line < space.py; line++) {
      space.alongX.forward(data, start(line));
    }
    Arrays.fill(gains, 0, spectral ? 0 : gains.length, 1);
    float scale = spectral ? owed : 1f / space.px;
    spectral = true;
    owed = 1;
    return scale;
  }

  /** Sets every sample to zero. */
  public void clear() {
    Arrays.fill(data, 0);
    spectral = false;
  }

  /** Becomes a copy of another, in space. */
  public void set(Wavefield other) {
    System.arraycopy(other.samples(), 0, data, 0, data.length);
    spectral = false;
  }

  /** Becomes another, or itself, times a weight for each cell. */
  public void set(Wavefield other, float[] weights) {
    set(other, weights, space.everyLine, false);
  }

  /**
   * The same, given the lines on which any weight is not zero. If a {@link SpectralFilter} is next,
   * each line is transformed while it is still in the cache.
   */
  void set(Wavefield other, float[] weights, boolean[] lines, boolean filterNext) {
    float[] theirs = other.samples();
    for (int line = 0; line < space.py; line++) {
      if (!lines[line]) {
        Arrays.fill(data, start(line), start(line + 1), 0);
        continue;
      }
      space.kernels.combine(
          data, space.zeros, theirs, weights, start(line), line * space.px, space.px);
      if (filterNext) {
        space.alongX.forward(data, start(line));
      }
    }
    Arrays.fill(gains, 1);
    spectral = filterNext;
    owed = 1f / space.px;
  }

  /** Adds another, which is left with anything. */
  public void add(Wavefield other) {
    absorb(space.ones, other, space.ones, space.everyLine);
  }

  /** On some lines, {@code this = keep this + weights other}. The other is left with anything. */
  void absorb(float[] keep, Wavefield other, float[] weights, boolean[] lines) {
    samples();
    for (int line = 0; line < space.py; line++) {
      if (lines[line] && other.spectral) {
        other.inverse(line);
      }
      if (lines[line]) {
        space.kernels.combine(
            data, keep, other.data, weights, start(line), line * space.px, space.px);
      }
    }
  }
}
