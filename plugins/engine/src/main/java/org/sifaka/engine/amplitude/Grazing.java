package org.sifaka.engine.amplitude;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

/** The cosine that amplitude factors use. They divide by it, so it must stay away from zero. */
final class Grazing {
  /** cos^4 of 75 degrees. */
  private static final float FLOOR = 0.004487f;

  private Grazing() {}

  /**
   * Turns squared sines into squared cosines that level off smoothly at 75 degrees, and return to 1
   * just past grazing, so that evanescent waves get no gain.
   */
  static void squaredCosines(float[] table) {
    for (int i = ORIGIN; i < table.length; i++) {
      float c = Math.max(1 - table[i], Math.min(1, 4 * (table[i] - 1)));
      table[i] = (float) Math.sqrt(FLOOR + (1 - FLOOR) * c * c);
    }
  }

  static void roots(float[] table, float factor) {
    for (int i = ORIGIN; i < table.length; i++) {
      table[i] = factor * (float) Math.sqrt(table[i]);
    }
  }
}
