package org.sifaka.engine.grid;

/**
 * Constant-Q attenuation.
 *
 * @param q the quality factor
 * @param frequency where the velocity model holds; dispersion makes higher frequencies faster
 * @param limitDecibels the most gain that compensation may apply
 */
public record Absorption(Model q, double frequency, double limitDecibels) {
  /** Checks the numbers. */
  public Absorption {
    if (!(frequency > 0 && limitDecibels > 0)) {
      throw new IllegalArgumentException("Q needs a positive reference frequency and gain limit");
    }
  }
}
