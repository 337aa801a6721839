package org.sifaka.engine.internal.sweep;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sinc;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * Takes one line of the full grid from a shot's wave on any grid, or applies the transpose. A
 * shot's coarse grid holds twice its waves' wavenumbers, so a short sinc serves along y. For one
 * thread.
 */
public final class LineRegridding {
  /** The grid of the wave. */
  public final Workspace grid;

  private final Workspace full;
  private final @Nullable FourierResampling there;
  private final @Nullable FourierResampling back;
  private final float[] weights;

  /** From a grid that may be the full one itself. */
  public LineRegridding(Workspace full, Workspace grid) {
    this.full = full;
    this.grid = grid;
    there = grid.px == full.px ? null : new FourierResampling(full.kernels, grid.px, full.px);
    back = grid.px == full.px ? null : new FourierResampling(full.kernels, full.px, grid.px);
    weights = new float[grid.px];
  }

  /** Fills the padded rows of a line of the full grid. */
  public void apply(Wavefield u, int iy, float[] line) {
    float[] blend = there == null ? line : there.source;
    Arrays.fill(blend, 0);
    Sinc sinc = sinc(iy);
    for (int j = 0; j < sinc.weights().length; j++) {
      Arrays.fill(weights, sinc.weights()[j]);
      grid.kernels.combine(
          blend, ORIGIN, 1, u.samples(), start(u, sinc.first() + j), weights, 0, grid.px);
    }
    if (there != null) {
      there.apply(false);
      System.arraycopy(there.target, ORIGIN, line, ORIGIN, full.px * full.row);
    }
  }

  /** The transpose, which adds to the wave. */
  public void transpose(float[] line, int iy, Wavefield u) {
    if (back != null) {
      System.arraycopy(line, ORIGIN, back.source, ORIGIN, full.px * full.row);
      back.apply(true);
    }
    Sinc sinc = sinc(iy);
    for (int j = 0; j < sinc.weights().length; j++) {
      Arrays.fill(weights, sinc.weights()[j]);
      grid.kernels.combine(
          u.samples(),
          start(u, sinc.first() + j),
          1,
          back == null ? line : back.target,
          ORIGIN,
          weights,
          0,
          grid.px);
    }
  }

  private Sinc sinc(int iy) {
    return Sinc.at((double) (iy + full.front) * grid.py / full.py);
  }

  private int start(Wavefield u, int line) {
    return u.at(-grid.left, Math.floorMod(line, grid.py) - grid.front);
  }
}
