package org.sifaka.engine.internal.imaging;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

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
      public void add(float[] table, int at, float[] source, float[] receivers, int ix) {
        int from = Math.max(first, -reach(ix)),
            count = Math.min(first + width - 1, reach(ix)) - from + 1;
        space.kernels.correlate(
            table,
            at + from - first,
            source,
            ORIGIN + (space.left + ix - from) * space.row,
            -space.row,
            receivers,
            ORIGIN + (space.left + ix + from) * space.row,
            -1,
            count);
      }

      @Override
      public void scatter(float[] slice, int at, float[] source, float[] scattered, int ix) {
        for (int h = Math.max(first, -reach(ix));
            h <= Math.min(first + width - 1, reach(ix));
            h++) {
          space.kernels.combine(
              scattered,
              ORIGIN + (space.left + ix + h) * space.row,
              1,
              source,
              ORIGIN + (space.left + ix - h) * space.row,
              slice,
              at + h - first,
              1);
        }
      }
    };
  }
}
