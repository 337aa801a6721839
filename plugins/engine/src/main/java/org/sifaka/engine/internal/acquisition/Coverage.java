package org.sifaka.engine.internal.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.shot.Position;

/**
 * How much of the surface each receiver stands for. Weighted by that, a wavefield has the data's
 * amplitude whatever the spacing. A gap wider than twice the usual spacing stays a gap.
 */
public final class Coverage {
  private Coverage() {}

  /** For each point, the grid cells of its length along a line, or of its area in 3-D. */
  public static float[] cells(List<Position> points, Sampling gridX, Sampling gridY) {
    List<Position> upright = new ArrayList<>(points);
    float[] widths = new float[points.size()];
    Arrays.fill(widths, 1);
    if (Wells.straighten(upright, widths, gridX, gridY)) {
      float[] cells = onSurface(upright, gridX, gridY);
      for (int r = 0; r < cells.length; r++) {
        cells[r] *= widths[r];
      }
      return cells;
    }
    return onSurface(points, gridX, gridY);
  }

  private static float[] onSurface(List<Position> points, Sampling gridX, Sampling gridY) {
    double[] x = new double[points.size()], y = x.clone();
    for (int r = 0; r < x.length; r++) {
      x[r] = points.get(r).x() / gridX.spacing();
      y[r] = gridY.n() > 1 ? points.get(r).y() / gridY.spacing() : 0;
    }
    double[] xs = distinct(x), ys = distinct(y);
    if ((long) xs.length * ys.length > x.length) {
      return ReceiverAreas.of(points, gridX.spacing(), gridY.spacing());
    }
    // A line, or rows and columns along the grid's axes. Points at one place share it.
    int[] sharing = new int[xs.length * ys.length];
    for (int r = 0; r < x.length; r++) {
      sharing[place(ys, y[r]) * xs.length + place(xs, x[r])]++;
    }
    double[] widths = lengths(xs), depths = lengths(ys);
    float[] cells = new float[x.length];
    for (int r = 0; r < x.length; r++) {
      int i = place(xs, x[r]), j = place(ys, y[r]);
      cells[r] = (float) (widths[i] * depths[j] / sharing[j * xs.length + i]);
    }
    return cells;
  }

  private static int place(double[] sorted, double coordinate) {
    int found = Arrays.binarySearch(sorted, coordinate);
    return found >= 0 ? found : -found - 2;
  }

  private static double[] distinct(double[] coordinates) {
    double[] all = coordinates.clone();
    Arrays.sort(all);
    int count = 1;
    for (double coordinate : all) {
      if (coordinate > all[count - 1] + 0.01) {
        all[count++] = coordinate;
      }
    }
    return Arrays.copyOf(all, count);
  }

  /** Half the distance to each neighbour. A point alone stands for one cell. */
  private static double[] lengths(double[] sorted) {
    double[] gaps = new double[sorted.length - 1], lengths = new double[sorted.length];
    for (int i = 0; i < gaps.length; i++) {
      gaps[i] = sorted[i + 1] - sorted[i];
    }
    double usual = gaps.length == 0 ? 1 : median(gaps);
    for (int i = 0; i < lengths.length; i++) {
      double before = i == 0 ? usual : gaps[i - 1], after = i == gaps.length ? usual : gaps[i];
      lengths[i] = (Math.min(before, 2 * usual) + Math.min(after, 2 * usual)) / 2;
    }
    return lengths;
  }

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
