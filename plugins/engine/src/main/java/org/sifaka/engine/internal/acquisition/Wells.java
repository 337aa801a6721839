package org.sifaka.engine.internal.acquisition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;

/**
 * Finds receivers in wells: neighbours that are spread further in depth than sideways. The ground
 * between them says nothing of what each stands for, so they share one place, as those of a
 * vertical well do.
 */
final class Wells {
  private Wells() {}

  /**
   * Moves the points of each well that leans to one x and y, notes the cells that it spans, and
   * says whether there is one.
   */
  static boolean straighten(List<Position> points, float[] widths, Sampling x, Sampling y) {
    boolean level = true, found = false;
    for (Position point : points) {
      level &= Math.abs(point.z() - points.get(0).z()) < x.spacing() / 2;
    }
    if (level) {
      return false;
    }
    List<Integer> all = IntStream.range(0, points.size()).boxed().toList();
    for (List<Integer> strip : split(all, r -> points.get(r).x() / x.spacing())) {
      for (List<Integer> group :
          y.n() == 1 ? List.of(strip) : split(strip, r -> points.get(r).y() / y.spacing())) {
        Extent box =
            new Spread(points.get(group.get(0)), group.stream().map(points::get).toList()).extent();
        double aside = Math.hypot(box.x().length(), y.n() == 1 ? 0 : box.y().length());
        if (aside > 0 && box.z().length() > aside && group.size() > 2) {
          for (int r : group) {
            points.set(r, new Position(box.x().min(), box.y().min(), points.get(r).z()));
            widths[r] = (float) Math.max(1, aside / x.spacing());
          }
          found = true;
        }
      }
    }
    return found;
  }

  /** The runs of some points that have no gap of over a cell in some coordinate. */
  private static List<List<Integer>> split(List<Integer> points, ToDoubleFunction<Integer> cells) {
    List<Integer> sorted = points.stream().sorted(Comparator.comparingDouble(cells)).toList();
    List<List<Integer>> runs = new ArrayList<>();
    for (int from = 0, to = 1; to <= sorted.size(); to++) {
      if (to == sorted.size()
          || cells.applyAsDouble(sorted.get(to)) - cells.applyAsDouble(sorted.get(to - 1)) > 1) {
        runs.add(sorted.subList(from, to));
        from = to;
      }
    }
    return runs;
  }
}
