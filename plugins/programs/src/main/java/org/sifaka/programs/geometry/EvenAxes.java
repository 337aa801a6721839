package org.sifaka.programs.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.map.Trace;

/** Finds the even axes of a frame on which the traces of a stack lie. */
final class EvenAxes {
  /** A trace this many cells from a node is on it, as it would be but for rounded coordinates. */
  static final double ON_NODE = 0.12;

  private EvenAxes() {}

  /** The x and the y. */
  static Sampling[] under(HeaderLayout layout) {
    DoubleStream.Builder xs = DoubleStream.builder(),
        ys = DoubleStream.builder(),
        steps = DoubleStream.builder();
    Position before = null;
    for (int t = 0; t < layout.count(); t++) {
      Trace trace = layout.trace(t);
      if (trace.state() != Trace.State.SKIPPED) {
        Position at = trace.receiver();
        xs.add(at.x());
        ys.add(at.y());
        steps.add(before == null ? 0 : Math.hypot(at.x() - before.x(), at.y() - before.y()));
        before = at;
      }
    }
    double[] sorted = steps.build().filter(step -> step > 0).sorted().toArray();
    if (sorted.length == 0) {
      throw new Failure(
          "the trace headers put every trace of the stack at one place along x; check cdpx, cdpy,"
              + " scalco and xaxis=, or give the distance between traces, as in spacing=25, divided"
              + " by the step of any CDP numbers");
    }
    boolean cube = !layout.framing().line();
    double near = cube ? 0.25 * sorted[Math.min(sorted.length / 2, 2)] : 0;
    return new Sampling[] {
      lattice(xs.build().sorted().toArray(), near),
      cube ? lattice(ys.build().sorted().toArray(), near) : Sampling.POINT
    };
  }

  static boolean isOnNode(Sampling axis, double coordinate, boolean cube) {
    return axis.n() == 1
        || Math.abs(axis.index(coordinate) - Math.rint(axis.index(coordinate)))
            <= (cube ? 2 : 1) * ON_NODE;
  }

  /** The even axis that sorted coordinates lie on, where those within {@code near} are one. */
  private static Sampling lattice(double[] sorted, double near) {
    List<Double> nodes = new ArrayList<>();
    for (int from = 0, to = 1; to <= sorted.length; to++) {
      if (to == sorted.length || sorted[to] - sorted[to - 1] > near) {
        nodes.add((sorted[from] + sorted[to - 1]) / 2);
        from = to;
      }
    }
    double[] gaps =
        IntStream.range(1, nodes.size())
            .mapToDouble(i -> nodes.get(i) - nodes.get(i - 1))
            .sorted()
            .toArray();
    if (gaps.length == 0) {
      return new Sampling(1, nodes.get(0), Math.max(1e-9, sorted[sorted.length - 1] - sorted[0]));
    }
    // Where many traces are missing the usual gap is a multiple of the step, so a low one is taken.
    double low = gaps[gaps.length / 10], span = nodes.get(nodes.size() - 1) - nodes.get(0);
    double step =
        Arrays.stream(gaps).filter(gap -> gap > 0.7 * low && gap < 1.4 * low).average().orElse(low);
    double cells = Arrays.stream(gaps).map(gap -> Math.rint(gap / step)).sum();
    Sampling axis = new Sampling((int) Math.min(Plane.MOST, cells) + 1, nodes.get(0), span / cells);
    if (nodes.stream().allMatch(node -> isOnNode(axis, node, near > 0))) {
      return axis;
    }
    cells = Math.min(Plane.MOST, Math.max(1, Math.rint(span / gaps[gaps.length / 2])));
    return new Sampling((int) cells + 1, nodes.get(0), span / cells);
  }
}
