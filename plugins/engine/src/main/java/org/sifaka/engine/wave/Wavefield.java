package org.sifaka.engine.wave;

import java.util.Arrays;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

/**
 * A block of frequencies on one level. It stays in space or in wavenumber until an operator needs
 * the other, so operators in the same domain share their transforms.
 */
public final class Wavefield {
  private final Workspace space;
  private final float[] data;
  private boolean spectral;

  Wavefield(Workspace space) {
    this.space = space;
    data = space.kernels.allocate((long) space.py * space.pitch / space.lanes);
  }

  /** The samples in space. The array is valid until the next operator. */
  public float[] samples() {
    if (spectral) {
      for (int i = 0; space.py > 1 && i < space.px; i++) {
        space.alongY.inverse(data, ORIGIN + i * space.row);
      }
      for (int line = 0; line < space.py; line++) {
        space.alongX.inverse(data, start(line));
      }
      spectral = false;
    }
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

  /** Goes to wavenumber, and returns the scale that the caller must fold into its next product. */
  float toWavenumber() {
    if (spectral) {
      return 1;
    }
    for (int line = 0; line < space.py; line++) {
      space.alongX.forward(data, start(line));
    }
    for (int i = 0; space.py > 1 && i < space.px; i++) {
      space.alongY.forward(data, ORIGIN + i * space.row);
    }
    spectral = true;
    return 1f / (space.px * space.py);
  }

  /** Sets every sample to zero. */
  public void clear() {
    Arrays.fill(data, 0);
    spectral = false;
  }

  /** Becomes a copy of another. */
  public void set(Wavefield other) {
    System.arraycopy(other.data, 0, data, 0, data.length);
    spectral = other.spectral;
  }

  /** Becomes another, or itself, times a weight for each cell. */
  public void set(Wavefield other, float[] weights) {
    other.samples();
    spectral = false;
    combine(space.zeros, other, weights);
  }

  /** Adds another, in space. */
  public void add(Wavefield other) {
    combine(space.ones, other, space.ones);
  }

  /** In space, {@code this = keep this + weights other}, with both given for each cell. */
  void combine(float[] keep, Wavefield other, float[] weights) {
    float[] mine = samples(), theirs = other.samples();
    for (int line = 0; line < space.py; line++) {
      space.kernels.combine(mine, keep, theirs, weights, start(line), line * space.px, space.px);
    }
  }
}
