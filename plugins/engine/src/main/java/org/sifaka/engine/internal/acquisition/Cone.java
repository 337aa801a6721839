package org.sifaka.engine.internal.acquisition;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.sifaka.engine.wave.Workspace;

/** Passes waves up to 50 degrees from the vertical, and fades to nothing at 75. */
final class Cone extends RockFilter {
  /** Stations share a filter if their slownesses are within this of each other. */
  static final double ALIKE = 0.15;

  private static final double PASSED = Math.toRadians(50), STOPPED = Math.toRadians(75);

  Cone(Workspace space) {
    super(space, false);
  }

  @Override
  protected void build(int line) {
    space.dispersion().squaredSines(rock, space.wavenumbers().across[line], table);
    float last = (float) Math.cos(STOPPED), scale = 1 / (float) (Math.cos(PASSED) - last);
    for (int i = ORIGIN; i < table.length; i++) {
      float share =
          Math.max(0, Math.min(1, scale * ((float) Math.sqrt(Math.max(0, 1 - table[i])) - last)));
      table[i] = share * share * (3 - 2 * share);
    }
  }
}
