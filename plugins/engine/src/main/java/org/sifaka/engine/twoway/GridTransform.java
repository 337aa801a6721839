package org.sifaka.engine.twoway;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import org.sifaka.engine.kernel.Fft;
import org.sifaka.engine.kernel.Kernels;

/**
 * The Fourier transform of a whole grid, whose first axis is fastest. Neighbouring lines fill the
 * lanes.
 */
final class GridTransform {
  private final int lanes;
  private final int[] n;
  private final Fft[] transforms = new Fft[3];
  private final int[][] bins = new int[3][];
  private final float[] rows;

  GridTransform(Kernels kernels, int[] n) {
    this.n = n;
    lanes = kernels.lanes();
    for (int d = 0; d < 3; d++) {
      transforms[d] = kernels.fft(n[d]);
      bins[d] = transforms[d].bins();
    }
    rows = kernels.allocate(2L * Math.max(n[0], Math.max(n[1], n[2])));
  }

  /** The signed bin at an index of the spectrum along an axis. */
  int bin(int axis, int index) {
    return 2 * bins[axis][index] < n[axis] ? bins[axis][index] : bins[axis][index] - n[axis];
  }

  void forward(float[] re, float[] im) {
    transform(re, im, true);
  }

  void inverse(float[] re, float[] im) {
    transform(re, im, false);
  }

  private void transform(float[] re, float[] im, boolean forward) {
    for (int axis = 0, stride = 1; axis < 3 && n[axis] > 1; stride *= n[axis++]) {
      // Along the first axis the lanes take whole lines, and along the others consecutive samples.
      int apart = axis == 0 ? n[0] : 1, across = axis == 0 ? re.length / n[0] : stride;
      for (int block = 0; block < re.length; block += across * n[axis]) {
        for (int first = 0; first < across; first += lanes) {
          int at = block + first * apart, count = Math.min(lanes, across - first);
          move(re, at, stride, apart, count, n[axis], 0, true);
          move(im, at, stride, apart, count, n[axis], lanes, true);
          if (forward) {
            transforms[axis].forward(rows, ORIGIN);
          } else {
            transforms[axis].inverse(rows, ORIGIN);
          }
          move(re, at, stride, apart, count, n[axis], 0, false);
          move(im, at, stride, apart, count, n[axis], lanes, false);
        }
      }
      Arrays.fill(rows, 0);
    }
  }

  private void move(
      float[] field, int at, int stride, int apart, int count, int length, int part, boolean in) {
    if (apart == 1) {
      for (int j = 0; j < length; j++) {
        int row = ORIGIN + 2 * lanes * j + part, place = at + j * stride;
        System.arraycopy(
            in ? field : rows, in ? place : row, in ? rows : field, in ? row : place, count);
      }
      return;
    }
    for (int l = 0; l < count; l++) {
      if (in) {
        copy(field, at + l * apart, 1, rows, ORIGIN + part + l, 2 * lanes, length);
      } else {
        copy(rows, ORIGIN + part + l, 2 * lanes, field, at + l * apart, 1, length);
      }
    }
  }

  private static void copy(
      float[] source, int from, int step, float[] target, int to, int stride, int count) {
    for (int j = 0; j < count; j++) {
      target[to + j * stride] = source[from + j * step];
    }
  }
}
