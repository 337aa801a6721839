package org.sifaka.programs.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sifaka.programs.map.BentLine;
import org.sifaka.programs.map.MapFrame;
import org.sifaka.programs.map.Scatter;
import org.sifaka.programs.map.Steps;
import org.sifaka.programs.map.TraceHeaders;

/** What the headers of shots show of their line, if they have one. */
final class ShotLine {
  /** The number of stretches in which midpoints are averaged. The line goes through the means. */
  private static final int STRETCHES = 16;

  private static final int MOST_POINTS = 100_000;

  /** The least and the greatest distance of any end along the straight line through them all. */
  double first = Double.MAX_VALUE, last = -Double.MAX_VALUE;

  private final Scatter all;
  private final MapFrame straight;
  private final Set<List<Double>> sources = new HashSet<>(), spread = new HashSet<>();
  private final double[][] sums = new double[STRETCHES][3];

  ShotLine(TraceHeaders headers, Scatter all) {
    this.all = all;
    straight = all.line();
    List<Double> firstSource = null;
    for (int t = 0; t < headers.count; t++) {
      double[] v = headers.get(t);
      List<double[]> ends = new ArrayList<>();
      for (int at :
          headers.ends.isEmpty()
              ? new int[] {TraceHeaders.CDPX}
              : new int[] {TraceHeaders.SX, TraceHeaders.GX}) {
        if (v[TraceHeaders.STATE] == 0 && (v[at] != 0 || v[at + 1] != 0)) {
          ends.add(new double[] {v[at], v[at + 1]});
        }
      }
      if (!ends.isEmpty()) {
        List<Double> source = List.of(ends.get(0)[0], ends.get(0)[1]);
        firstSource = firstSource == null ? source : firstSource;
        note(ends, source, source.equals(firstSource));
      }
    }
  }

  private void note(List<double[]> ends, List<Double> source, boolean firstShot) {
    double[] a = ends.get(0), b = ends.get(ends.size() - 1);
    if (sources.size() < MOST_POINTS) {
      sources.add(source);
    }
    if (firstShot && spread.size() < MOST_POINTS) {
      spread.add(List.of(b[0], b[1]));
    }
    double from = straight.fromMap(a[0], a[1])[0], to = straight.fromMap(b[0], b[1])[0];
    first = Math.min(first, Math.min(from, to));
    last = Math.max(last, Math.max(from, to));
    double[] sum =
        sums[
            (int)
                Math.max(
                    0, Math.min(STRETCHES - 1, STRETCHES * (0.5 + (from + to) / 2 / all.size())))];
    sum[0] += (a[0] + b[0]) / 2;
    sum[1] += (a[1] + b[1]) / 2;
    sum[2]++;
  }

  /**
   * Whether the sources follow one curve, and so do a shot's receivers, as those of several cables
   * or lines do not.
   */
  boolean isLine() {
    return all.breadth() < 0.25 && isCurve(sources) && isCurve(spread);
  }

  private boolean isCurve(Set<List<Double>> points) {
    double[] gaps = gaps(points);
    Scatter box = new Scatter();
    points.forEach(point -> box.add(point.get(0), point.get(1)));
    return Arrays.stream(gaps).sum() <= 1.5 * box.size() + 0.01 * all.size();
  }

  private double[] gaps(Set<List<Double>> points) {
    List<List<Double>> sorted =
        points.stream()
            .sorted(
                Comparator.comparingDouble(
                    point -> straight.fromMap(point.get(0), point.get(1))[0]))
            .toList();
    return IntStream.range(1, sorted.size())
        .mapToDouble(
            i ->
                Math.hypot(
                    sorted.get(i).get(0) - sorted.get(i - 1).get(0),
                    sorted.get(i).get(1) - sorted.get(i - 1).get(1)))
        .sorted()
        .toArray();
  }

  /** The usual distance between midpoints: half that between the first shot's receivers. */
  double step() {
    double[] gaps = gaps(spread);
    return Math.max(
        (last - first) / 20_000,
        gaps.length == 0 || gaps[gaps.length / 2] < (last - first) / 5000
            ? (last - first) / 200
            : Steps.rounded(gaps[gaps.length / 2] / 2, gaps[gaps.length / 2] / 100));
  }

  /** The line from end to end: through the midpoints, or else straight. */
  BentLine path(boolean bends) {
    List<double[]> points =
        Arrays.stream(sums)
            .filter(sum -> sum[2] > 0)
            .map(sum -> new double[] {sum[0] / sum[2], sum[1] / sum[2]})
            .toList();
    double[] from = straight.toMap(first, 0), to = straight.toMap(last, 0);
    BentLine path =
        bends && points.size() > 2
            ? BentLine.through(points)
            : BentLine.straight(List.of(from, to));
    return path.reaching(path.fromMap(from[0], from[1])[0], path.fromMap(to[0], to[1])[0]);
  }
}
