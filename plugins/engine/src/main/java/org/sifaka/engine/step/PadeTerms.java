package org.sifaka.engine.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sifaka.engine.pade.Complex;
import org.sifaka.engine.pade.Pade;
import org.sifaka.engine.pade.Term;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.RationalTerm;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Workspace;

/**
 * The finite-difference terms of a step, split along x and y. Each is the Crank-Nicolson step of
 *
 * <pre>exp(-i w s dz (1 - p) A X^2 / (1 - B sigma X^2)),   X = k / (w s)</pre>
 *
 * which is the {@link RationalTerm} with g^2 = dz (1 - p) A / (2 s d^2), b = B sigma / (s d)^2 and
 * c = -i g^2. With A real and Im B <= 0 it cannot increase the wavefield's norm, in any medium.
 */
final class PadeTerms {
  private static final int INTERVALS = 128;

  /** The squared sine of 65 degrees. */
  private static final float STEEP = 0.82f;

  private final Chain chain = new Chain();
  private final List<Link> links = new ArrayList<>();
  private float reference;
  private final float mostP;
  private float[] slowness;
  private float dz;
  private boolean evenEnds;

  /**
   * For each line and each column of a 3-D plane, whether any of its rock differs from the
   * reference.
   */
  private final boolean[] lines, columns;

  /** Terms for ratios p up to {@code mostP}: 1, or more where the reference is the faster. */
  PadeTerms(Workspace space, Pade pade, float mostP) {
    this.mostP = mostP;

    slowness = space.ones;
    lines = new boolean[space.py];
    columns = new boolean[space.px];
    Arrays.fill(lines, true);
    Arrays.fill(columns, true);
    for (float[] table : tabulate(pade)) {
      for (boolean alongY : new boolean[] {false, true}) {
        if (RationalTerm.exists(space, alongY)) {
          Link link = new Link(space, alongY, table, pade instanceof Pade.Passive && mostP == 1);
          links.add(link);
          chain.then(link);
        }
      }
    }
  }

  /**
   * Leaves out the last cell of an odd padding. Undamped terms reach the ends of a line, which must
   * then lie alike on both sides, or a mirrored model would give another result.
   */
  PadeTerms withEvenEnds() {
    evenEnds = true;
    return this;
  }

  /** For each term, sqrt(A) and B sigma at evenly spaced p, and one more to interpolate toward. */
  private float[][] tabulate(Pade pade) {
    float[][] tables = new float[pade.terms(0).length][4 * (INTERVALS + 2)];
    for (int i = 0; i < INTERVALS + 2; i++) {
      double p = mostP * Math.min(i, INTERVALS) / INTERVALS;
      Term[] terms = pade.terms(p);
      for (int n = 0; n < terms.length; n++) {
        Complex root = terms[n].a().sqrt(), b = terms[n].b().times(pade.sigma().at(p));
        tables[n][4 * i] = (float) root.re();
        tables[n][4 * i + 1] = (float) root.im();
        tables[n][4 * i + 2] = (float) b.re();
        tables[n][4 * i + 3] = (float) b.im();
      }
    }
    return tables;
  }

  /** The terms from a reference velocity. They are zero on the other side of it. */
  Operator across(Slab slab, float reference) {
    this.reference = reference;
    slowness = slab.mean().slowness();
    dz = slab.dz();
    if (lines.length > 1 && mostP == 1) {
      Arrays.fill(columns, false);
      for (int line = 0; line < lines.length; line++) {
        lines[line] = markContrasts(line * columns.length);
      }
    }
    for (int i = 0; i < links.size(); i++) {
      links.get(i).invalidate();
    }
    return chain;
  }

  private boolean markContrasts(int first) {
    boolean any = false;
    for (int i = 0; i < columns.length; i++) {
      if (1 - slowness[first + i] * reference > 1e-6f) {
        columns[i] = true;
        any = true;
      }
    }
    return any;
  }

  private final class Link extends RationalTerm {
    private final float[] table;
    private final boolean[] contrasts;
    private final int oddCell;

    Link(Workspace space, boolean alongY, float[] table, boolean absorbs) {
      super(space, alongY);
      if (absorbs) {
        absorbInPadding();
      }
      this.table = table;
      contrasts = alongY ? columns : lines;
      oddCell = (alongY ? space.py - space.plane.ny() : space.px - space.plane.nx()) % 2;
    }

    @Override
    protected boolean vanishesOn(int line) {
      return !contrasts[line];
    }

    @Override
    protected boolean propagates() {
      return true;
    }

    /** From a faster reference the term has the other sign, and so must its damping. */
    @Override
    protected double damping(double omega) {
      return mostP > 1 ? -1e-4 * omega - (omega == 0 ? space.damping() : 0) : super.damping(omega);
    }

    @Override
    protected void coefficients(int first, int stride, int n) {
      float perSpacing = 1 / spacing, half = dz / 2 * perSpacing, perP = INTERVALS / mostP;
      boolean faster = mostP > 1;
      if (evenEnds && oddCell > 0) {
        // A row whose coefficients are all but zero ends the line. The solve divides by them.
        set(n - 2, 0, 0, 0, 0, 0, 0, 0);
        addToBeta(n - 2, 1e-6f - 1f / 12);
      }
      // Fields would be read again after each call below, in the hottest loop outside the kernels.
      float[] cells = slowness, nodes = table;
      float before = 0, v = reference, top = mostP, d = spacing;
      for (int j = 1, end = n - 1 - (evenEnds ? oddCell : 0); j < end; j++) {
        float s = cells[first + j * stride], p = s * v;
        if (s == before) {
          repeat(j);
          continue;
        }
        before = s;
        float index = (p < top ? p : top) * perP;
        int node = (int) index, t = 4 * node;
        float f = index - node, speed = perSpacing / s, contrast = faster ? p - 1 : 1 - p;
        // Rounding must not leave a term where p is 1: the root would magnify it.
        float g = contrast > 1e-6f ? (float) Math.sqrt(contrast * half * speed) : 0;
        float re = g * (nodes[t] + f * (nodes[t + 4] - nodes[t]));
        float im = g * (nodes[t + 1] + f * (nodes[t + 5] - nodes[t + 1]));
        float gr = faster ? -im : re, gi = faster ? re : im;
        float br = (nodes[t + 2] + f * (nodes[t + 6] - nodes[t + 2])) * speed * speed;
        float bi = (nodes[t + 3] + f * (nodes[t + 7] - nodes[t + 3])) * speed * speed;
        // Crank-Nicolson turns a phase 2 y into 2 atan(y). More beta makes that good at 65 degrees.
        float y = (gi * gi - gr * gr) * s * d, below = 1 - STEEP * nodes[t + 2];
        float beta = y * y * STEEP / (3 * (below > 0.25f ? below : 0.25f));
        set(j, gr, gi, br, bi, 2 * gr * gi, gi * gi - gr * gr, s * d);
        addToBeta(j, beta);
      }
    }
  }
}
