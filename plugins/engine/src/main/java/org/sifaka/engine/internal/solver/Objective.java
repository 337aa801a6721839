package org.sifaka.engine.internal.solver;

/** A smooth function that is to be made least. */
public interface Objective {
  /**
   * It at one point.
   *
   * @param value its value
   * @param gradient its derivative with respect to each coordinate
   */
  record Value(double value, double[] gradient) {}

  /** Evaluates it. */
  Value at(double[] point);

  /** How large a step is, in the measure by which steps are limited. */
  double size(double[] step);
}
