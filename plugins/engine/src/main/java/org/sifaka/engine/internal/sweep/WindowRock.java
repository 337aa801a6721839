package org.sifaka.engine.internal.sweep;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.RockKinds;
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.engine.wave.Plane;

/** Measures the {@link LateralChange} of a medium in a window, level by level. */
final class WindowRock {
  /** Under what a {@code Screen} takes for rounding, so that it finds the level uniform too. */
  private static final float ROUNDING = 4e-6f;

  /** A level that is rougher than this, as a share of its slowness, pays at no frequency. */
  private static final float ROUGH = 1e-3f;

  /** The reach of the wider of the two cubics. */
  private static final int REACH = 6;

  private final Medium medium;
  private final boolean smoothServes;
  private final int firstColumn, firstLine, nx, ny;
  private final float[] cells;

  /** A line or a column, continued past both ends. */
  private final float[] line;

  /**
   * For a plane whose first sample is at these indices of the medium.
   *
   * @param smoothServes whether levels whose slowness changes smoothly are wanted too
   */
  WindowRock(Medium medium, Plane plane, int firstX, int firstY, boolean smoothServes) {
    this.medium = medium;
    this.smoothServes = smoothServes && medium.rockKinds() == null && medium.loss() == null;
    firstColumn = clamp(firstX, medium.x());
    firstLine = clamp(firstY, medium.y());
    nx = clamp(firstX + plane.nx() - 1, medium.x()) - firstColumn + 1;
    ny = clamp(firstY + plane.ny() - 1, medium.y()) - firstLine + 1;
    cells = new float[nx * ny];
    line = new float[Math.max(nx, ny) + 2 * REACH];
  }

  private static int clamp(int index, Sampling axis) {
    return Math.max(0, Math.min(axis.n() - 1, index));
  }

  /** The change on a level, or null if it needs the full grid. */
  @Nullable LateralChange at(int level) {
    RockKinds kinds = medium.rockKinds();
    Medium.Loss loss = medium.loss();
    if ((loss != null && !readsUniform(loss.tStar(), level, ROUNDING))
        || (kinds != null && !readsUniform(kinds.cells(), level, 0))) {
      return null;
    }
    Thomsen kind = kinds == null ? Thomsen.ISOTROPIC : kinds.kinds()[(int) cells[0]];
    if (readsUniform(medium.slowness(), level, ROUNDING)) {
      return new LateralChange(
          cells[0] * kind.greatestSlowness(), 1 / Math.pow(kind.greatestSpeed(), 2), 0, 0, 0, 0);
    }
    return smoothServes ? smoothChange() : null;
  }

  /** Reads the window's cells, and says whether they all have one value. */
  private boolean readsUniform(Volume volume, int level, float tolerance) {
    for (int iy = 0; iy < ny; iy++) {
      volume.read(level, (firstLine + iy) * medium.x().n() + firstColumn, cells, iy * nx, nx);
    }
    for (float value : cells) {
      if (Math.abs(value - cells[0]) > tolerance * cells[0]) {
        return false;
      }
    }
    return true;
  }

  private @Nullable LateralChange smoothChange() {
    float least = cells[0], most = least;
    for (float s : cells) {
      least = s < least ? s : least;
      most = s > most ? s : most;
    }
    float[] alongX = new float[3], alongY = new float[3];
    for (int iy = 0; iy < ny && alongX[0] <= ROUGH * most; iy++) {
      measure(iy * nx, 1, nx, alongX);
    }
    for (int ix = 0; ny > 1 && ix < nx && alongX[0] + alongY[0] <= ROUGH * most; ix++) {
      measure(ix, nx, ny, alongY);
    }
    float halved = alongX[0] + alongY[0], quartered = Math.max(halved, alongX[1] + alongY[1]);
    return halved > ROUGH * most
        ? null
        : new LateralChange(
            most, 1, 1 - least / most, halved, quartered, Math.max(alongX[2], alongY[2]));
  }

  /**
   * Raises two misfits to the most by which a cubic through every second cell of a line, and one
   * through every fourth, miss the cell in their middle. Past its ends the line goes on as a
   * parabola, and one that is too short for that counts as rough. A third value is raised to its
   * steeper end.
   */
  private void measure(int first, int stride, int n, float[] misfits) {
    for (int i = 0; i < n; i++) {
      line[REACH + i] = cells[first + i * stride];
    }
    for (int left = REACH - 1, right = REACH + n; left >= 0; left--, right++) {
      line[left] = n < 3 ? 0 : 3 * (line[left + 1] - line[left + 2]) + line[left + 3];
      line[right] = n < 3 ? 0 : 3 * (line[right - 1] - line[right - 2]) + line[right - 3];
    }
    for (int half = 1; half <= 2; half++) {
      float worst = misfits[half - 1];
      for (int i = REACH; i < REACH + n; i++) {
        float near = line[i - half] + line[i + half], far = line[i - 3 * half] + line[i + 3 * half];
        float misfit = Math.abs(line[i] - (9 * near - far) / 16);
        worst = misfit > worst ? misfit : worst;
      }
      misfits[half - 1] = worst;
    }
    misfits[2] = Math.max(misfits[2], Math.abs(line[REACH] - line[REACH + 1]));
    misfits[2] = Math.max(misfits[2], Math.abs(line[REACH + n - 1] - line[REACH + n - 2]));
  }
}
