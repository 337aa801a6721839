package org.sifaka.engine.internal.sweep;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.wave.LineAction;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * Moves wavefields, in place, from one grid over a padded plane to a coarser or a finer one. For
 * one thread.
 */
public final class Regridding {
  /** The grids that it moves between. */
  public final Workspace from, to;

  private final @Nullable Pass alongX;
  private final @Nullable Pass alongY;
  private boolean transposed;

  /** Between two grids, of which one is at least as fine along both axes. */
  public Regridding(Workspace from, Workspace to) {
    this.from = from;
    this.to = to;
    alongX = from.px == to.px ? null : new Pass(from.px, to.px, from.row);
    alongY = from.py == to.py ? null : new Pass(from.py, to.py, from.pitch);
  }

  /** The same wave on the other grid. The wavefield that is given is no longer valid. */
  public Wavefield apply(Wavefield u) {
    transposed = false;
    return move(u);
  }

  /** The transpose of the way back. */
  public Wavefield transposeOfReturn(Wavefield u) {
    transposed = true;
    return move(u);
  }

  /** Columns are costly to reach, so they are done where there are fewer of them. */
  private Wavefield move(Wavefield u) {
    boolean linesFirst = to.px < from.px;
    if (linesFirst && alongX != null) {
      u.eachLine(alongX);
    }
    Wavefield moved = linesFirst ? to.adopt(u) : u;
    if (alongY != null) {
      moved.eachColumn(alongY);
    }
    moved = to.adopt(moved);
    if (!linesFirst && alongX != null) {
      moved.eachLine(alongX);
    }
    return moved;
  }

  private final class Pass implements LineAction {
    private final FourierResampling resampling;
    private final int[] apart;
    private final int[] packed;

    Pass(int before, int after, int stride) {
      resampling = new FourierResampling(from.kernels, before, after);
      apart = new int[Math.max(before, after)];
      packed = apart.clone();
      for (int j = 0; j < apart.length; j++) {
        apart[j] = j * stride;
        packed[j] = j * from.row;
      }
    }

    @Override
    public void on(float[] rows, int at, int line) {
      from.kernels.copy(resampling.source, ORIGIN, packed, rows, at, apart, 1, 0, resampling.from);
      resampling.apply(transposed);
      from.kernels.copy(rows, at, apart, resampling.target, ORIGIN, packed, 1, 0, resampling.to);
    }
  }
}
