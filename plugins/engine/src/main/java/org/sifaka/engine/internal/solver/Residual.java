package org.sifaka.engine.internal.solver;

import org.sifaka.engine.grid.Volume;

/**
 * The weighted residual r = W (d - L m) of least squares, wherever it is kept. It starts with m =
 * 0.
 */
public interface Residual extends AutoCloseable {
  /** L' W r, as a new volume. */
  Volume gradient();

  /** |W L p|^2 for a direction p, which the next {@link #move} follows. */
  double gain(Volume direction);

  /** Adds a multiple of that direction to m, and returns |r| over |W d|. */
  double move(double step);

  @Override
  void close();
}
