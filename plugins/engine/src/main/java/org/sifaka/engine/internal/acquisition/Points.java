package org.sifaka.engine.internal.acquisition;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Sinc;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.internal.sweep.LevelOperators;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * Sources or receivers, tied to the levels and cells round them. Laterally a point is spread by a
 * sinc. Between two levels it is shared by both, each share moved there by exp(i w s dz), so that
 * the errors for oblique waves cancel to first order.
 */
public final class Points {
  private record Tie(int point, Sinc x, Sinc y, float weight, float shift) {}

  private final Tie[][] ties;
  private final int firstLevel;
  private final int count;

  /** Ties points, each with a weight, to a window of a medium whose levels are evenly spaced. */
  public Points(List<Position> positions, float[] weights, Medium medium, Window window) {
    double[] depths = medium.levels().depths();
    Sampling lattice =
        new Sampling(
            depths.length,
            depths[0],
            depths.length > 1 ? (depths[depths.length - 1] - depths[0]) / (depths.length - 1) : 1);
    count = positions.size();
    TreeMap<Integer, List<Tie>> byLevel = new TreeMap<>();
    for (int p = 0; p < positions.size(); p++) {
      Position position = positions.get(p);
      double index = lattice.index(position.z());
      if (index < 0 || index > depths.length - 1) {
        throw new IllegalArgumentException(
            "a source or receiver at depth " + position.z() + " is outside the model's depths");
      }
      Sinc x = Sinc.at(medium.x().index(position.x()) - window.x().first());
      Sinc y =
          Sinc.at(medium.y().n() == 1 ? 0 : medium.y().index(position.y()) - window.y().first());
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

  /** How many points there are. */
  public int count() {
    return count;
  }

  /**
   * The points as they emit the complex rows of a table, through a monopole if they are sources.
   */
  public SourceTerm emitting(float[] rows, @Nullable Monopole monopole) {
    return new SourceTerm() {
      @Override
      public boolean emitsOn(int level) {
        return isOn(level);
      }

      @Override
      public void emit(int level, LevelOperators here, Wavefield pressure) {
        // One filter serves all of a level's sources, so each is scaled to its own rock's
        // admittance.
        Rock common =
            monopole == null
                ? null
                : rock(ties[level - firstLevel][ties[level - firstLevel].length / 2], here);
        pressure.clear();
        transfer(level, here, rows, pressure, true, common);
        if (monopole != null && common != null) {
          monopole.in(common).apply(pressure);
        }
      }
    };
  }

  /** The transpose, for receivers: adds a wave's pressure at this level's points to their rows. */
  public void record(int level, Wave wave, float[] rows) {
    if (isOn(level)) {
      Wavefield pressure = wave.fullPressure();
      transfer(level, wave.fullOperators(), rows, pressure, false, null);
      wave.release(pressure);
    }
  }

  private boolean isOn(int level) {
    return level >= firstLevel
        && level - firstLevel < ties.length
        && ties[level - firstLevel].length > 0;
  }

  private static Rock rock(Tie tie, LevelOperators here) {
    Workspace space = here.space();
    int ix = tie.x.first() + tie.x.weights().length / 2,
        iy = tie.y.first() + tie.y.weights().length / 2;
    return here.slab().top().rock().at((iy + space.front) * space.px + ix + space.left);
  }

  private void transfer(
      int level,
      LevelOperators here,
      float[] rows,
      Wavefield u,
      boolean inject,
      @Nullable Rock common) {
    Workspace space = here.space();
    float[] samples = u.samples(), re = space.phase, im = space.decay;
    for (Tie tie : ties[level - firstLevel]) {
      Rock rock = rock(tie, here);
      double time = tie.shift * rock.slowness(),
          scale = common == null ? 1 : common.admittance() / rock.admittance();
      double modulus = scale * tie.weight * Math.exp(-space.damping() * time);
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
