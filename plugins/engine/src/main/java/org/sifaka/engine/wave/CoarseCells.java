package org.sifaka.engine.wave;

/** Samples a smooth value of the full grid's cells at those of a coarse grid, by cubics. */
final class CoarseCells {
  private final Workspace space;
  private final int[] columns, lines;
  private final float[] alongX, alongY;
  private final float[] line;

  CoarseCells(Workspace space) {
    this.space = space;
    columns = new int[4 * space.px];
    lines = new int[4 * space.py];
    alongX = taps(columns, space.full.px);
    alongY = taps(lines, space.full.py);
    line = new float[space.full.px];
  }

  /** Fills in the four cells round each coarse one, and returns their Lagrange weights. */
  private static float[] taps(int[] cells, int fine) {
    float[] weights = new float[cells.length];
    for (int at = 0; at < cells.length; at += 4) {
      double place = (double) at * fine / cells.length, f = place - (int) place;
      for (int t = 0; t < 4; t++) {
        cells[at + t] = Math.max(0, Math.min(fine - 1, (int) place + t - 1));
      }
      weights[at] = (float) (-f * (f - 1) * (f - 2) / 6);
      weights[at + 1] = (float) ((f + 1) * (f - 1) * (f - 2) / 2);
      weights[at + 2] = (float) (-(f + 1) * f * (f - 2) / 2);
      weights[at + 3] = (float) ((f + 1) * f * (f - 1) / 6);
    }
    return weights;
  }

  void sample(float[] fine, float[] coarse) {
    for (int iy = 0; iy < space.py; iy++) {
      blendLines(fine, 4 * iy);
      sampleLine(coarse, iy * space.px);
    }
  }

  private void blendLines(float[] fine, int t) {
    int n = line.length;
    int a = lines[t] * n, b = lines[t + 1] * n, c = lines[t + 2] * n, d = lines[t + 3] * n;
    float wa = alongY[t], wb = alongY[t + 1], wc = alongY[t + 2], wd = alongY[t + 3];
    for (int i = 0; i < n; i++) {
      line[i] = wa * fine[a + i] + wb * fine[b + i] + wc * fine[c + i] + wd * fine[d + i];
    }
  }

  private void sampleLine(float[] coarse, int first) {
    for (int t = 0; t < columns.length; t += 4) {
      coarse[first + t / 4] =
          alongX[t] * line[columns[t]]
              + alongX[t + 1] * line[columns[t + 1]]
              + alongX[t + 2] * line[columns[t + 2]]
              + alongX[t + 3] * line[columns[t + 3]];
    }
  }
}
