package org.sifaka.engine.shot;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.sifaka.engine.wave.SpectralFilter;
import org.sifaka.engine.wave.Workspace;

/**
 * Turns a spike into the downgoing field of a point source, 1 / (2 i kz), conjugated as a delayed
 * wave is. Waves near grazing are tapered away: they never reach a reflector, and would cross the
 * absorbing sides in too few steps to be absorbed.
 */
final class Monopole extends SpectralFilter {
  /** The squared sine at which the taper starts: 64 degrees. */
  private static final float TAPER = 0.81f;

  private final float[] lane;
  private float slowness;

  Monopole(Workspace space) {
    super(space, true);
    lane = space.kernels.allocate(2);
  }

  Monopole in(float slowness) {
    if (slowness != this.slowness) {
      this.slowness = slowness;
      invalidate();
    }
    return this;
  }

  @Override
  protected void build(int line) {
    int lanes = space.lanes, rows = space.along.length;
    // In units of 1 / dx, which is also the height of a unit spike.
    float dx = (float) space.plane.dx(), spike = space.py > 1 ? (float) (1 / space.plane.dy()) : 1;
    for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
      lane[l] = space.omega[l] * slowness * dx;
      lane[l + lanes] = space.damping() * slowness * dx;
    }
    space.kernels.verticalWavenumber(
        space.phase, space.decay, lane, space.along, space.across[line], dx * dx, 0, rows);
    for (int j = 0; j < rows; j++) {
      float k2 = (space.along[j] + space.across[line]) * dx * dx;
      for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
        float fade =
            Math.max(0, Math.min(1, (1 - k2 / (lane[l] * lane[l] + 1e-30f)) / (1 - TAPER)));
        float re = space.phase[j * lanes + l], im = space.decay[j * lanes + l];
        float scale =
            fade == 0 || lane[l] == 0
                ? 0
                : spike * fade * fade * (3 - 2 * fade) / (2 * (re * re + im * im));
        table[2 * j * lanes + l] = scale * im;
        table[2 * j * lanes + lanes + l] = scale * re;
      }
    }
  }
}
