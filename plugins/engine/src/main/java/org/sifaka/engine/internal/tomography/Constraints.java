package org.sifaka.engine.internal.tomography;

import org.sifaka.engine.grid.Model;

/**
 * What the velocity may not do.
 *
 * @param free 1 where it may change, and 0 where it may not, on the model's grid
 * @param least the least velocity, in the engine's unit
 * @param most the greatest
 */
public record Constraints(Model free, double least, double most) {
  /** A change of the logarithm of a slowness, within the bounds as far as that slowness is free. */
  double bounded(double change, double slowness, double freedom) {
    double changed = slowness * Math.exp(change);
    return freedom
        * (changed * least > 1
            ? -Math.log(slowness * least)
            : changed * most < 1 ? -Math.log(slowness * most) : change);
  }

  /** The derivative of that with respect to the change. */
  double rate(double change, double slowness, double freedom) {
    double changed = slowness * Math.exp(change);
    return changed * least > 1 || changed * most < 1 ? 0 : freedom;
  }
}
