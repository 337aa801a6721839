package org.sifaka.tests.support;

import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;

/**
 * Analytic shots: a point source over one flat reflector in constant rock, by the far-field Green's
 * function.
 */
public final class FlatReflector {
  public static final double VELOCITY = 2000, DEPTH = 300, COEFFICIENT = 0.2, PEAK = 20;
  public static final Sampling TIME = new Sampling(160, 0, 0.004);

  private FlatReflector() {}

  /**
   * The trace at an offset, with both ends at a height above depth 0, and with its first sample at
   * the time {@code delay}.
   */
  public static float[] trace(double offset, double height, double delay, boolean cube) {
    double distance = Math.hypot(offset, 2 * (DEPTH + height));
    return arrival(
        distance / VELOCITY - delay,
        COEFFICIENT
            * (cube
                ? 1 / (4 * Math.PI * distance)
                : Math.sqrt(VELOCITY / (8 * Math.PI * distance))),
        cube);
  }

  /** A Ricker wavelet at a time, which in 2-D is also half integrated. */
  public static float[] arrival(double time, double amplitude, boolean cube) {
    float[] trace = new float[TIME.n()];
    for (int i = 0; i < trace.length; i++) {
      double t = TIME.at(i) - time, sum = cube ? Traces.ricker(t, PEAK) : 0;
      for (int f = 1; !cube && Math.abs(t) < 0.25 && f < 70; f++) {
        double spectrum =
            2 / Math.sqrt(Math.PI) * f * f / Math.pow(PEAK, 3) * Math.exp(-f * f / (PEAK * PEAK));
        sum +=
            2 * spectrum / Math.sqrt(2 * Math.PI * f) * Math.cos(2 * Math.PI * f * t - Math.PI / 4);
      }
      trace[i] = (float) (amplitude * sum);
    }
    return trace;
  }
}
