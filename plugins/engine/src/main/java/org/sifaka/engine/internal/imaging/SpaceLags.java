package org.sifaka.engine.internal.imaging;

import org.sifaka.engine.wave.Wavefield;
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
    return new Lags() {
      /** The greatest half-offset that keeps both waves in the window. */
      private int reach(int ix) {
        return Math.min(ix, space.plane.nx() - 1 - ix);
      }

      @Override
      public void add(
          float[] table, int at, Wavefield source, Wavefield receivers, int ix, int iy) {
        int from = Math.max(first, -reach(ix)),
            count = Math.min(first + width - 1, reach(ix)) - from + 1;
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
      }

      @Override
      public void scatter(
          float[] slice, int at, Wavefield source, Wavefield scattered, int ix, int iy) {
        for (int h = Math.max(first, -reach(ix));
            h <= Math.min(first + width - 1, reach(ix));
            h++) {
          space.kernels.combine(
              scattered.samples(),
              scattered.at(ix + h, iy),
              1,
              source.samples(),
              source.at(ix - h, iy),
              slice,
              at + h - first,
              1);
        }
      }
    };
  }
}
