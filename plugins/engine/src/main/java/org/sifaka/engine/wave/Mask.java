package org.sifaka.engine.wave;

import java.util.Arrays;

/** The square root of a weight from 0 to 1 for each cell. */
final class Mask {
  final float[] roots;

  /** The lines outside of which it is zero. A salt body leaves most of a 3-D plane alone. */
  int firstLine, endLine;

  private final Workspace space;

  Mask(Workspace space) {
    this.space = space;
    roots = space.cells();
  }

  /** Sets the weights, which are kept between 0 and 1. */
  void set(float[] weights) {
    clamp(weights, roots);
    finish();
  }

  /** The same, smoothed over a few cells. The weights are overwritten. */
  void setSmoothly(float[] weights) {
    clamp(weights, roots);
    // Where a mean runs from one line into the next, it is deep in the padding.
    if (space.px > 1) {
      smooth(weights, 1);
    }
    if (space.py > 1) {
      smooth(weights, space.px);
    }
    finish();
  }

  /** Two means of five cells. */
  private void smooth(float[] spare, int stride) {
    space.kernels.smooth(spare, roots, stride);
    space.kernels.smooth(roots, spare, stride);
  }

  private static void clamp(float[] from, float[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] = Math.max(0, Math.min(1, from[i]));
    }
  }

  private void finish() {
    root(roots);
    for (firstLine = 0; firstLine < space.py && isZero(firstLine); ) {
      firstLine++;
    }
    for (endLine = space.py; endLine > firstLine && isZero(endLine - 1); ) {
      endLine--;
    }
  }

  private static void root(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) Math.sqrt(values[i]);
    }
  }

  private boolean isZero(int line) {
    int from = line * space.px, to = from + space.px;
    return Arrays.equals(roots, from, to, space.zeros, from, to);
  }

  boolean covers(int line) {
    return line >= firstLine && line < endLine;
  }
}
