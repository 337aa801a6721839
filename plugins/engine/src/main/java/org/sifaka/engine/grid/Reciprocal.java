package org.sifaka.engine.grid;

import org.sifaka.engine.grid.internal.Resampler;

/** The reciprocal of a {@link Model} on a lateral grid: slowness, or 1 / Q. For one thread. */
public final class Reciprocal {
  private final Resampler resampler;

  Reciprocal(Model model, Sampling x, Sampling y) {
    resampler = new Resampler(model, x, y, true);
  }

  /** Fills a plane, x fastest. */
  public void at(double depth, float[] plane) {
    resampler.at(depth, plane);
  }
}
