package org.sifaka.engine.internal.acquisition;

import org.sifaka.engine.wave.Workspace;

/**
 * Subsurface-offset gathers, {@code sum over w of Re(S*(x - h) R(x + h))}.
 *
 * @param positions where they are made
 * @param first the least half-offset h, in cells of the wavefield along x
 * @param width how many half-offsets there are, one cell apart
 */
public record SpaceLags(int[] positions, int first, int width) implements Gathers {
  @Override
  public Lags lags(Workspace space) {
    return (table, at, source, receivers, ix, iy) -> {
      int reach = Math.min(ix, space.plane.nx() - 1 - ix);
      int from = Math.max(first, -reach), count = Math.min(first + width - 1, reach) - from + 1;
      space.kernels.correlate(
          table,
          at + from - first,
          source.samples(),
          source.at(ix - from, iy),
          -space.row,
          receivers.samples(),
          receivers.at(ix + from, iy),
          -1,
          count);
    };
  }
}
