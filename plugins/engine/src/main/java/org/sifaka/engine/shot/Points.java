package org.sifaka.engine.shot;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Sinc;
import org.sifaka.engine.job.Extrapolator;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * Sources or receivers, tied to the levels and cells round them. Laterally a point is spread by a
 * sinc. Between two levels it is shared by both, each share moved there by exp(i w s dz), so that
 * the errors for oblique waves cancel to first order.
 */
final class Points {
  private record Tie(int point, Sinc x, Sinc y, float weight, float shift) {}

  private final Tie[][] ties;
  private final int firstLevel;

  Points(List<Position> positions, float[] weights, Grid grid, Window window, Levels levels) {
    double[] depths = levels.depths();
    Sampling lattice = new Sampling(depths.length, depths[0], grid.z().step());
    TreeMap<Integer, List<Tie>> byLevel = new TreeMap<>();
    for (int p = 0; p < positions.size(); p++) {
      Position position = positions.get(p);
      double index = lattice.index(position.z());
      if (index < 0 || index > depths.length - 1) {
        throw new IllegalArgumentException(
            "a source or receiver at depth " + position.z() + " is outside the model's depths");
      }
      Sinc x = Sinc.at(grid.x().index(position.x()) - window.x().first());
      Sinc y = Sinc.at(grid.y().n() == 1 ? 0 : grid.y().index(position.y()) - window.y().first());
      for (int level = (int) index; level < index + 1; level++) {
        float share = (float) (1 - Math.abs(level - index)),
            shift = (float) ((level - index) * lattice.step());
        byLevel.putIfAbsent(level, new ArrayList<>());
        Objects.requireNonNull(byLevel.get(level)).add(new Tie(p, x, y, weights[p] * share, shift));
      }
    }
    firstLevel = byLevel.firstKey();
    ties = new Tie[byLevel.lastKey() - firstLevel + 1][];
    for (int i = 0; i < ties.length; i++) {
      ties[i] = byLevel.getOrDefault(firstLevel + i, List.of()).toArray(new Tie[0]);
    }
  }

  /** The shallowest level with a point. */
  int firstLevel() {
    return firstLevel;
  }

  boolean isOn(int level) {
    return level >= firstLevel
        && level - firstLevel < ties.length
        && ties[level - firstLevel].length > 0;
  }

  /** The slowness at the first point of the present level. */
  float slowness(int level, Extrapolator extrapolator) {
    return slowness(ties[level - firstLevel][0], extrapolator);
  }

  private static float slowness(Tie tie, Extrapolator extrapolator) {
    Workspace space = extrapolator.space();
    int ix = tie.x.first() + tie.x.weights().length / 2,
        iy = tie.y.first() + tie.y.weights().length / 2;
    return extrapolator.slab().top().slowness()[(iy + space.front) * space.px + ix + space.left];
  }

  /** Sets a wavefield to this level's points, whose values are the complex rows of a table. */
  void inject(int level, Extrapolator extrapolator, float[] rows, Wavefield u) {
    u.clear();
    transfer(level, extrapolator, rows, u, true);
  }

  /** The transpose: adds the wavefield at this level's points to their rows. */
  void extract(int level, Extrapolator extrapolator, Wavefield u, float[] rows) {
    transfer(level, extrapolator, rows, u, false);
  }

  private void transfer(
      int level, Extrapolator extrapolator, float[] rows, Wavefield u, boolean inject) {
    Workspace space = extrapolator.space();
    float[] samples = u.samples(), re = space.phase, im = space.decay;
    for (Tie tie : ties[level - firstLevel]) {
      double time = tie.shift * slowness(tie, extrapolator),
          modulus = tie.weight * Math.exp(-space.damping() * time);
      for (int l = 0; l < space.lanes; l++) {
        re[l] = (float) (time == 0 ? modulus : modulus * Math.cos(space.omega[ORIGIN + l] * time));
        im[l] = (float) (time == 0 ? 0 : modulus * Math.sin(space.omega[ORIGIN + l] * time));
      }
      int row = ORIGIN + tie.point * space.row;
      for (int j = 0; j < tie.y.weights().length; j++) {
        for (int i = 0; i < tie.x.weights().length; i++) {
          int cell = u.at(tie.x.first() + i, tie.y.first() + j);
          float weight = tie.x.weights()[i] * tie.y.weights()[j];
          addProduct(
              inject ? samples : rows,
              inject ? cell : row,
              inject ? rows : samples,
              inject ? row : cell,
              weight,
              space);
        }
      }
    }
  }

  private static void addProduct(
      float[] target, int to, float[] source, int from, float weight, Workspace space) {
    int lanes = space.lanes;
    for (int l = 0; l < lanes; l++) {
      float c = weight * space.phase[l], s = weight * space.decay[l];
      target[to + l] += c * source[from + l] - s * source[from + lanes + l];
      target[to + lanes + l] += s * source[from + l] + c * source[from + lanes + l];
    }
  }
}
