package org.sifaka.engine.step;

import java.util.Arrays;
import org.sifaka.engine.wave.Screen;
import org.sifaka.engine.wave.Workspace;

/**
 * References for a level of anisotropic rock. They are cells that lie far apart in the shape of kz
 * against the lateral wavenumber, and each is joined to the nearest one that is slower
 * horizontally. A cell is then placed on the nearest branch: it takes the whole of each branch on
 * the way there from the root, and a share of the last.
 */
final class ReferenceTree {
  private static final int FEATURES = 4;

  /** No cell need be nearer than this to a reference, in kz over w s at about 50 degrees. */
  private static final float NEAR = 0.013f;

  private final int most;
  private final float[] features;
  private final float[] distance;
  private final float[] share;
  private final int[] branch;
  private final int[] cells;
  private final int[] parents;
  private int count;

  ReferenceTree(Workspace space, int most) {
    this.most = most;
    distance = space.cells();
    share = space.cells();
    branch = new int[distance.length];
    features = new float[FEATURES * distance.length];
    cells = new int[most];
    parents = new int[most];
  }

  /** Chooses for a level, and says how many. A reference comes after its parent. */
  int choose(Screen level) {
    int far = describe(level);
    Arrays.fill(distance, Float.MAX_VALUE);
    for (count = 0; count < most && distance[far] > (count == 1 ? 1e-9f : NEAR * NEAR); count++) {
      int at = count;
      for (; at > 0 && horizontal(cells[at - 1]) > horizontal(far); at--) {
        cells[at] = cells[at - 1];
      }
      cells[at] = far;
      far = farthestAfterAdding(far);
    }
    Arrays.fill(distance, Float.MAX_VALUE);
    for (int r = 1; r < count; r++) {
      parents[r] = 0;
      for (int other = 1; other < r; other++) {
        parents[r] =
            gap(cells[r], cells[other]) < gap(cells[r], cells[parents[r]]) ? other : parents[r];
      }
      place(r);
    }
    return count;
  }

  /** Fills in the features, and returns the cell that is slowest horizontally. */
  private int describe(Screen level) {
    float[] s = level.slowness();
    int slowest = 0;
    for (int cell = 0, at = 0; cell < s.length; cell++, at += FEATURES) {
      float[] shape = level.rock().kind(cell).shape();
      float speed = level.most() / s[cell];
      features[at] = 0.3f * logarithm(shape[0] * speed);
      features[at + 1] = 0.2f * logarithm(shape[1] * speed);
      features[at + 2] = 0.75f * shape[2];
      features[at + 3] = 0.75f * shape[3];
      slowest = horizontal(cell) < horizontal(slowest) ? cell : slowest;
    }
    return slowest;
  }

  /** Near enough to the natural logarithm, and much cheaper. */
  private static float logarithm(float x) {
    return 2 * (x - 1) / (x + 1);
  }

  private float horizontal(int cell) {
    return features[FEATURES * cell + 1];
  }

  private float product(int a, int b, int origin) {
    float sum = 0;
    for (int i = 0; i < FEATURES; i++) {
      float from = features[FEATURES * origin + i];
      sum += (features[FEATURES * a + i] - from) * (features[FEATURES * b + i] - from);
    }
    return sum;
  }

  private float gap(int a, int b) {
    return product(a, a, b);
  }

  private int farthestAfterAdding(int added) {
    int far = 0;
    for (int cell = 0; cell < distance.length; cell++) {
      float gap = gap(cell, added);
      distance[cell] = gap < distance[cell] ? gap : distance[cell];
      far = distance[cell] > distance[far] ? cell : far;
    }
    return far;
  }

  /** Moves to a branch the cells that are nearer to it than to any earlier one. */
  private void place(int r) {
    int from = cells[parents[r]];
    float length = gap(cells[r], from);
    for (int cell = 0; cell < distance.length; cell++) {
      float along = product(cell, cells[r], from),
          t = along < 0 ? 0 : along > length ? 1 : along / length;
      float gap = gap(cell, from) - t * (2 * along - t * length);
      if (gap < distance[cell]) {
        distance[cell] = gap;
        branch[cell] = r;
        share[cell] = t;
      }
    }
  }

  /** The cell that is a reference. */
  int cell(int r) {
    return cells[r];
  }

  /** The cell that is its parent. */
  int parentCell(int r) {
    return cells[parents[r]];
  }

  /** Fills in how much each cell takes of the branch that leads to a reference. */
  float[] weights(int r, float[] weights) {
    boolean[] beyond = new boolean[count];
    for (int other = r + 1; other < count; other++) {
      beyond[other] = parents[other] == r || beyond[parents[other]];
    }
    for (int cell = 0; cell < weights.length; cell++) {
      weights[cell] = branch[cell] == r ? share[cell] : beyond[branch[cell]] ? 1 : 0;
    }
    return weights;
  }
}
