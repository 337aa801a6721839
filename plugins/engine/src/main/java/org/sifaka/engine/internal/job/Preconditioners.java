package org.sifaka.engine.internal.job;

import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;

/** The scales that even out a least-squares gradient: one over the illumination, at most 1. */
public final class Preconditioners {
  /** The share of a depth's strongest illumination that is added to all of it. */
  private static final float FLOOR = 0.05f;

  private Preconditioners() {}

  /** Turns the sources' illumination into scales, in place. */
  public static Volume ofShots(Volume illumination) {
    float[] plane = new float[illumination.planeSize()],
        strongest = new float[illumination.planes()];
    float overall = Float.MIN_NORMAL, least = Float.MAX_VALUE;
    for (int row = 0; row < strongest.length; row++) {
      illumination.read(row, 0, plane, 0, plane.length);
      for (float light : plane) {
        strongest[row] = Math.max(strongest[row], light);
      }
      overall = Math.max(overall, strongest[row]);
    }
    for (int row = 0; row < strongest.length; row++) {
      strongest[row] = FLOOR * Math.max(strongest[row], 1e-3f * overall);
      least = Math.min(least, strongest[row]);
    }
    for (int row = 0; row < strongest.length; row++) {
      illumination.read(row, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = least / (plane[i] + strongest[row]);
      }
      illumination.write(row, 0, plane, 0, plane.length);
    }
    return illumination;
  }

  /**
   * For exploding reflectors. A vertical wave's energy in the data goes as the slowness where it
   * starts, and as its square under an amplitude rule.
   */
  public static Volume ofZeroOffset(StackJob job, Storage storage) {
    Volume scales = job.blank(storage);
    Medium medium = job.medium();
    float[] plane = new float[scales.planeSize()];
    medium.slowness().read(0, 0, plane, 0, plane.length);
    float surface = plane[0];
    for (int level = 0; level < medium.levels().count(); level++) {
      if (medium.levels().rows()[level] >= 0) {
        medium.slowness().read(level, 0, plane, 0, plane.length);
        for (int i = 0; i < plane.length; i++) {
          float speed = surface / plane[i];
          plane[i] = job.scheme().rule() == AmplitudeRule.NONE ? speed : speed * speed;
        }
        scales.write(medium.levels().rows()[level], 0, plane, 0, plane.length);
      }
    }
    return scales;
  }
}
