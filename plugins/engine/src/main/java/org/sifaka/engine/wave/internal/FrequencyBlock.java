package org.sifaka.engine.wave.internal;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;
import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.ArrayList;
import java.util.List;
import org.sifaka.engine.kernel.Kernels;

/** The complex angular frequencies that the lanes hold, and the tables that depend on them. */
public final class FrequencyBlock {
  /** The real part of each, as a real row. */
  public final float[] omega;

  private final int lanes;
  private final List<LineTables> tablesInUse = new ArrayList<>();
  private float damping;
  private float highest;

  /** A block of zero frequencies. */
  public FrequencyBlock(Kernels kernels) {
    lanes = kernels.lanes();
    omega = kernels.allocate(1);
  }

  /** Takes {@code (lowest + block lanes + lane) step + i damping}. */
  public void tune(double lowest, int block, double step, double imaginary) {
    double first = lowest + block * lanes, last = lowest + (block * lanes | (MAX_LANES - 1));
    for (int lane = 0; lane < lanes; lane++) {
      omega[ORIGIN + lane] = (float) ((first + lane) * step);
    }
    damping = (float) imaginary;
    highest = (float) ((last + 1) * step);
    LineTables.invalidateAll(tablesInUse);
  }

  /** The imaginary part of them all. */
  public float damping() {
    return damping;
  }

  /** A frequency above them, which is the same for lanes of any width. */
  public float highest() {
    return highest;
  }

  /** Tables that go stale whenever the frequencies change. */
  public LineTables newTables() {
    return new LineTables(tablesInUse);
  }
}
