package org.sifaka.engine.internal.sweep;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.wave.Workspace;

/**
 * Interpolates real planes from the cells of a coarse grid to those of the full grid's window, or
 * applies the transpose. Lines take the lanes that frequencies have in a wavefield, so in 2-D it
 * takes several planes at once. For one thread.
 */
public final class ImageRegridding {
  /** The coarse grid. */
  public final Workspace coarse;

  private final Workspace full;
  private final boolean transposed;
  private final FourierResampling alongX;
  private final @Nullable FourierResampling alongY;

  /** In 3-D, a plane that is fine along x and coarse along y. */
  private final float[] between;

  /** The interpolation from a coarse grid, or its transpose. */
  public ImageRegridding(Workspace full, Workspace coarse, boolean transposed) {
    this.full = full;
    this.coarse = coarse;
    this.transposed = transposed;
    alongX = resampling(coarse.px, full.px);
    alongY = full.py > 1 ? resampling(coarse.py, full.py) : null;
    between = new float[full.py > 1 ? coarse.py * full.plane.nx() : 0];
  }

  private FourierResampling resampling(int few, int many) {
    return new FourierResampling(full.kernels, transposed ? many : few, transposed ? few : many);
  }

  /** The most planes that it takes at once. */
  public static int batch(Workspace space) {
    return space.py > 1 ? 1 : space.row;
  }

  /**
   * Fills the first {@code count} of the window's planes from coarse ones, or the reverse if it is
   * transposed.
   */
  public void apply(float[][] coarsePlanes, float[][] windowPlanes, int count) {
    if (alongY == null) {
      lines(coarsePlanes, windowPlanes, 0, count);
      return;
    }
    if (transposed) {
      columns(alongY, windowPlanes[0]);
    }
    float[][] halfway = {between};
    for (int first = 0; first < coarse.py; first += full.row) {
      lines(coarsePlanes, halfway, first, Math.min(full.row, coarse.py - first));
    }
    if (!transposed) {
      columns(alongY, windowPlanes[0]);
    }
  }

  /** Resamples a run of lines, which are counted through all the planes. */
  private void lines(float[][] few, float[][] many, int first, int count) {
    int nx = full.plane.nx(), px = coarse.px, window = ORIGIN + full.left * full.row;
    if (transposed || count < full.row) {
      Arrays.fill(alongX.source, 0);
    }
    for (int lane = 0; lane < count; lane++) {
      int plane = (first + lane) / coarse.py, line = (first + lane) % coarse.py;
      if (transposed) {
        copy(many[plane], line * nx, 1, alongX.source, window + lane, full.row, nx);
      } else {
        copy(few[plane], line * px, 1, alongX.source, ORIGIN + lane, full.row, px);
      }
    }
    alongX.apply(transposed);
    for (int lane = 0; lane < count; lane++) {
      int plane = (first + lane) / coarse.py, line = (first + lane) % coarse.py;
      if (transposed) {
        copy(alongX.target, ORIGIN + lane, full.row, few[plane], line * px, 1, px);
      } else {
        copy(alongX.target, window + lane, full.row, many[plane], line * nx, 1, nx);
      }
    }
  }

  private static void copy(
      float[] source, int from, int sourceStep, float[] target, int to, int targetStep, int n) {
    for (int i = 0; i < n; i++) {
      target[to + i * targetStep] = source[from + i * sourceStep];
    }
  }

  /** Neighbouring columns already lie as the lanes of a row do. */
  private void columns(FourierResampling resampling, float[] window) {
    int nx = full.plane.nx(),
        ny = full.plane.ny(),
        row = full.row,
        front = ORIGIN + full.front * row;
    for (int first = 0; first < nx; first += row) {
      int width = Math.min(row, nx - first);
      if (transposed || width < row) {
        Arrays.fill(resampling.source, 0);
      }
      if (transposed) {
        strip(window, first, nx, resampling.source, front, row, width, ny);
        resampling.apply(true);
        strip(resampling.target, ORIGIN, row, between, first, nx, width, coarse.py);
      } else {
        strip(between, first, nx, resampling.source, ORIGIN, row, width, coarse.py);
        resampling.apply(false);
        strip(resampling.target, front, row, window, first, nx, width, ny);
      }
    }
  }

  private static void strip(
      float[] source,
      int from,
      int sourceStep,
      float[] target,
      int to,
      int targetStep,
      int width,
      int n) {
    for (int j = 0; j < n; j++) {
      System.arraycopy(source, from + j * sourceStep, target, to + j * targetStep, width);
    }
  }
}
