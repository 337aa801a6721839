package org.sifaka.engine.internal.volume;

import org.sifaka.engine.grid.Volume;

/**
 * A number that is summed along with an image, in some further planes of its volume. Each plane
 * takes one range of exponents, since a float cannot hold the square of every float.
 */
public final class Total {
  /** The planes that it takes. */
  public static final int PLANES = 5;

  private static final int RANGE = 128;

  private Total() {}

  /** Adds to the number at some place in the last planes. */
  public static void add(Volume sum, int place, double value) {
    int range =
        Math.max(
            0,
            Math.min(
                PLANES - 1,
                Math.floorDiv(Math.getExponent(value) + RANGE / 2, RANGE) + PLANES / 2));
    sum.add(
        sum.planes() - PLANES + range,
        place,
        new float[] {(float) Math.scalb(value, RANGE * (PLANES / 2 - range))},
        0,
        1);
  }

  /** That number. */
  public static double of(Volume sum, int place) {
    float[] part = new float[1];
    double total = 0;
    for (int range = 0; range < PLANES; range++) {
      sum.read(sum.planes() - PLANES + range, place, part, 0, 1);
      total += Math.scalb((double) part[0], RANGE * (range - PLANES / 2));
    }
    return total;
  }

  /** The planes before it. */
  public static Volume rest(Volume sum) {
    return new VolumeWindow(sum, 0, sum.planes() - PLANES);
  }
}
