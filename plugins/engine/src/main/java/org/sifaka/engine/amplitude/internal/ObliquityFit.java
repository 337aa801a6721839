package org.sifaka.engine.amplitude.internal;

import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.internal.RockKinds;
import org.sifaka.engine.grid.internal.Thomsen;

/**
 * Where the rock varies laterally, the amplitude rules take the admittance of a wave to be that of
 * isotropic rock at a scaled wavenumber, {@code (Z / Z0)^2 = 1 - (scale X)^2}. That is exact for
 * elliptical rock at any tilt, and close for VTI. It misses what is odd in X under an anelliptic
 * tilt.
 */
public final class ObliquityFit {
  /** Rays this far from the vertical are fitted. */
  private static final double FITTED_DEGREES = 37;

  private ObliquityFit() {}

  /** The scale along x, or along y. */
  public static double scale(Thomsen kind, boolean alongY) {
    double x =
        (kind.wavenumberOfRay(FITTED_DEGREES, alongY)
                - kind.wavenumberOfRay(-FITTED_DEGREES, alongY))
            / 2;
    return Math.sqrt(
            Math.max(
                0.01, 1 - (kind.squaredCosine(x, alongY) + kind.squaredCosine(-x, alongY)) / 2))
        / x;
  }

  /** The greatest relative error of the amplitude factor on any level that varies laterally. */
  public static double worstError(RockKinds kinds, Medium medium) {
    float[] s = new float[medium.slowness().planeSize()], cells = s.clone();
    boolean[] seen = new boolean[kinds.kinds().length];
    double worst = 0;
    for (int level = 0; level < medium.levels().count(); level++) {
      medium.slowness().read(level, 0, s, 0, s.length);
      kinds.cells().read(level, 0, cells, 0, s.length);
      boolean varies = false;
      for (int i = 0; i < s.length; i++) {
        varies |= Math.abs(s[i] - s[0]) > 5e-6f * s[0] || cells[i] != cells[0];
      }
      for (int i = 0; varies && i < cells.length; i++) {
        if (!seen[(int) cells[i]]) {
          seen[(int) cells[i]] = true;
          Thomsen kind = kinds.kinds()[(int) cells[i]];
          worst =
              Math.max(
                  worst,
                  Math.max(
                      worstError(kind, false), medium.y().n() > 1 ? worstError(kind, true) : 0));
        }
      }
    }
    return worst;
  }

  /** The same for one kind of rock, for rays out to 40 degrees. */
  private static double worstError(Thomsen kind, boolean alongY) {
    double scale = scale(kind, alongY), worst = 0;
    for (double degrees : new double[] {-40, -20, 20, 40}) {
      double x = kind.wavenumberOfRay(degrees, alongY);
      worst =
          Math.max(
              worst,
              Math.abs(
                  Math.pow(
                          Math.max(0, 1 - scale * scale * x * x) / kind.squaredCosine(x, alongY),
                          0.25)
                      - 1));
    }
    return worst;
  }
}
