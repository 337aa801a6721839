package org.sifaka.programs.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lattice of traces that have no line numbers. Its two steps are taken from neighbours
 * near the middle of the survey, and fitted to ever more of it, so that neither the outline nor the
 * rounding of coordinates misleads it.
 */
final class Lattice {
  private static final int NEIGHBOURS = 200;

  private Lattice() {}

  /** The frame whose whole x and y are the nodes, or null if the points show no two steps. */
  static @Nullable MapFrame of(Iterable<Place> places, Scatter all) {
    List<double[]> near = nearest(places, all.line());
    List<double[]> gaps = new ArrayList<>();
    double[] shortest = new double[near.size()];
    for (int p = 0; p < near.size(); p++) {
      shortest[p] = Double.MAX_VALUE;
      for (double[] other : near) {
        double[] gap = {other[0] - near.get(p)[0], other[1] - near.get(p)[1]};
        if (length(gap) > 0) {
          gaps.add(gap);
          shortest[p] = Math.min(shortest[p], length(gap));
        }
      }
    }
    Arrays.sort(shortest);
    double step = shortest[shortest.length / 4];
    double[] a = typical(gaps, step, gap -> Math.abs(length(gap) - step));
    double[] b =
        a == null
            ? null
            : typical(
                gaps,
                step,
                gap ->
                    Math.abs(gap[0] * a[1] - gap[1] * a[0]) > step * step / 2
                        ? length(gap)
                        : Double.MAX_VALUE);
    if (a == null || b == null) {
      return null;
    }
    double lean = Math.rint((a[0] * b[0] + a[1] * b[1]) / (a[0] * a[0] + a[1] * a[1]));
    MapFrame nodes =
        new MapFrame(
            near.get(0)[0], near.get(0)[1], a[0], a[1], b[0] - lean * a[0], b[1] - lean * a[1]);
    for (double reach = 3; reach < 4 * all.size() / step && reach < 1e6; reach *= 3) {
      PlaneFit fit = new PlaneFit();
      for (Place place : places) {
        double[] at = nodes.fromMap(place.east(), place.north());
        if (Math.abs(at[0]) < reach && Math.abs(at[1]) < reach) {
          fit.add(Math.rint(at[0]), Math.rint(at[1]), place.east(), place.north());
        }
      }
      nodes = Objects.requireNonNullElse(fit.solve(), nodes);
    }
    return oriented(nodes, places);
  }

  private static double length(double[] gap) {
    return Math.sqrt(gap[0] * gap[0] + gap[1] * gap[1]);
  }

  /** The points nearest to a centre, the nearest first. */
  private static List<double[]> nearest(Iterable<Place> places, MapFrame centre) {
    TreeSet<double[]> near =
        new TreeSet<>(
            Comparator.<double[]>comparingDouble(p -> p[2])
                .thenComparingDouble(p -> p[0])
                .thenComparingDouble(p -> p[1]));
    for (Place place : places) {
      double distance =
          length(new double[] {place.east() - centre.east(), place.north() - centre.north()});
      if (place.isOnMap() && (near.size() < NEIGHBOURS || distance < near.last()[2])) {
        near.add(new double[] {place.east(), place.north(), distance});
        if (near.size() > NEIGHBOURS) {
          near.pollLast();
        }
      }
    }
    return new ArrayList<>(near);
  }

  /** The mean of the gaps that are like the one of least cost. */
  private static double @Nullable [] typical(
      List<double[]> gaps, double step, ToDoubleFunction<double[]> cost) {
    double[] best = gaps.stream().min(Comparator.comparingDouble(cost)).orElse(null);
    if (best == null || cost.applyAsDouble(best) == Double.MAX_VALUE) {
      return null;
    }
    double[] sum = new double[3];
    for (double[] gap : gaps) {
      if (length(new double[] {gap[0] - best[0], gap[1] - best[1]}) < 0.4 * step) {
        sum[0] += gap[0];
        sum[1] += gap[1];
        sum[2]++;
      }
    }
    return new double[] {sum[0] / sum[2], sum[1] / sum[2]};
  }

  /**
   * x runs the way that most traces follow each other, or else the way nearest to east; y is
   * anticlockwise from it.
   */
  private static MapFrame oriented(MapFrame nodes, Iterable<Place> places) {
    double[][] ways = {
      {nodes.xEast(), nodes.xNorth()},
      {nodes.yEast(), nodes.yNorth()},
      {-nodes.xEast(), -nodes.xNorth()},
      {-nodes.yEast(), -nodes.yNorth()}
    };
    double[] votes = new double[ways.length], before = {Double.NaN, Double.NaN};
    int count = 0, best = 0;
    for (Place place : places) {
      double[] at = nodes.fromMap(place.east(), place.north());
      double i = Math.rint(at[0] - before[0]), j = Math.rint(at[1] - before[1]);
      if (Math.abs(i) + Math.abs(j) == 1) {
        votes[(j == 0 ? 0 : 1) + (i + j < 0 ? 2 : 0)]++;
      }
      before = at;
      count++;
    }
    for (int way = 0; way < ways.length; way++) {
      votes[way] = (votes[way] > 0.4 * count ? 2 : 0) + ways[way][0] / length(ways[way]);
      best = votes[way] > votes[best] ? way : best;
    }
    double[] x = ways[best], y = ways[(best + (nodes.area() > 0 ? 1 : 3)) % ways.length];
    return new MapFrame(nodes.east(), nodes.north(), x[0], x[1], y[0], y[1]);
  }
}
