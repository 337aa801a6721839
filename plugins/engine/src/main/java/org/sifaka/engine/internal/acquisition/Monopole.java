package org.sifaka.engine.internal.acquisition;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.wave.SpectralFilter;
import org.sifaka.engine.wave.Workspace;

/**
 * Turns a spike into the downgoing field of a point source, 1 / (2 i Z) with Z the admittance,
 * conjugated as a delayed wave is. Waves near grazing are tapered away: they never reach a
 * reflector, and would cross the absorbing sides in too few steps to be absorbed.
 */
public final class Monopole extends SpectralFilter {
  /** The squared sine at which the taper starts: 64 degrees. */
  private static final float TAPER = 0.81f;

  private final float[] sines;
  private Rock rock = new Rock(0);

  /** A source in no rock yet. */
  public Monopole(Workspace space) {
    super(space, true);
    sines = space.kernels.allocate(space.along.length);
  }

  Monopole in(Rock rock) {
    if (!rock.isSame(this.rock)) {
      this.rock = rock;
      invalidate();
    }
    return this;
  }

  @Override
  protected void build(int line) {
    int lanes = space.lanes, rows = space.along.length;
    // In units of 1 / dx, which is also the height of a unit spike.
    float dx = (float) space.plane.dx(), spike = space.py > 1 ? (float) (1 / space.plane.dy()) : 1;
    float across = space.wavenumbers().across[line], e2 = space.damping() * space.damping();
    space.dispersion().admittance(rock, across, dx, space.phase, space.decay);
    space.dispersion().squaredSines(rock, across, sines);
    for (int j = 0; j < rows; j++) {
      for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
        float w2 = space.omega[l] * space.omega[l];
        float fade =
            w2 == 0
                ? 0
                : Math.max(
                    0, Math.min(1, (1 - sines[j * lanes + l] * (1 + e2 / w2)) / (1 - TAPER)));
        float re = space.phase[j * lanes + l], im = space.decay[j * lanes + l];
        float scale =
            fade == 0 ? 0 : spike * fade * fade * (3 - 2 * fade) / (2 * (re * re + im * im));
        table[2 * j * lanes + l] = scale * im;
        table[2 * j * lanes + lanes + l] = scale * re;
      }
    }
  }
}
