package org.sifaka.engine.internal.madagascar;

import java.io.Serializable;
import java.util.Arrays;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * Sides that wrap round, as a transform of the grid's own length makes them, with a taper at the
 * edges.
 *
 * @param padX the zeros between the end of a line and its start
 * @param padY the same along y
 * @param taperX the samples at each end of a line that are tapered, from 0.5 up a quarter sine
 * @param taperY the same along y
 */
public record PeriodicSides(int padX, int padY, int taperX, int taperY) implements Serializable {
  /**
   * The fewest cells that are copied round from the other side. One step's filter has all but died
   * by then.
   */
  private static final int HALO = 64, CUBE_HALO = 14;

  /**
   * The plane of a grid: exactly one period if that is a fast length, else with room for a halo.
   */
  public Plane plane(Sampling x, Sampling y) {
    Plane exact = new Plane(x.n(), y.n(), x.spacing(), y.spacing(), 0);
    boolean fits = exact.px() == x.n() + padX && (y.n() == 1 || exact.py() == y.n() + padY);
    return fits
        ? exact
        : new Plane(
            x.n(),
            y.n(),
            x.spacing(),
            y.spacing(),
            y.n() > 1 ? CUBE_HALO : Math.max(HALO, x.n() / 5));
  }

  /** The taper of each sample of a grid, x fastest. */
  public float[] taper(int nx, int ny) {
    float[] weights = new float[nx * ny];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (float) (taper(i % nx, nx, taperX) * taper(i / nx, ny, taperY));
    }
    return weights;
  }

  private static double taper(int index, int n, int wanted) {
    int width = Math.min(wanted, n - 1);
    return edge(index, width) * edge(n - 1 - index, width);
  }

  private static double edge(int index, int width) {
    return index >= width ? 1 : (1 + Math.sin(Math.PI / 2 * index / width)) / 2;
  }

  /** Fills a wavefield's padding with what lies one period away. */
  void wrap(Wavefield u, Workspace space) {
    int nx = space.plane.nx(), ny = space.plane.ny();
    float[] samples = u.samples();
    for (int iy = 0; iy < ny; iy++) {
      for (int ix = -space.left; ix < space.px - space.left; ix = ix == -1 ? nx : ix + 1) {
        int from = Math.floorMod(ix, nx + padX);
        copy(
            samples,
            from < nx ? u.at(from, iy) : -1,
            u.at(ix, iy),
            ix == from && from < nx ? 0 : space.row);
      }
    }
    for (int iy = -space.front; iy < space.py - space.front; iy++) {
      int from = Math.floorMod(iy, ny + padY);
      copy(
          samples,
          from < ny ? u.at(-space.left, from) : -1,
          u.at(-space.left, iy),
          iy == from && from < ny ? 0 : space.px * space.row);
    }
  }

  private static void copy(float[] samples, int from, int to, int count) {
    if (from < 0) {
      Arrays.fill(samples, to, to + count, 0);
    } else {
      System.arraycopy(samples, from, samples, to, count);
    }
  }
}
