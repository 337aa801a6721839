package org.sifaka.engine.internal.acquisition;

/** The one shape of the tapers in time, offset and depth. */
public final class Taper {
  private Taper() {}

  /** From 0 to 1, smoothly. */
  public static double ramp(double u) {
    return u <= 0 ? 0 : u >= 1 ? 1 : u * u * (3 - 2 * u);
  }
}
