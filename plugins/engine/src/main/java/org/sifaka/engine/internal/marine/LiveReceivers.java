package org.sifaka.engine.internal.marine;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;

/** The receivers of a shot whose traces are not zeros, by their offsets from its source. */
final class LiveReceivers {
  /** The spacing is judged from about this many receivers. */
  private static final int SAMPLE = 256;

  final Position source;
  final boolean cube;

  /** Their places in the shot. */
  final int[] indices;

  final double[] x, y, z;

  /** The usual distance from one to the next; along the cable, if there are several. */
  final double spacing;

  /** Of a shot's receivers that pass a test. Where all lie at one place, their spacing is given. */
  LiveReceivers(Spread spread, IntPredicate isLive, boolean cube, double alone) {
    source = spread.source();
    this.cube = cube;
    List<Position> all = spread.receivers();
    indices = IntStream.range(0, all.size()).filter(isLive).toArray();
    x = Arrays.stream(indices).mapToDouble(r -> all.get(r).x() - source.x()).toArray();
    y = Arrays.stream(indices).mapToDouble(r -> cube ? all.get(r).y() - source.y() : 0).toArray();
    z = Arrays.stream(indices).mapToDouble(r -> all.get(r).z()).toArray();
    double[] gaps =
        IntStream.iterate(0, r -> r < count(), r -> r + 1 + count() / SAMPLE)
            .mapToDouble(r -> nearestBeyond(x[r], y[r], 1e-4 * alone * alone))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    spacing = gaps.length == 0 ? alone : Math.sqrt(gaps[gaps.length / 2]);
  }

  int count() {
    return indices.length;
  }

  /** The squared distance from one of them to an offset. */
  double squared(int receiver, double hx, double hy) {
    return (x[receiver] - hx) * (x[receiver] - hx) + (y[receiver] - hy) * (y[receiver] - hy);
  }

  /** The least of those. */
  double nearestSquared(double hx, double hy) {
    return nearestBeyond(hx, hy, -1);
  }

  private double nearestBeyond(double hx, double hy, double least) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int r = 0; r < x.length; r++) {
      double squared = squared(r, hx, hy);
      nearest = squared < nearest && squared > least ? squared : nearest;
    }
    return nearest;
  }
}
