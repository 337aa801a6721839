package org.sifaka.engine.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The plan of a batched transform: radix-4 decimation in frequency, then twiddle-free prime-factor
 * (Good-Thomas) leaves of coprime lengths. The inverse retraces it, so nothing is ever reordered.
 */
final class VectorFft implements Fft {
  /** Transforms of at most this many floats fit the first-level cache, and go breadth first. */
  private static final int CACHED_FLOATS = 6144;

  /** The lengths of leaves, with each power of a prime before the lesser ones. */
  private static final int[] LEAVES = {8, 2, 9, 3, 5, 7, 11, 13};

  /**
   * Butterflies of one radix: where their rows lie, and their twiddle factors or roots of unity.
   */
  private record Pass(int radix, int[] rows, int quarter, float[] twiddles) {}

  private final Pass[] passes;
  private final int[] bins;
  private final float[] work = new float[13 * Butterflies.ROW];

  /** The passes before this one are taken depth first, a quarter at a time. */
  private final int outer;

  VectorFft(int n) {
    if (n != Fft.shortest(n) && n != Fft.planeLength(n)) {
      throw new IllegalArgumentException("no batched transform of length " + n);
    }
    List<Pass> plan = new ArrayList<>();
    int size = n;
    for (; splits(size) && size * Butterflies.ROW > CACHED_FLOATS; size /= 4) {
      plan.add(radixFour(size, size));
    }
    outer = plan.size();
    int chunk = size;
    for (; splits(size); size /= 4) {
      plan.add(radixFour(size, chunk));
    }
    for (int radix : leaves(size)) {
      plan.add(leaf(radix, size, chunk));
    }
    passes = plan.toArray(new Pass[0]);
    bins = new int[n];
    for (int bin = 0; bin < n; bin++) {
      bins[row(bin, n)] = bin;
    }
  }

  /** A pass costs much the same whatever its radix, so a last factor of 8 is left for one leaf. */
  private static boolean splits(int size) {
    return size % 4 == 0 && Integer.lowestOneBit(size) != 8;
  }

  /** The coprime factors of what is left when nothing splits. */
  private static int[] leaves(int size) {
    int[] factors = new int[LEAVES.length];
    int count = 0;
    for (int radix : LEAVES) {
      if (size % radix == 0) {
        factors[count++] = radix;
        size /= radix;
      }
    }
    return Arrays.copyOf(factors, count);
  }

  private static Pass radixFour(int size, int chunk) {
    int quarter = size / 4;
    int[] rows = new int[chunk / 4];
    float[] twiddles = new float[6 * rows.length];
    for (int b = 0; b < rows.length; b++) {
      int j = b % quarter;
      rows[b] = (b / quarter * size + j) * Butterflies.ROW;
      for (int m = 1; m <= 3; m++) {
        double angle = -2 * Math.PI * m * j / size;
        twiddles[6 * b + 2 * m - 2] = (float) Math.cos(angle);
        twiddles[6 * b + 2 * m - 1] = (float) Math.sin(angle);
      }
    }
    return new Pass(4, rows, quarter * Butterflies.ROW, twiddles);
  }

  private static Pass leaf(int radix, int size, int chunk) {
    int[] rows = new int[chunk];
    for (int i = 0; i < chunk; i++) {
      int member = i % radix;
      int first = i % size - member;
      rows[i] = (i / size * size + (first + member * (size / radix)) % size) * Butterflies.ROW;
    }
    float[] roots = new float[2 * radix * radix];
    for (int i = 0; i < radix * radix; i++) {
      double angle = -2 * Math.PI * (i / radix * (i % radix) % radix) / radix;
      roots[2 * i] = (float) Math.cos(angle);
      roots[2 * i + 1] = (float) Math.sin(angle);
    }
    return new Pass(radix, rows, 0, roots);
  }

  private static int row(int bin, int size) {
    if (splits(size)) {
      return bin % 4 * (size / 4) + row(bin / 4, size / 4);
    }
    int row = 0;
    for (int radix : leaves(size)) {
      row += bin % radix * (size / radix);
    }
    return row % size;
  }

  @Override
  public int[] bins() {
    return bins.clone();
  }

  @Override
  public void forward(float[] u, int at) {
    forward(u, at, 0);
  }

  private void forward(float[] u, int at, int depth) {
    int end = depth < outer ? depth + 1 : passes.length;
    for (int i = depth; i < end; i++) {
      Pass pass = passes[i];
      if (pass.radix == 4) {
        Butterflies.split(u, at, pass.rows, pass.quarter, pass.twiddles);
      } else {
        leaves(pass, u, at, at + Butterflies.LANES);
      }
    }
    for (int m = 0; depth < outer && m < 4; m++) {
      forward(u, at + m * passes[depth].quarter, depth + 1);
    }
  }

  @Override
  public void inverse(float[] u, int at) {
    inverse(u, at, 0);
  }

  private void inverse(float[] u, int at, int depth) {
    for (int m = 0; depth < outer && m < 4; m++) {
      inverse(u, at + m * passes[depth].quarter, depth + 1);
    }
    for (int i = depth < outer ? depth : passes.length - 1; i >= depth; i--) {
      Pass pass = passes[i];
      if (pass.radix == 4) {
        Butterflies.merge(u, at, pass.rows, pass.quarter, pass.twiddles);
      } else {
        // Swapping the real and imaginary parts turns a forward transform into an inverse.
        leaves(pass, u, at + Butterflies.LANES, at);
      }
    }
  }

  private void leaves(Pass pass, float[] u, int re, int im) {
    switch (pass.radix) {
      case 2 -> Leaves.two(u, re, im, pass.rows);
      case 3 -> Leaves.three(u, re, im, pass.rows);
      case 5 -> Leaves.five(u, re, im, pass.rows);
      case 8 -> Leaves.eight(u, re, im, pass.rows);
      case 9 -> Leaves.nine(u, re, im, pass.rows);
      default -> {
        for (int first = 0; first < pass.rows.length; first += pass.radix) {
          Arrays.fill(work, 0);
          for (int j = 0; j < pass.radix; j++) {
            int row = pass.rows[first + j];
            Leaves.spread(work, u, re + row, im + row, pass.twiddles, j, pass.radix);
          }
          for (int k = 0; k < pass.radix; k++) {
            System.arraycopy(
                work, k * Butterflies.ROW, u, re + pass.rows[first + k], Butterflies.LANES);
            System.arraycopy(
                work,
                k * Butterflies.ROW + Butterflies.LANES,
                u,
                im + pass.rows[first + k],
                Butterflies.LANES);
          }
        }
      }
    }
  }
}
