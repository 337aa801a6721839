package org.sifaka.engine.spectrum.internal;

import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.spectrum.Band;

/** The band of some data. */
public final class DataBand {
  private DataBand() {}

  /**
   * The band that holds nearly all of a power spectrum, from zero to Nyquist, once any Q is
   * compensated. It leaves the array with anything.
   */
  public static Band of(double[] power, double dt, Medium medium) {
    double step = 0.5 / (dt * (power.length - 1));
    Medium.Loss loss = medium.loss();
    Band recorded = Band.holding(power, step, 0.5 / dt);
    for (int bin = 0; loss != null && bin < power.length; bin++) {
      power[bin] *= Math.pow(loss.gain(bin * step), 2);
    }
    Band restored = Band.holding(power, step, 0.5 / dt);
    return new Band(recorded.start(), recorded.low(), restored.high(), restored.end());
  }
}
