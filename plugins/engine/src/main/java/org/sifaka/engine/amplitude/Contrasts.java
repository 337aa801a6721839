package org.sifaka.engine.amplitude;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Masked;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Weighting;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.engine.wave.internal.LevelRock;

/**
 * Transmission through a slab whose contrast varies laterally. Each cell gets its own factor at
 * normal incidence. Cells are then sorted into kinds of contrast, and the strongest kinds get the
 * dependence on angle from a filter in wavenumber, masked to their cells.
 */
final class Contrasts {
  /** A contrast in ln(slowness) below which angles up to 40 degrees add under 1% to the loss. */
  private static final float STRONG = 0.2f;

  /**
   * The plane-wave coefficient holds for a level interface. One that runs for fewer cells than this
   * along either axis is a step of a dipping one, and the angle from the vertical says nothing
   * about it.
   */
  private static final int LEVEL_RUN = 24;

  /** Cells that have no kind: without a contrast, on a short one, or yet to be given theirs. */
  private static final byte NONE = -1, SHORT = -2, LEVEL = -3;

  private static final int SPEEDS = 8;
  private static final int KINDS = 4 * SPEEDS;
  private static final int MOST_FILTERS = 6;

  /** With local velocities the filters add only the loss's dependence on angle, and two will do. */
  private static final int MOST_LOCAL_FILTERS = 2;

  private final Workspace space;
  private final int flux;
  private final int loss;
  private final boolean cascade;
  private final Weighting normal;
  private final List<AngleGain> filters = new ArrayList<>();
  private final List<Masked> masked = new ArrayList<>();
  private final float[] mask;
  private final byte[] kinds;
  private final double[] strength = new double[KINDS];
  private final double[] upper = new double[KINDS];
  private final double[] lower = new double[KINDS];

  private final Chain chain = new Chain();

  Contrasts(Workspace space, int flux, int loss, boolean cascade) {
    this.space = space;
    this.flux = flux;
    this.loss = loss;
    this.cascade = cascade;
    normal = new Weighting(space);
    mask = space.cells();
    kinds = new byte[space.px * space.py];
  }

  Operator across(Slab slab) {
    atNormalIncidence(
        slab.top().rock().admittance(), slab.bottom().rock().admittance(), normal.weights());
    chain.clear().then(normal);
    sort(slab);
    for (int used = 0; used < (cascade ? MOST_FILTERS : MOST_LOCAL_FILTERS); used++) {
      int best = 0;
      for (int kind = 1; kind < KINDS; kind++) {
        best = strength[kind] > strength[best] ? kind : best;
      }
      if (strength[best] == 0) {
        break;
      }
      chain.then(filter(used, best, slab));
      strength[best] = 0;
    }
    return chain;
  }

  private void atNormalIncidence(float[] s1, float[] s2, float[] weights) {
    for (int i = 0; i < weights.length; i++) {
      weights[i] = s1[i] == s2[i] ? 1 : AngleGain.factor(s1[i] / s2[i], flux, loss);
    }
  }

  private void sort(Slab slab) {
    float[] s1 = slab.top().rock().slowness(), s2 = slab.bottom().rock().slowness();

    Arrays.fill(strength, 0);
    Arrays.fill(upper, 0);
    Arrays.fill(lower, 0);
    float least = cascade ? 0 : STRONG / 2;
    boolean any = false;
    for (int i = 0; i < kinds.length; i++) {
      boolean contrast = Math.abs(s1[i] - s2[i]) > least * (s1[i] + s2[i]);
      kinds[i] = contrast ? LEVEL : NONE;
      any |= contrast;
    }
    if (!any) {
      return;
    }
    if (!cascade) {
      for (int line = 0; line < space.py; line++) {
        markShortRuns(line * space.px, 1, space.px);
      }
      for (int column = 0; space.py > 1 && column < space.px; column++) {
        markShortRuns(column, space.px, space.py);
      }
    }
    float slowest = slab.top().most();
    for (int i = 0; i < kinds.length; i++) {
      if (kinds[i] == LEVEL) {
        classify(i, s1[i], s2[i], slowest);
      }
    }
  }

  /** Along a line or a column. A contrast that fills it is level, however few cells it has. */
  private void markShortRuns(int first, int stride, int n) {
    int run = 0;
    for (int j = 0; j <= n; j++) {
      if (j < n && kinds[first + j * stride] != NONE) {
        run++;
        continue;
      }
      for (int back = 1; run < Math.min(n, LEVEL_RUN) && back <= run; back++) {
        kinds[first + (j - back) * stride] = SHORT;
      }
      run = 0;
    }
  }

  /** A kind is a range of velocity, a sign of contrast, and whether the contrast is strong. */
  private void classify(int cell, float s1, float s2, float slowest) {
    float contrast = 2 * Math.abs(s1 - s2) / (s1 + s2);
    int speed = Math.min(SPEEDS - 1, (int) (5 * Math.log(Math.max(1, slowest / s1))));
    int kind =
        4 * speed + (s1 > s2 ? 2 : 0) + (contrast > (cascade ? STRONG / 2 : 2 * STRONG) ? 1 : 0);
    kinds[cell] = (byte) kind;
    strength[kind] += contrast;
    upper[kind] += contrast * s1;
    lower[kind] += contrast * s2;
  }

  /** The anisotropy that stands for all the cells of a kind of contrast. */
  private Thomsen anisotropy(LevelRock rock, int kind) {
    if (rock.isOfOneKind()) {
      return rock.kind(0);
    }
    List<Thomsen> members = new ArrayList<>();
    for (int i = 0; i < kinds.length; i++) {
      if (kinds[i] == kind) {
        members.add(rock.kind(i));
      }
    }
    return Thomsen.median(members);
  }

  private Operator filter(int index, int kind, Slab slab) {
    if (index == filters.size()) {
      filters.add(new AngleGain(space, flux, loss));
      masked.add(new Masked(space, filters.get(index)));
    }
    float s1 = (float) (upper[kind] / strength[kind]), s2 = (float) (lower[kind] / strength[kind]);
    Rock above = new Rock(s1, anisotropy(slab.top().rock(), kind)),
        below = new Rock(s2, anisotropy(slab.bottom().rock(), kind));
    filters
        .get(index)
        .between(
            above,
            cascade ? slab.top().most() : s1,
            below,
            cascade ? slab.bottom().most() : s2,
            1 / AngleGain.factor(above.admittance() / below.admittance(), flux, loss));
    for (int i = 0; i < mask.length; i++) {
      mask[i] = kinds[i] == kind ? 1 : 0;
    }
    return masked.get(index).weigh(mask);
  }
}
