package org.sifaka.engine.internal.step;

import java.util.Arrays;
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.engine.wave.internal.LevelRock;

/**
 * Sorts the cells of a level into a few groups of like anisotropy, for each of which one cell's
 * kind stands.
 */
final class KindGroups {
  /** The most groups. */
  static final int MOST = 6;

  /** No cell need be nearer than this to its group's, in kz over w s at about 50 degrees. */
  private static final float NEAR = 0.006f;

  /** What each number of {@link Thomsen#shape} does to that. */
  private static final float[] EFFECT = {0.3f, 0.2f, 0.75f, 0.75f};

  /** The group of each cell. */
  final int[] groups;

  final Thomsen[] kinds = new Thomsen[MOST];
  private final float[] distances;

  KindGroups(int cells) {
    groups = new int[cells];
    distances = new float[cells];
  }

  /**
   * Sorts a level, and says into how many. Each further group is round the cell that is farthest
   * from those before.
   */
  int sort(LevelRock rock) {
    Arrays.fill(groups, 0);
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
          distances[cell] = distance;
          groups[cell] = count;
        }
        if (distances[cell] > farthest) {
          farthest = distances[cell];
          next = rock.kind(cell);
        }
      }
    }
    return count;
  }
}
