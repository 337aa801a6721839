package org.sifaka.engine.wave;

import java.util.Arrays;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

/**
 * A block of frequencies on one level. It stays in space or in wavenumber until an operator needs
 * the other, so operators in the same domain share their transforms.
 */
public final class Wavefield {
  private final Workspace space;
  private float[] data;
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

  /** Adds another, in space. */
  public void add(Wavefield other) {
    combine(1, other, space.ones, 1);
  }

  /** In space, {@code this = keep this + factor weights other}, with a weight for each cell. */
  public void combine(float keep, Wavefield other, float[] weights, float factor) {
    other.samples();
    if (keep != 0) {
      samples();
    }
    combineAsIs(keep, other, weights, factor);
  }

  /** The same in whichever domain the other is. */
  void combineAsIs(float keep, Wavefield other, float[] weights, float factor) {
    for (int line = 0; line < space.py; line++) {
      space.kernels.combine(data, keep, other.data, start(line), weights, line * space.px, factor, space.px);
    }
    spectral = other.spectral;
  }

  /** Takes another's samples without copying them, and leaves it with anything. */
  void take(Wavefield other) {
    float[] mine = data;
    data = other.data;
    spectral = other.spectral;
    other.data = mine;
  }
}
