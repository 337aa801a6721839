package org.sifaka.engine.grid.internal;

import org.sifaka.engine.grid.Sampling;

/**
 * Linear interpolation along one axis.
 *
 * @param low for each wanted sample, the model's sample before it
 * @param high the one after it
 * @param weight the weight of that second one
 */
record Taps(int[] low, int[] high, float[] weight) {
  /** Outside the model, its nearest edge is taken. */
  static Taps of(Sampling model, Sampling wanted) {
    Taps taps = new Taps(new int[wanted.n()], new int[wanted.n()], new float[wanted.n()]);
    for (int i = 0; i < wanted.n(); i++) {
      double index = Math.max(0, Math.min(model.n() - 1, model.index(wanted.at(i))));
      taps.low[i] = (int) index;
      taps.high[i] = (int) Math.ceil(index);
      taps.weight[i] = (float) (index - taps.low[i]);
    }
    return taps;
  }

  /** Whether the wanted samples are consecutive samples of the model. */
  boolean isWindow() {
    for (int i = 0; i < low.length; i++) {
      if (low[i] != low[0] + i || high[i] != low[i]) {
        return false;
      }
    }
    return true;
  }
}
