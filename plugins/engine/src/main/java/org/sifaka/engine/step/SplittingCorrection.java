package org.sifaka.engine.step;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.wave.Masked;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Screen;
import org.sifaka.engine.wave.SpectralFilter;
import org.sifaka.engine.wave.Workspace;

/**
 * What splitting the finite-difference term into x and y leaves out (after Li, 1991):
 *
 * <pre>
 * exp(i w s dz (E(X^2 + Y^2) - E(X^2) - E(Y^2)))
 * E(x) = sqrt(1 - x) - 1 - (sqrt(1 - p^2 x) - 1) / p
 * </pre>
 *
 * It is made for the slab's fastest rock. Slower rock takes a share in proportion to v^3 - v_ref^3,
 * as the leading term does, so that rock at the reference velocity is left alone.
 */
final class SplittingCorrection extends SpectralFilter {
  /** The squared sine beyond which the correction stops growing: 70 degrees. */
  private static final float STEEPEST = 0.88f;

  private final Masked masked;
  private final float[] weights;
  private final float[] x2;
  private final float[] y2;
  private final float[] both;
  private float slowness;

  private float p;
  private float dz;

  SplittingCorrection(Workspace space) {
    super(space, true);
    masked = new Masked(space, this);
    weights = space.cells();
    x2 = space.kernels.allocate(space.along.length);
    y2 = x2.clone();
    both = x2.clone();
  }

  /**
   * The correction through a screen whose reference velocity is {@code reference}, or 0 for none.
   */
  Operator across(Screen screen, float reference, float dz) {
    slowness = screen.least();

    p = reference * slowness;
    this.dz = dz;
    invalidate();
    float[] s = screen.slowness();
    float least = p * p * p;
    for (int i = 0; i < s.length; i++) {
      float speed = slowness / s[i];
      float excess = speed * speed * speed - least;
      // Rounding must leave no weight at the reference velocity, or every line would be
      // transformed.
      weights[i] = (excess - 1e-6f) / (1 - least);
    }
    return masked.weigh(weights);
  }

  @Override
  protected void build(int line) {
    space.dispersion().squaredSines(new Rock(slowness), 0, x2);
    space.dispersion().squaredSines(new Rock(slowness), space.wavenumbers().across[line], both);
    for (int i = ORIGIN; i < both.length; i++) {
      float limit = STEEPEST / Math.max(STEEPEST, both[i]);
      both[i] *= limit;
      x2[i] *= limit;
      y2[i] = both[i] - x2[i];
    }
    excess(both, p);
    excess(x2, p);
    excess(y2, p);
    Arrays.fill(space.phase, slowness * dz);
    space.kernels.outer(space.decay, space.omega, space.phase, space.zeros, 0, space.along.length);
    float[] phase = space.phase, vertical = space.decay;
    for (int i = ORIGIN; i < both.length; i++) {
      phase[i] = vertical[i] * (both[i] - x2[i] - y2[i]);
    }
    Arrays.fill(space.decay, 0);
    space.kernels.exponential(table, phase, space.decay, space.along.length);
  }

  private static void excess(float[] x, float p) {
    for (int i = ORIGIN; i < x.length; i++) {
      x[i] = (float) Math.sqrt(1 - x[i]) - 1 + p * x[i] / (1 + (float) Math.sqrt(1 - p * p * x[i]));
    }
  }
}
