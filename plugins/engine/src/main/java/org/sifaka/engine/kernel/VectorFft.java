package org.sifaka.engine.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The plan of a batched transform: radix-4 decimation in frequency, then twiddle-free prime-factor
 * (Good-Thomas) leaves of coprime lengths. The inverse retraces it, so nothing is ever reordered.
 */
final class VectorFft implements Fft {
  /** Transforms of at most this many floats fit the first-level cache, and go breadth first. */
  private static final int CACHED_FLOATS = 6144;

  /** The lengths of leaves, with each power of a prime before the lesser ones. */
  private static final int[] LEAVES = {8, 4, 2, 9, 3, 5, 7, 11, 13};

  /**
   * Radix-4 butterflies: where their first rows lie, how far on the others are, and their twiddle
   * factors.
   */
  private record Pass(int[] rows, int quarter, float[] twiddles) {}

  /** Short transforms of one length: where their rows lie, and the roots of unity. */
  private record Leaf(int radix, char[] rows, float[] roots) {}

  /**
   * What the transforms of one length share.
   *
   * @param outer the passes before this one are taken depth first, a quarter at a time
   */
  private record Plan(Pass[] passes, Leaf[] leaves, int outer, int[] bins) {}

  /** Plans up to this length are kept, since every grid and every shot asks for them again. */
  private static final int MOST_KEPT = 1 << 14;

  private static final Map<Integer, Plan> PLANS = new ConcurrentHashMap<>();

  private final Pass[] passes;
  private final Leaf[] leaves;
  private final int outer;
  private final int[] bins;
  private final float[] work = new float[13 * Butterflies.ROW];

  VectorFft(int n) {
    Plan plan = PLANS.get(n);
    if (plan == null) {
      plan = plan(n);
      if (n <= MOST_KEPT) {
        PLANS.put(n, plan);
      }
    }
    passes = plan.passes;
    leaves = plan.leaves;
    outer = plan.outer;
    bins = plan.bins;
  }

  private static Plan plan(int n) {
    if (n != Fft.shortest(n) && n != Fft.planeLength(n)) {
      throw new IllegalArgumentException("no batched transform of length " + n);
    }
    List<Pass> plan = new ArrayList<>();
    int size = n;
    for (; splits(size) && size * Butterflies.ROW > CACHED_FLOATS; size /= 4) {
      plan.add(radixFour(size, size));
    }
    int outer = plan.size(), chunk = size;
    for (; splits(size); size /= 4) {
      plan.add(radixFour(size, chunk));
    }
    int[] radices = leaves(size);
    Leaf[] leaves = new Leaf[radices.length];
    for (int i = 0; i < leaves.length; i++) {
      leaves[i] = leaf(radices[i], size, chunk);
    }
    int[] bins = new int[n];
    for (int bin = 0; bin < n; bin++) {
      bins[row(bin, n)] = bin;
    }
    return new Plan(plan.toArray(new Pass[0]), leaves, outer, bins);
  }

  /**
   * A leaf is quicker than a pass with twiddle factors, so a last factor of 4 or 8 is left for one.
   */
  private static boolean splits(int size) {
    return size % 16 == 0;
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
    return new Pass(rows, quarter * Butterflies.ROW, twiddles);
  }

  /**
   * A chunk fits the first-level cache or has at most 8 times 65 rows, so its offsets fit a char.
   */
  private static Leaf leaf(int radix, int size, int chunk) {
    char[] rows = new char[chunk];
    for (int i = 0; i < chunk; i++) {
      int member = i % radix;
      int first = i % size - member;
      rows[i] =
          (char) ((i / size * size + (first + member * (size / radix)) % size) * Butterflies.ROW);
    }
    float[] roots = new float[2 * radix * radix];
    for (int i = 0; i < radix * radix; i++) {
      double angle = -2 * Math.PI * (i / radix * (i % radix) % radix) / radix;
      roots[2 * i] = (float) Math.cos(angle);
      roots[2 * i + 1] = (float) Math.sin(angle);
    }
    return new Leaf(radix, rows, roots);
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
      Butterflies.split(u, at, passes[i].rows, passes[i].quarter, passes[i].twiddles);
    }
    for (int i = 0; depth == outer && i < leaves.length; i++) {
      transform(leaves[i], u, at, 1);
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
    for (int i = leaves.length - 1; depth == outer && i >= 0; i--) {
      transform(leaves[i], u, at, -1);
    }
    for (int i = depth < outer ? depth : passes.length - 1; i >= depth; i--) {
      Butterflies.merge(u, at, passes[i].rows, passes[i].quarter, passes[i].twiddles);
    }
  }

  private void transform(Leaf leaf, float[] u, int at, float sign) {
    switch (leaf.radix) {
      case 2 -> Leaves.two(u, at, leaf.rows);
      case 3 -> Leaves.three(u, at, leaf.rows, sign);
      case 4 -> Leaves.four(u, at, leaf.rows, sign);
      case 5 -> Leaves.five(u, at, leaf.rows, sign);
      case 8 -> Leaves.eight(u, at, leaf.rows, sign);
      case 9 -> Leaves.nine(u, at, leaf.rows, sign);
      // Swapping the real and imaginary parts turns a forward transform into an inverse.
      default ->
          plain(
              leaf,
              u,
              sign > 0 ? at : at + Butterflies.LANES,
              sign > 0 ? at + Butterflies.LANES : at);
    }
  }

  private void plain(Leaf leaf, float[] u, int re, int im) {
    int lanes = Butterflies.LANES;
    for (int first = 0; first < leaf.rows.length; first += leaf.radix) {
      Arrays.fill(work, 0);
      for (int j = 0; j < leaf.radix; j++) {
        int row = leaf.rows[first + j];
        Leaves.spread(work, u, re + row, im + row, leaf.roots, j, leaf.radix);
      }
      for (int k = 0; k < leaf.radix; k++) {
        System.arraycopy(work, 2 * k * lanes, u, re + leaf.rows[first + k], lanes);
        System.arraycopy(work, (2 * k + 1) * lanes, u, im + leaf.rows[first + k], lanes);
      }
    }
  }
}
