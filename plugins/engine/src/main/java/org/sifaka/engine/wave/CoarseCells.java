package org.sifaka.engine.wave;

import java.util.Arrays;

/** Takes the rock of a full grid's cells to those of a coarse one. */
final class CoarseCells {
  /** The cells of the full grid, to be filled in. */
  final float[] fine;

  private final Overlaps x;
  private final Overlaps y;
  private final float[] first;
  private final float[] next;
  private final float[] line;

  CoarseCells(Workspace coarse) {
    fine = coarse.full.cells();
    x = new Overlaps(coarse.full.px, coarse.px);
    y = new Overlaps(coarse.full.py, coarse.py);
    first = new float[coarse.full.px];
    next = first.clone();
    line = first.clone();
  }

  /**
   * The mean over each coarse cell, which keeps travel times and the places of contrasts. It is
   * summed as differences from one of its terms, so that uniform rock stays exactly uniform.
   */
  void means(float[] cells) {
    if (Screen.isConstant(fine)) {
      Arrays.fill(cells, fine[0]);
      return;
    }
    int px = line.length, n = x.nearest.length;
    for (int j = 0; j < y.nearest.length; j++) {
      System.arraycopy(fine, y.nearest[j] * px, first, 0, px);
      System.arraycopy(first, 0, line, 0, px);
      for (int t = 0; t < y.others.length; t++) {
        System.arraycopy(fine, y.others[t][j] * px, next, 0, px);
        addDifference(line, next, first, y.shares[t][j]);
      }
      pick(line, 0, x.nearest, cells, j * n);
      for (int t = 0; t < x.others.length; t++) {
        addDifferences(line, x.others[t], x.nearest, x.shares[t], cells, j * n);
      }
    }
  }

  /** The value at the middle of each coarse cell. */
  void samples(float[] cells) {
    for (int j = 0; j < y.nearest.length; j++) {
      pick(fine, y.nearest[j] * line.length, x.nearest, cells, j * x.nearest.length);
    }
  }

  /** Whether the greatest of the full grid's cells is more than so many times the least. */
  boolean spread(float ratio) {
    if (Screen.isConstant(fine)) {
      return false;
    }
    float low = fine[0], high = low;
    for (float value : fine) {
      if (value < low || value > high) {
        low = Math.min(low, value);
        high = Math.max(high, value);
        if (high > low * ratio) {
          return true;
        }
      }
    }
    return false;
  }

  private static void pick(float[] source, int from, int[] places, float[] target, int to) {
    for (int i = 0; i < places.length; i++) {
      target[to + i] = source[from + places[i]];
    }
  }

  private static void addDifference(float[] sum, float[] a, float[] b, float share) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += share * (a[i] - b[i]);
    }
  }

  private static void addDifferences(
      float[] values, int[] a, int[] b, float[] shares, float[] sum, int at) {
    for (int i = 0; i < a.length; i++) {
      sum[at + i] += shares[i] * (values[a[i]] - values[b[i]]);
    }
  }

  /**
   * Along one axis, the fine cell at the middle of each coarse one, and the others that it covers
   * with their shares of it. Both grids have a cell centred on the first position.
   */
  private static final class Overlaps {
    final int[] nearest;
    final int[][] others;
    final float[][] shares;

    Overlaps(int many, int few) {
      double width = (double) many / few;
      nearest = new int[few];
      others = new int[many == few ? 0 : (int) Math.ceil(width)][few];
      shares = new float[others.length][few];
      for (int i = 0; i < few; i++) {
        cover(i, (i - 0.5) * width, width, many);
      }
    }

    private void cover(int i, double start, double width, int many) {
      nearest[i] = Math.min(many - 1, (int) (start + width / 2 + 0.5));
      int cell = (int) Math.floor(start + 0.5);
      for (int t = 0; t < others.length; t++, cell++) {
        cell += cell == nearest[i] ? 1 : 0;
        double overlap = Math.min(start + width, cell + 0.5) - Math.max(start, cell - 0.5);
        others[t][i] = Math.max(0, Math.min(many - 1, cell));
        shares[t][i] = (float) (Math.max(0, overlap) / width);
      }
    }
  }
}
