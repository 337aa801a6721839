package org.sifaka.engine.wave.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import org.sifaka.engine.kernel.Kernels;

/** The arrays of one thread's wavefields. A grid and its coarse forms share them. */
public final class FieldPool {
  private final Kernels kernels;
  private final SharedPlane.Share share;
  private final long rows;
  private final int lineRows;
  private final Deque<float[]> spare = new ArrayDeque<>();

  // Scratch space for a wavefield and for its partner, made when it is first needed.
  private final float[][] asides = new float[2][], lines = new float[2][];

  /** Takes a wavefield's size in real rows, and a line's in complex rows. */
  public FieldPool(Kernels kernels, SharedPlane.Share share, long rows, int lineRows) {
    this.kernels = kernels;
    this.share = share;
    this.rows = rows;
    this.lineRows = lineRows;
  }

  /** An array that may hold anything. */
  public float[] take() {
    return spare.isEmpty() ? share.plane(kernels, rows) : spare.pop();
  }

  /** Takes one back. */
  public void giveBack(float[] field) {
    spare.push(field);
  }

  /** Where a masked operator keeps its part of a wavefield (0) or of its partner (1). */
  public float[] aside(int which) {
    if (asides[which] == null) {
      asides[which] = share.plane(kernels, rows);
    }
    return asides[which];
  }

  /** Room for a line of one of those. */
  public float[] line(int which) {
    if (lines[which] == null) {
      lines[which] = kernels.allocate(2L * lineRows);
    }
    return lines[which];
  }
}
