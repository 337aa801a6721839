package org.sifaka.programs.input;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Resampler;
import org.sifaka.engine.grid.internal.Samplings;
import org.sifaka.engine.internal.acquisition.Topography;
import org.sifaka.engine.shot.Position;

/**
 * A surface: the ground, or a flat datum.
 *
 * @param depths a model of one row
 */
public record Ground(Model depths) {
  /** At one depth. */
  public static Ground flat(double depth) {
    return new Ground(Model.constant(depth));
  }

  /** Through a depth at each position of a grid, x fastest. */
  public static Ground of(float[] depths, Sampling x, Sampling y) {
    double[] range = Topography.of(depths).range();
    return range[0] == range[1]
        ? flat(range[0])
        : new Ground(
            new Model(new Grid(Sampling.POINT, x, y), Volume.of(new float[][] {depths}), 1));
  }

  /**
   * Through some points, of which there must be one. A position of the grid takes the mean of those
   * nearest to it, and one that has none is interpolated along x, or else along y.
   */
  public static Ground through(Iterable<Position> points, Sampling x, Sampling y) {
    int nx = x.n(), ny = y.n();
    double[] sums = new double[nx * ny];
    int[] counts = new int[sums.length];
    for (Position point : points) {
      int cell = Samplings.nearest(y, point.y()) * nx + Samplings.nearest(x, point.x());
      sums[cell] += point.z();
      counts[cell]++;
    }
    float[] depths = new float[sums.length];
    for (int cell = 0; cell < depths.length; cell++) {
      depths[cell] = (float) (sums[cell] / counts[cell]);
    }
    fill(depths, nx);
    return of(depths, x, y);
  }

  /** Interpolates the NaNs of a plane that is {@code nx} wide: along x, or else along y. */
  static void fill(float[] plane, int nx) {
    for (int first = 0; first < plane.length; first += nx) {
      fill(plane, first, 1, nx);
    }
    for (int column = 0; column < nx; column++) {
      fill(plane, column, nx, plane.length / nx);
    }
  }

  /**
   * Replaces the NaNs of a line or a column: linearly between known depths, and level beyond them.
   */
  private static void fill(float[] depths, int first, int stride, int n) {
    for (int before = -1, i = 0; i <= n; i++) {
      if (i < n ? !Float.isNaN(depths[first + i * stride]) : before >= 0) {
        float from = depths[first + (before < 0 ? i : before) * stride],
            to = depths[first + (i < n ? i : before) * stride];
        for (int k = before + 1; k < i; k++) {
          depths[first + k * stride] = from + (to - from) * (k - before) / (i - before);
        }
        before = i;
      }
    }
  }

  /** Its depth at each position of a grid, x fastest. */
  public float[] on(Sampling x, Sampling y) {
    float[] plane = new float[x.n() * y.n()];
    new Resampler(depths, x, y, false).at(0, plane);
    return plane;
  }

  /** The same along one line. A flat surface keeps all its digits. */
  double[] along(Sampling x, double y) {
    float[] line = on(x, new Sampling(1, y, 1));
    double[] found = new double[line.length];
    Arrays.setAll(found, i -> isFlat() ? depths.scale() : line[i]);
    return found;
  }

  private boolean isFlat() {
    return depths.grid().traces() == 1;
  }

  /** The least of its depths. */
  double top() {
    return isFlat()
        ? depths.scale()
        : Topography.of(on(depths.grid().x(), depths.grid().y())).range()[0];
  }

  /** The points of it at each position of a grid. */
  public Iterable<Position> points(Sampling x, Sampling y) {
    return () -> {
      float[] plane = on(x, y);
      return IntStream.range(0, plane.length)
          .mapToObj(i -> new Position(x.at(i % x.n()), y.at(i / x.n()), plane[i]))
          .iterator();
    };
  }
}
