package org.sifaka.engine.wave;

import java.util.Arrays;
import org.sifaka.engine.wave.internal.LevelRock;

/** The vertical slowness of every cell of a padded plane, and its range. */
public final class Screen {
  /** The ratio of slownesses that still count as the same. */
  private static final float ROUNDING = 1.00001f;

  private final float[] slowness;
  private final LevelRock rock;
  private float least;
  private float most;
  private boolean measured;

  Screen(Workspace space) {
    slowness = space.cells();
    rock = new LevelRock(slowness);
  }

  /** The anisotropy of each cell. It is for the engine's own use. */
  public LevelRock rock() {
    return rock;
  }

  /** The slowness of each cell. */
  public float[] slowness() {
    return slowness;
  }

  /** The least slowness: the fastest rock. */
  public float least() {
    measure();
    return least;
  }

  /** The greatest slowness: the slowest rock, which is the reference of an FFD step. */
  public float most() {
    measure();
    return most;
  }

  /** Whether it has the same rock throughout, but for rounding. */
  public boolean isUniform() {
    return most() <= least() * ROUNDING && rock.isOfOneKind();
  }

  /** The mean of a value for each cell. */
  public static float mean(float[] cells) {
    double sum = 0;
    for (float value : cells) {
      sum += value;
    }
    return (float) (sum / cells.length);
  }

  /** Becomes the mean of two others. */
  void average(Screen a, Screen b) {
    float[] s = slowness, s1 = a.slowness, s2 = b.slowness;
    for (int i = 0; i < s.length; i++) {
      s[i] = 0.5f * (s1[i] + s2[i]);
    }
    rock.follow(a.rock);
    changed();
  }

  /**
   * Takes the range of the screen that it samples, so that references, and whether a level is
   * uniform, are the same on every grid.
   */
  void takeRange(Screen sampled) {
    least = sampled.least();
    most = sampled.most();
    measured = true;
  }

  /** Hears that its slowness has been written. */
  void changed() {
    measured = false;
  }

  /** Whether some values are all the same, which the library finds a vector at a time. */
  private static boolean isConstant(float[] values) {
    return Arrays.equals(values, 1, values.length, values, 0, values.length - 1);
  }

  private void measure() {
    if (!measured && isConstant(slowness)) {
      least = slowness[0];
      most = least;
    } else if (!measured) {
      findRange();
    }
    measured = true;
  }

  /**
   * Branches that are nearly never taken are much faster here than Math.min, which must mind NaN.
   */
  private void findRange() {
    float low = slowness[0], high = low;
    for (float s : slowness) {
      if (s < low || s > high) {
        low = Math.min(low, s);
        high = Math.max(high, s);
      }
    }
    least = low;
    most = high;
  }
}
