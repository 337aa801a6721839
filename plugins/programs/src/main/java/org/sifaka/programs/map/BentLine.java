package org.sifaka.programs.map;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sifaka.rsf.Numbers;

/**
 * A line of straight legs, whose ends go on for ever. x is the distance along it, and y the
 * distance to its left.
 */
public final class BentLine implements Frame {
  private static final int MOST_CORNERS = 100;

  /** The easting and the northing of each corner in turn. */
  private final double[] corners;

  private final MapFrame[] legs;

  /** The x of each corner. */
  private final double[] starts;

  /** Through two or more corners. */
  BentLine(double[] corners) {
    this.corners = corners;
    legs = new MapFrame[corners.length / 2 - 1];
    starts = new double[legs.length + 1];
    for (int i = 0; i < legs.length; i++) {
      double east = corners[2 * i + 2] - corners[2 * i],
          north = corners[2 * i + 3] - corners[2 * i + 1],
          length = Math.hypot(east, north);
      legs[i] =
          MapFrame.turned(
              corners[2 * i],
              corners[2 * i + 1],
              length > 0 ? east / length : 1,
              length > 0 ? north / length : 0);
      starts[i + 1] = starts[i] + length;
    }
  }

  /**
   * The line through some points, from the first of them. It follows their bends but not their
   * rounding or their scatter.
   *
   * @param points each an easting and a northing, in order along the line
   */
  public static BentLine through(List<double[]> points) {
    int n = points.size();
    double[] steps = new double[Math.max(1, n - 1)], kinks = new double[Math.max(1, n - 2)];
    for (int i = 1; i < n; i++) {
      double[] a = points.get(i - 1), b = points.get(i), c = points.get(Math.min(i + 1, n - 1));
      steps[i - 1] = Math.hypot(b[0] - a[0], b[1] - a[1]);
      if (i < n - 1) {
        kinks[i - 1] =
            Math.abs((c[0] - a[0]) * (b[1] - a[1]) - (c[1] - a[1]) * (b[0] - a[0]))
                / Math.max(1e-30, Math.hypot(c[0] - a[0], c[1] - a[1]));
      }
    }
    double length = Arrays.stream(steps).sum();
    Arrays.sort(steps);
    Arrays.sort(kinks);
    // With few points, a kink is a bend.
    double tolerance =
        Math.max(
            Math.max(1e-4 * length, Math.min(0.005 * length, steps[steps.length / 2] / 8)),
            n > 20 ? 4 * kinks[kinks.length * 3 / 4] : 0);
    BitSet kept = new BitSet();
    for (;
        kept.isEmpty() || kept.cardinality() > MOST_CORNERS;
        tolerance = 2 * tolerance + Double.MIN_NORMAL) {
      kept = corners(points, tolerance);
    }
    if (kept.cardinality() <= 2) {
      return straight(points);
    }
    return new BentLine(
        kept.stream()
            .mapToObj(points::get)
            .flatMapToDouble(point -> Arrays.stream(point, 0, 2))
            .toArray());
  }

  /**
   * Douglas and Peucker's corners: each leg is cut at the point furthest from it, until none is
   * further than a tolerance.
   */
  private static BitSet corners(List<double[]> points, double tolerance) {
    BitSet kept = new BitSet();
    kept.set(0);
    kept.set(points.size() - 1);
    for (int from = 0, to;
        (to = kept.nextSetBit(from + 1)) > 0 && kept.cardinality() <= MOST_CORNERS; ) {
      MapFrame leg = between(points.get(from), points.get(to)).legs[0];
      int worst = -1;
      double furthest = tolerance;
      for (int i = from + 1; i < to; i++) {
        double off = Math.abs(leg.fromMap(points.get(i)[0], points.get(i)[1])[1]);
        worst = off > furthest ? i : worst;
        furthest = Math.max(furthest, off);
      }
      if (worst < 0) {
        from = to;
      } else {
        kept.set(worst);
      }
    }
    return kept;
  }

  private static BentLine between(double[] a, double[] b) {
    return new BentLine(new double[] {a[0], a[1], b[0], b[1]});
  }

  /** The straight line nearest to some points, from beside the first to beside the last. */
  public static BentLine straight(List<double[]> points) {
    Scatter all = new Scatter();
    points.forEach(point -> all.add(point[0], point[1]));
    MapFrame line = all.line();
    UnaryOperator<double[]> beside = point -> line.toMap(line.fromMap(point[0], point[1])[0], 0);
    return between(beside.apply(points.get(0)), beside.apply(points.get(points.size() - 1)));
  }

  /** The distance from its first corner to its last. */
  public double length() {
    return starts[legs.length];
  }

  /** Its one leg, or null if it bends. */
  public @Nullable MapFrame ifStraight() {
    return legs.length == 1 ? legs[0] : null;
  }

  @Override
  public double[] fromMap(double east, double north) {
    double[] best = {0, 0};
    double least = Double.MAX_VALUE;
    for (int i = 0; i < legs.length; i++) {
      double[] at = legs[i].fromMap(east, north);
      double along =
          Math.max(
              i == 0 ? -Double.MAX_VALUE : 0,
              Math.min(i == legs.length - 1 ? Double.MAX_VALUE : starts[i + 1] - starts[i], at[0]));
      double squared = (at[0] - along) * (at[0] - along) + at[1] * at[1];
      if (squared < least) {
        least = squared;
        best[0] = starts[i] + along;
        best[1] = Math.copySign(Math.sqrt(squared), at[1]);
      }
    }
    return best;
  }

  @Override
  public double[] toMap(double x, double y) {
    int found = Arrays.binarySearch(starts, x),
        leg = Math.max(0, Math.min(legs.length - 1, found >= 0 ? found : -found - 2));
    return legs[leg].toMap(x - starts[leg], y);
  }

  @Override
  public BentLine scaled(double factor) {
    return new BentLine(Arrays.stream(corners).map(value -> factor * value).toArray());
  }

  @Override
  public double[] numbers() {
    return corners.clone();
  }

  @Override
  public String describe() {
    return legs.length == 1
        ? legs[0].describe()
        : "x is the distance along a line of "
            + legs.length
            + " legs, from "
            + Numbers.format(corners[0], 10)
            + " E, "
            + Numbers.format(corners[1], 10)
            + " N";
  }

  /**
   * The same line with its ends moved out to two distances, where those lie beyond them. x is then
   * 0 at the first.
   */
  public BentLine reaching(double from, double to) {
    double[] longer = corners.clone();
    System.arraycopy(toMap(Math.min(0, from), 0), 0, longer, 0, 2);
    System.arraycopy(toMap(Math.max(length(), to), 0), 0, longer, longer.length - 2, 2);
    return new BentLine(longer);
  }
}
