package org.sifaka.engine.internal.tomography;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;

/**
 * A change of the logarithm of slowness, as Gaussian bumps on three grids at once. Along an axis
 * that the model lacks, it is constant.
 */
final class Bumps {
  /** For each grid: its spacing down and across in wavelengths, and its weight. */
  private static final double[][] GRIDS = {{3.2, 8.5, 1}, {1.1, 2.7, 0.7}, {0.4, 1.2, 1}};

  /** The root of the sum of the squares of the bumps along one axis. */
  private static final double NORM = 1.172;

  /** For each grid, its knots along z, x and y. */
  private final Sampling[][] knots = new Sampling[GRIDS.length][];

  private final Range depths;

  Bumps(Setting setting, Grid model) {
    depths = setting.area().z();
    for (int g = 0; g < knots.length; g++) {
      double tall = GRIDS[g][0] * setting.wavelength(), wide = GRIDS[g][1] * setting.wavelength();
      knots[g] =
          new Sampling[] {
            knots(depths, tall, model.z()),
            knots(setting.area().x(), wide, model.x()),
            knots(setting.area().y(), wide, model.y())
          };
    }
  }

  /** They are centred on the range, so that a mirrored job has the mirrored result. */
  private static Sampling knots(Range range, double step, Sampling model) {
    int n = (int) Math.round(range.length() / step) + 3;
    return model.n() == 1 || range.length() == 0
        ? Sampling.POINT
        : new Sampling(n, (range.min() + range.max() - (n - 1) * step) / 2, step);
  }

  /** The number of coefficients. */
  int count() {
    return Arrays.stream(knots).mapToInt(axes -> axes[0].n() * axes[1].n() * axes[2].n()).sum();
  }

  private static Matrix basis(
      Sampling knots, int points, IntToDoubleFunction place, double weight) {
    return new Matrix(
        points,
        knots.n(),
        (i, k) -> {
          double square = Math.pow((place.applyAsDouble(i) - knots.at(k)) / knots.step(), 2);
          return knots.n() == 1
              ? weight
              : square > 16 ? 0 : weight * Math.exp(-square / 1.2) / NORM;
        });
  }

  /** The bumps at the points of a grid. Above and below the model they stay as at its edge. */
  final class On {
    final Grid grid;
    private final Matrix[][] bases = new Matrix[knots.length][];

    On(Grid grid) {
      this.grid = grid;
      Arrays.setAll(
          bases,
          g ->
              new Matrix[] {
                basis(
                    knots[g][0],
                    grid.z().n(),
                    row -> Math.max(depths.min(), Math.min(depths.max(), grid.z().at(row))),
                    GRIDS[g][2]),
                basis(knots[g][1], grid.x().n(), grid.x()::at, 1),
                basis(knots[g][2], grid.y().n(), grid.y()::at, 1)
              });
    }

    /** Zero coefficients, with a row for each depth of each grid, and x slowest. */
    float[][][] blank() {
      return Arrays.stream(knots)
          .map(axes -> new float[axes[0].n()][axes[1].n() * axes[2].n()])
          .toArray(float[][][]::new);
    }

    /** Gives the plane of each depth, x fastest. */
    IntFunction<float[]> of(double[] coefficients) {
      float[][][] rows = blank();
      int at = 0;
      for (float[] row : Arrays.stream(rows).flatMap(Arrays::stream).toList()) {
        for (int i = 0; i < row.length; i++) {
          row[i] = (float) coefficients[at++];
        }
      }
      return depth -> {
        float[] plane = new float[grid.traces()];
        for (int g = 0; g < bases.length; g++) {
          float[][] own = rows[g],
              level = cut(bases[g][0].row(depth, k -> own[k], own[0].length), bases[g][2].columns);
          Matrix.add(plane, 1, joined(bases[g][2].times(Matrix.turned(bases[g][1].times(level)))));
        }
        return plane;
      };
    }

    /** The transpose of that. */
    double[] transpose(IntFunction<float[]> planes) {
      float[][][] rows = blank();
      for (int depth = 0; depth < grid.z().n(); depth++) {
        float[][] lines = cut(planes.apply(depth), grid.x().n());
        for (int g = 0; g < bases.length; g++) {
          bases[g][0].spread(
              depth,
              joined(bases[g][1].transposeTimes(Matrix.turned(bases[g][2].transposeTimes(lines)))),
              rows[g]);
        }
      }
      return Arrays.stream(rows)
          .flatMap(Arrays::stream)
          .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(i -> row[i]))
          .toArray();
    }
  }

  private static float[][] cut(float[] all, int length) {
    float[][] rows = new float[all.length / length][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(all, i * length, (i + 1) * length));
    return rows;
  }

  private static float[] joined(float[][] rows) {
    float[] all = new float[rows.length * rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i], 0, all, i * rows[i].length, rows[i].length);
    }
    return all;
  }
}
