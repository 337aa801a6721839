package org.sifaka.engine.shot;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Sampling;

/**
 * The geometry of one shot.
 *
 * @param source where it is fired
 * @param receivers where it is recorded, one for each trace
 */
public record Spread(Position source, List<Position> receivers) implements Serializable {
  /** The box that the source and the receivers lie in. */
  public Extent extent() {
    Extent extent = source.extent();
    for (Position receiver : receivers) {
      extent = extent.with(receiver.extent());
    }
    return extent;
  }

  /**
   * For each receiver, the grid cells that it stands for, so that the wavefield has the data's
   * amplitude whatever the spacing. A gap wider than twice the usual spacing stays a gap.
   */
  float[] coverage(Sampling x, Sampling y) {
    float[] cells = new float[receivers.size()];
    double[] xs = distinct(false, x.spacing()), ys = distinct(true, y.spacing());
    double gapX = usualGap(xs, x.spacing());
    if (y.n() > 1) {
      double length = xs[xs.length - 1] - xs[0] + gapX,
          width = ys[ys.length - 1] - ys[0] + usualGap(ys, y.spacing());
      Arrays.fill(cells, (float) (length * width / (cells.length * x.spacing() * y.spacing())));
      return cells;
    }
    int[] place = new int[cells.length], sharing = new int[xs.length];
    for (int r = 0; r < cells.length; r++) {
      int found = Arrays.binarySearch(xs, receivers.get(r).x());
      place[r] = found >= 0 ? found : -found - 2;
      sharing[place[r]]++;
    }
    for (int r = 0; r < cells.length; r++) {
      int i = place[r];
      double before = i == 0 ? gapX : xs[i] - xs[i - 1],
          after = i == xs.length - 1 ? gapX : xs[i + 1] - xs[i];
      cells[r] =
          (float)
              ((Math.min(before, 2 * gapX) + Math.min(after, 2 * gapX))
                  / (2 * sharing[i] * x.spacing()));
    }
    return cells;
  }

  private double[] distinct(boolean alongY, double spacing) {
    double[] all = new double[receivers.size()];
    for (int r = 0; r < all.length; r++) {
      all[r] = alongY ? receivers.get(r).y() : receivers.get(r).x();
    }
    Arrays.sort(all);
    int count = 1;
    for (double coordinate : all) {
      if (coordinate > all[count - 1] + 0.01 * spacing) {
        all[count++] = coordinate;
      }
    }
    return Arrays.copyOf(all, count);
  }

  private static double usualGap(double[] sorted, double fallback) {
    double[] gaps = new double[sorted.length - 1];
    for (int i = 0; i < gaps.length; i++) {
      gaps[i] = sorted[i + 1] - sorted[i];
    }
    Arrays.sort(gaps);
    return gaps.length == 0 ? fallback : gaps[gaps.length / 2];
  }
}
