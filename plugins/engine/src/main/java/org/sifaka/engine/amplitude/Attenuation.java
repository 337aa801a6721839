package org.sifaka.engine.amplitude;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Screen;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.SpatialFilter;
import org.sifaka.engine.wave.SpectralFilter;
import org.sifaka.engine.wave.Workspace;

/**
 * Constant Q, to first order in 1 / Q. With t* the integral of s dz / (Q cos theta),
 *
 * <pre>exp(-i t* w ln(w / w_ref) / pi)  exp(-w t* / 2)</pre>
 *
 * and compensation turns the sign of the second exponent. The vertical path is applied in space,
 * with each cell's own Q; the extra length of an oblique path in wavenumber, with the level's mean.
 * A step applies the difference of the exponents at its two levels, each after the gain limit, so
 * the limit bounds the gain of the whole path. The phase is always corrected in full.
 */
public final class Attenuation {
  private final Workspace space;
  private final Medium.Loss loss;
  private final int sign;
  private final Vertical vertical;
  private final Oblique oblique;
  private final float[] before;
  private final float[] after;
  private final float[] lane;
  private final Slab slab;
  private final Chain chain = new Chain();

  /** The attenuation of one wave, in whatever a slab holds at the time. */
  public Attenuation(Workspace space, Slab slab, Medium.Loss loss, Passage passage) {
    this.space = space;
    this.slab = slab;
    this.loss = loss;
    sign = passage.attenuation;
    before = space.kernels.allocate(Math.max(space.px, space.along.length) + 1L);
    after = before.clone();
    lane = space.kernels.allocate(2);
    vertical = new Vertical(space);
    oblique = new Oblique(space);
    if (sign != 0) {
      chain.then(oblique).then(vertical);
    }
  }

  /** The operator of the slab as it now is. */
  public Operator across() {
    vertical.invalidate();
    oblique.update();
    return chain;
  }

  /** The exponent for t* = 1, but for the real part of the gain: phase lanes, then decay lanes. */
  private void dispersion() {
    double e = space.damping();
    for (int l = ORIGIN; l < ORIGIN + space.lanes; l++) {
      double w = space.omega[l],
          log = Math.log(Math.hypot(w, e) / loss.omega()),
          angle = Math.atan2(e, w);
      lane[l] = (float) (-(w * log - e * angle) / Math.PI - sign * e / 2);
      lane[l + space.lanes] = (float) (-(w * angle + e * log) / Math.PI);
    }
  }

  /** Turns w t* into the decay so far, which for compensation levels off at the limit. */
  private void limit(float[] table) {
    float half = 0.5f * sign, scale = sign < 0 ? (float) (0.5 / loss.limit()) : 0;
    for (int i = ORIGIN; i < table.length; i++) {
      float x = Math.min(table[i] * scale, 1e4f), x2 = x * x, x4 = x2 * x2;
      table[i] *= half / (float) Math.sqrt((float) Math.sqrt((float) Math.sqrt(1 + x4 * x4)));
    }
  }

  private final class Vertical extends SpatialFilter {
    Vertical(Workspace space) {
      super(space);
    }

    @Override
    protected void exponents(int firstCell) {
      dispersion();
      space.kernels.outer(before, space.omega, slab.topTStar(), space.zeros, firstCell, space.px);
      space.kernels.outer(after, space.omega, slab.bottomTStar(), space.zeros, firstCell, space.px);
      limit(before);
      limit(after);
      for (int j = 0; j < space.px; j++) {
        float step = slab.bottomTStar()[firstCell + j] - slab.topTStar()[firstCell + j];
        for (int l = ORIGIN, i = l + j * space.lanes; l < ORIGIN + space.lanes; l++, i++) {
          space.phase[i] = step * lane[l];
          space.decay[i] = step * lane[l + space.lanes] + after[i] - before[i];
        }
      }
    }
  }

  private final class Oblique extends SpectralFilter {
    private final float[] cosine;
    private Rock rock = new Rock(1);
    private float top, bottom;

    Oblique(Workspace space) {
      super(space, true);
      cosine = space.kernels.allocate(space.along.length);
    }

    void update() {
      rock = slab.references().rock().mean();
      top = Screen.mean(slab.topTStar());
      bottom = Screen.mean(slab.bottomTStar());
      invalidate();
    }

    @Override
    protected void build(int line) {
      dispersion();
      space.dispersion().squaredSines(rock, space.wavenumbers().across[line], cosine);
      Grazing.squaredCosines(cosine);
      Grazing.roots(cosine, 1);
      int rows = space.along.length, lanes = space.lanes;
      // The row after the last is the vertical path, which the other filter has applied.
      for (int j = 0; j <= rows; j++) {
        for (int l = ORIGIN, i = l + j * lanes; l < ORIGIN + lanes; l++, i++) {
          float path = space.omega[l] / (j < rows ? cosine[i] : 1);
          before[i] = path * top;
          after[i] = path * bottom;
        }
      }
      limit(before);
      limit(after);
      int plumb = rows * lanes;
      for (int j = 0; j < rows; j++) {
        for (int l = ORIGIN, i = l + j * lanes; l < ORIGIN + lanes; l++, i++) {
          float extra = (bottom - top) * (1 / cosine[i] - 1);
          space.phase[i] = extra * lane[l];
          space.decay[i] =
              extra * lane[l + lanes]
                  + after[i]
                  - before[i]
                  - (after[plumb + l] - before[plumb + l]);
        }
      }
      space.kernels.exponential(table, space.phase, space.decay, rows);
    }
  }
}
