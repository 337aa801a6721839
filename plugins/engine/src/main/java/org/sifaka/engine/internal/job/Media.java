package org.sifaka.engine.internal.job;

import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Samplings;
import org.sifaka.engine.internal.volume.Volumes;

/** What jobs ask of a {@link Medium} as a whole. */
public final class Media {
  /** Rock this much slower than nearly all the rest is an exception. */
  private static final double EXCEPTION = 1.25;

  /** The share of the cells that exceptions may be. */
  private static final double FEW = 0.05;

  private static final int BINS = 4096;

  private Media() {}

  /** The greatest slowness, unless only a few cells come near it; then the greatest of the rest. */
  public static double prevailingSlowness(Medium medium) {
    Volume slowness = medium.slowness();
    double greatest = Volumes.greatest(slowness);
    long[] counts = new long[BINS + 1];
    float[] plane = new float[slowness.planeSize()];
    for (int level = 0; level < slowness.planes(); level++) {
      slowness.read(level, 0, plane, 0, plane.length);
      for (float s : plane) {
        counts[(int) (BINS * (s / greatest))]++;
      }
    }
    int bin = BINS;
    for (long above = counts[bin]; above < FEW * slowness.planes() * plane.length; ) {
      above += counts[--bin];
    }
    double rest = greatest * (bin + 1) / BINS;
    return greatest > EXCEPTION * rest ? rest : greatest;
  }

  /** The index in a level of the position that is nearest to a point. */
  public static int nearest(Medium medium, double x, double y) {
    return Samplings.nearest(medium.y(), y) * medium.x().n() + Samplings.nearest(medium.x(), x);
  }

  /** The greatest t* that any column has gathered by the time it reaches the ground. */
  public static double lossInAir(Medium medium, float[] ground) {
    return Volumes.greatest(atGround(medium, ground), ground.length, 0);
  }

  /**
   * Starts each column's t* at the ground, in place, so that the air above it spends none of the
   * gain that compensation is allowed.
   *
   * @param ground a depth for each lateral position
   */
  public static void startLossAtGround(Medium medium, float[] ground) {
    Medium.Loss loss = medium.loss();
    float[] air = atGround(medium, ground), plane = air.clone();
    for (int level = 0; loss != null && level < medium.levels().count(); level++) {
      loss.tStar().read(level, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = Math.max(0, plane[i] - air[i]);
      }
      loss.tStar().write(level, 0, plane, 0, plane.length);
    }
  }

  /** The t* of the last level that is not below the ground. */
  private static float[] atGround(Medium medium, float[] ground) {
    Medium.Loss loss = medium.loss();
    double[] depths = medium.levels().depths();
    float[] found = new float[ground.length], plane = found.clone();
    double deepest = Volumes.greatest(ground, ground.length, -Float.MAX_VALUE);
    for (int level = 1;
        loss != null && level < depths.length && depths[level - 1] < deepest;
        level++) {
      double depth = depths[level] - 1e-3 * medium.levels().thickness(level - 1);
      loss.tStar().read(level, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        found[i] = depth <= ground[i] ? plane[i] : found[i];
      }
    }
    return found;
  }
}
