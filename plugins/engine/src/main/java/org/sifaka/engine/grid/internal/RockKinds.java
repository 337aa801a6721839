package org.sifaka.engine.grid.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;

/**
 * The anisotropy of a medium: a list of kinds of rock, and the kind of each cell. Whatever is
 * costly to work out from Thomsen's parameters is then worked out once for each kind.
 *
 * @param kinds the kinds, of which the first is isotropic
 * @param cells a plane of indices for each level, which hold for the step below it
 */
public record RockKinds(Thomsen[] kinds, Volume cells) implements Serializable {
  /**
   * Cells are of one kind if they round alike to these steps. The kind has their mean values. The
   * step in azimuth divides 45 degrees, so that x and y are treated alike.
   */
  private static final float[] STEPS = {0.008f, 0.008f, 2, 3.75f};

  /** The share of a step from which a value rounds up. No boundary is then a round number. */
  private static final float UP = 0.69f;

  /** A tilt that is only rounding, in degrees. */
  private static final float UPRIGHT = 1e-3f;

  /**
   * Sorts a medium's cells into kinds, and turns its slowness along the axis into the vertical
   * slowness. Returns null if every cell is isotropic.
   */
  public static @Nullable RockKinds of(
      AnisotropyPlanes planes, Levels levels, Volume slowness, Storage storage) {
    int size = slowness.planeSize(), last = levels.count() - 1;
    Volume cells = storage.volume(levels.count(), size);
    Sorter sorter = new Sorter();
    float[] kinds = new float[size], s = new float[size];
    for (int level = 0; level <= last; level++) {
      double depth = levels.depths()[level];
      sorter.sort(planes.at((depth + levels.depths()[Math.min(level + 1, last)]) / 2), kinds);
      cells.write(level, 0, kinds, 0, size);
      if (planes.mayBeTilted()) {
        slowness.read(level, 0, s, 0, size);
        toVertical(planes.at(depth), s);
        slowness.write(level, 0, s, 0, size);
      }
    }
    if (sorter.sums.size() == 1) {
      cells.close();
      return null;
    }
    // A wave that is continued upward meets the rock turned upside down.
    return new RockKinds(
        sorter.kinds(planes, levels.depths()[last] < levels.depths()[0] ? -1 : 1), cells);
  }

  private static void toVertical(float[][] values, float[] slowness) {
    float ratio = 1;
    for (int i = 0; i < slowness.length; i++) {
      if (!repeats(values, i)) {
        ratio = (float) new Thomsen(values[0][i], values[1][i], values[2][i], 0).vertical();
      }
      slowness[i] *= ratio;
    }
  }

  private static boolean repeats(float[][] values, int i) {
    return i > 0
        && values[0][i] == values[0][i - 1]
        && values[1][i] == values[1][i - 1]
        && values[2][i] == values[2][i - 1]
        && values[3][i] == values[3][i - 1];
  }

  /** Whether any kind is tilted. */
  public boolean isTilted() {
    for (Thomsen kind : kinds) {
      if (kind.isTilted()) {
        return true;
      }
    }
    return false;
  }

  private static final class Sorter {
    private final Map<Long, Integer> known = new HashMap<>();

    /** For each kind, the sums of its cells' four values, then their number. */
    private final List<double[]> sums = new ArrayList<>(List.of(new double[] {0, 0, 0, 0, 1}));

    /** The last cell that was sorted. */
    private final float[] cell = new float[4];

    private long lastKey = -1;
    private int lastKind;

    void sort(float[][] values, float[] kinds) {
      for (int i = 0; i < kinds.length; i++) {
        int kind = repeats(values, i) ? (int) kinds[i - 1] : kind(values, i);
        kinds[i] = kind;
        double[] sum = sums.get(kind);
        for (int v = 0; v < 4; v++) {
          sum[v] += cell[v];
        }
        sum[4]++;
      }
    }

    private int kind(float[][] values, int i) {
      for (int v = 0; v < 4; v++) {
        cell[v] = values[v][i];
      }
      if (cell[0] == 0 && cell[1] == 0) {
        return 0;
      }
      long key = 0;
      for (int v = 0; v < 2; v++) {
        key = key * 32749 + (int) (cell[v] / STEPS[v] + (16001 - UP));
      }
      key = key * 32749 + foldAxis();
      if (key != lastKey) {
        lastKey = key;
        Integer found = known.putIfAbsent(key, sums.size());
        lastKind = found == null ? sums.size() : found;
        if (found == null) {
          sums.add(new double[5]);
        }
      }
      return lastKind;
    }

    /**
     * One axis can be written with many angles. This gives the cell those that are both within
     * about 90 degrees of zero, and returns what they round to, alike for either sign.
     */
    private int foldAxis() {
      int halfTurn = Math.round(180 / STEPS[3]);
      double turns = Math.floor((Math.rint(cell[3] / STEPS[3]) + halfTurn / 2.0 - 1) / halfTurn);
      double azimuth = cell[3] - 180 * turns, tilt = turns % 2 == 0 ? cell[2] : -cell[2];
      tilt -= 180 * Math.rint(tilt / 180);
      if (tilt < -90 + STEPS[2] * (1 - UP)) {
        tilt += 180;
      }
      boolean upright = Math.abs(tilt) < UPRIGHT;
      cell[2] = upright ? 0 : (float) tilt;
      cell[3] = upright ? 0 : (float) azimuth;
      int dip = (int) (cell[2] / STEPS[2] + Math.copySign(1 - UP, cell[2]));
      return (dip + 64) * 128 + (int) Math.rint(cell[3] / STEPS[3]) + 64;
    }

    Thomsen[] kinds(AnisotropyPlanes planes, int tiltSign) {
      Thomsen[] kinds = new Thomsen[sums.size()];
      for (int k = 0; k < kinds.length; k++) {
        double[] sum = sums.get(k);
        kinds[k] =
            planes.alongCells(
                sum[0] / sum[4], sum[1] / sum[4], tiltSign * sum[2] / sum[4], sum[3] / sum[4]);
      }
      return kinds;
    }
  }
}
