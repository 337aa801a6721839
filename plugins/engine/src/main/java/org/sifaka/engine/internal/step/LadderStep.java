package org.sifaka.engine.internal.step;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.step.DepthStep;
import org.sifaka.engine.wave.Diffraction;
import org.sifaka.engine.wave.Lens;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/** A {@link Ladder} at work in one thread. */
public final class LadderStep implements DepthStep, Operator {
  /** The greatest ratio of neighbouring rungs, and the least. */
  private static final double WIDEST = 1.2, NARROWEST = 1.08;

  /**
   * The rungs of a level reach this far past its references, so that a small change needs no more.
   */
  private static final double SPARE = 1.025;

  /** One rung in one kind of rock: the weight of each cell, and that weight's derivative. */
  private record Term(float[] weights, float[] rates) {}

  private final Workspace space;
  private final boolean sloped;
  private final Lens lens;
  private final KindGroups kinds;
  private final List<Diffraction> filters = new ArrayList<>();
  private final List<float[]> arrays = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private final List<Diffraction> shifts = new ArrayList<>();
  private final float[] slowness;

  /** i w dz as one complex row, which every row of a line takes. */
  private final float[] advance;

  private final int[] firstRow;
  private @Nullable Wavefield slope;

  /** The level's rung 0, and the logarithm of the ratio. */
  private double anchor, spacing;

  LadderStep(Workspace space, boolean sloped) {
    this.space = space;
    this.sloped = sloped;
    lens = new Lens(space);
    slowness = space.cells();
    kinds = new KindGroups(slowness.length);
    advance = space.kernels.allocate(2);
    firstRow = new int[space.px];
  }

  @Override
  public Operator across(Slab slab) {
    // The padding has the rock of the references, so that only the window's cells have a
    // derivative.
    System.arraycopy(slab.references().slowness(), 0, slowness, 0, slowness.length);
    for (int iy = 0, at = space.front * space.px + space.left;
        iy < space.plane.ny();
        iy++, at += space.px) {
      System.arraycopy(slab.mean().slowness(), at, slowness, at, space.plane.nx());
    }
    terms.clear();
    shifts.clear();
    double least = slab.references().least(),
        most = slab.references().most(),
        span = Math.log(Math.max(NARROWEST, SPARE * SPARE * most / least));
    spacing = span / Math.ceil(span / Math.log(WIDEST));
    anchor = Math.sqrt(least * most / Math.exp(span));
    int groups = kinds.sort(slab.mean().rock());
    int last = (int) Math.ceil(place(Math.max(slab.mean().most(), most)));
    for (int r = (int) Math.floor(place(Math.min(slab.mean().least(), least))); r <= last; r++) {
      for (int group = 0; group < groups; group++) {
        addTerm(r, group, slab);
      }
    }
    lens.at(slowness, slab.dz());
    for (int l = ORIGIN; l < ORIGIN + space.lanes; l++) {
      advance[l] = -space.damping() * slab.dz();
      advance[l + space.lanes] = space.omega[l] * slab.dz();
    }
    return this;
  }

  private double place(double s) {
    return Math.log(s / anchor) / spacing;
  }

  private float rung(int r) {
    return (float) (anchor * Math.exp(spacing * r));
  }

  private void addTerm(int r, int group, Slab slab) {
    if (filters.size() == terms.size()) {
      filters.add(new Diffraction(space));
      arrays.add(space.cells());
      arrays.add(space.cells());
    }
    float[] weights = arrays.get(2 * terms.size()), rates = arrays.get(2 * terms.size() + 1);
    float own = rung(r), rising = 1 / (own - rung(r - 1)), falling = 1 / (own - rung(r + 1));
    boolean used = false;
    for (int cell = 0; cell < weights.length; cell++) {
      float rate = slowness[cell] < own ? rising : falling,
          weight = 1 + rate * (slowness[cell] - own);
      float share = weight > 0 ? kinds.share(cell, group) : 0;
      weights[cell] = share * weight;
      rates[cell] = share * rate;
      used |= share > 0;
    }
    if (used) {
      shifts.add(filters.get(terms.size()).at(new Rock(own, kinds.kinds[group]), slab));
      terms.add(new Term(weights, rates));
    }
  }

  @Override
  public void apply(Wavefield u) {
    lens.apply(u);
    Wavefield sum = space.borrow(), part = space.borrow();
    for (int t = 0; t < terms.size(); t++) {
      Wavefield target = t == terms.size() - 1 ? u : t == 0 ? sum : part;
      target.set(u, terms.get(t).weights);
      shifts.get(t).apply(target);
      if (t > 0 && t < terms.size() - 1) {
        sum.addFiltered(part);
      } else if (t > 0) {
        u.addFiltered(sum);
      }
    }
    space.release(part);
    space.release(sum);
  }

  @Override
  public void transpose(Wavefield u) {
    slope = slope == null && sloped ? space.borrow() : slope;
    Wavefield sum = space.borrow(), part = space.borrow();
    u.transposeEach(
        shifts,
        part,
        (shifted, t) -> {
          add(sum, shifted, terms.get(t).weights, t == 0);
          if (slope != null) {
            add(slope, shifted, terms.get(t).rates, t == 0);
          }
        });
    u.set(sum);
    if (slope != null) {
      float[] samples = sum.samples();
      for (int line = 0; line < space.py; line++) {
        space.kernels.multiply(
            samples, sum.at(-space.left, line - space.front), advance, firstRow, 1, 0, space.px);
      }
      slope.add(sum);
      lens.apply(slope);
    }
    lens.apply(u);
    space.release(part);
    space.release(sum);
  }

  private void add(Wavefield sum, Wavefield part, float[] weights, boolean first) {
    if (first) {
      sum.set(part, weights);
      return;
    }
    float[] to = sum.samples(), from = part.samples();
    for (int line = 0; line < space.py; line++) {
      int at = sum.at(-space.left, line - space.front);
      space.kernels.combine(to, at, 1, from, at, weights, line * space.px, space.px);
    }
  }

  /**
   * The derivative of the last transposed step's result in each cell, with respect to that cell's
   * slowness:
   *
   * <pre>exp(i w s dz) sum over r of (dw_r / ds + i w dz w_r) P_r' u</pre>
   */
  public Wavefield slope() {
    return Objects.requireNonNull(slope);
  }
}
