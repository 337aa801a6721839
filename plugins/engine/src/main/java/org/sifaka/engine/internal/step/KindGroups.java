package org.sifaka.engine.internal.step;

import java.util.Arrays;
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.engine.wave.internal.LevelRock;

/**
 * Sorts the cells of a level into a few groups of like anisotropy, for each of which one cell's
 * kind stands. A cell is shared by the two nearest.
 */
final class KindGroups {
  /** The most groups. */
  static final int MOST = 6;

  /** No cell need be nearer than this to its group's, in kz over w s at about 50 degrees. */
  private static final float NEAR = 0.006f;

  /** What each number of {@link Thomsen#shape} does to that. */
  private static final float[] EFFECT = {0.3f, 0.2f, 0.75f, 0.75f};

  final Thomsen[] kinds = new Thomsen[MOST];

  /** For each cell: its nearest group and the next, and how far they are. */
  private final int[] groups, seconds;

  private final float[] distances, further;

  KindGroups(int cells) {
    groups = new int[cells];
    seconds = new int[cells];
    distances = new float[cells];
    further = new float[cells];
  }

  /**
   * Sorts a level, and says into how many. Each further group is round the cell that is farthest
   * from those before.
   */
  int sort(LevelRock rock) {
    Arrays.fill(groups, 0);
    Arrays.fill(seconds, -1);
    if (rock.isOfOneKind()) {
      kinds[0] = rock.kind(0);
      return 1;
    }
    Arrays.fill(distances, Float.MAX_VALUE);
    Thomsen next = rock.mean().kind();
    int count = 0;
    for (float farthest = Float.MAX_VALUE; count < MOST && farthest > NEAR; count++) {
      kinds[count] = next;
      float[] own = next.shape();
      farthest = 0;
      for (int cell = 0; cell < groups.length; cell++) {
        float[] shape = rock.kind(cell).shape();
        float distance = 0;
        for (int i = 0; i < EFFECT.length; i++) {
          distance += EFFECT[i] * Math.abs(shape[i] - own[i]);
        }
        if (distance < distances[cell]) {
          further[cell] = distances[cell];
          seconds[cell] = count == 0 ? -1 : groups[cell];
          distances[cell] = distance;
          groups[cell] = count;
        } else if (distance < further[cell]) {
          further[cell] = distance;
          seconds[cell] = count;
        }
        if (distances[cell] > farthest) {
          farthest = distances[cell];
          next = rock.kind(cell);
        }
      }
    }
    return count;
  }

  /** How much of a cell is in a group. */
  float share(int cell, int group) {
    float second = seconds[cell] < 0 ? 0 : distances[cell] / (distances[cell] + further[cell]);
    return groups[cell] == group ? 1 - second : seconds[cell] == group ? second : 0;
  }
}
