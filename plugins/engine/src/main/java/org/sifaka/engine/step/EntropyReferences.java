package org.sifaka.engine.step;

import java.util.Arrays;
import org.sifaka.engine.wave.Screen;

/**
 * Reference velocities from the entropy of a level's velocity distribution (Bagaini et al., 1995).
 * With P the share of each bin, S = -sum P ln P says that exp(S) intervals are worth having; the
 * references are the quantiles that give each an equal share of the level.
 */
final class EntropyReferences {
  /** The width of a bin, as a fraction of the level's least velocity. */
  private static final float BIN = 0.08f;

  /** Quantiles are found in a histogram this many times finer. */
  private static final int PARTS = 8;

  private static final int MOST_BINS = 128;

  private final int most;
  private final float[] velocities;
  private final int[] counts = new int[MOST_BINS * PARTS];
  private final float[] members = new float[MOST_BINS * PARTS];

  EntropyReferences(int most) {
    this.most = most;
    velocities = new float[most];
  }

  /** The references of the last {@link #choose}, slowest first. */
  float[] velocities() {
    return velocities;
  }

  /** Chooses for a level, and says how many. The slowest and fastest rock are always among them. */
  int choose(Screen screen) {
    float[] s = screen.slowness();
    if (most == 1 || screen.isUniform()) {
      velocities[0] = 1 / Screen.mean(s);
      return 1;
    }
    float slowest = 1 / screen.most(), fastest = 1 / screen.least();
    float width = Math.max(BIN * slowest, (fastest - slowest) / (MOST_BINS - 1)) / PARTS;
    Arrays.fill(counts, 0);
    for (float slowness : s) {
      float v = 1 / slowness;
      int part = (int) ((v - slowest) / width);
      counts[part]++;
      members[part] = v;
    }
    int intervals = Math.min(most - 1, (int) Math.ceil(Math.exp(entropy(s.length))));
    int count = 1, part = 0, below = counts[0];
    velocities[0] = slowest;
    for (int j = 1; j < intervals; j++) {
      while (below < (long) j * s.length / intervals) {
        below += counts[++part];
      }
      float v = members[part];
      if (v > velocities[count - 1] + 2 * width && v < fastest - 2 * width) {
        velocities[count++] = v;
      }
    }
    velocities[count] = fastest;
    return count + 1;
  }

  private double entropy(int cells) {
    double entropy = 0;
    for (int bin = 0; bin < MOST_BINS; bin++) {
      double share = 0;
      for (int part = bin * PARTS; part < (bin + 1) * PARTS; part++) {
        share += counts[part] / (double) cells;
      }
      entropy -= share > 0 ? share * Math.log(share) : 0;
    }
    return entropy;
  }
}
