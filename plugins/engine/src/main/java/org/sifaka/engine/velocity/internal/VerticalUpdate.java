package org.sifaka.engine.velocity.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A better interval velocity under one gather. Migration keeps vertical time t, so the correction
 * is a factor f(t) on the velocity v(t). For small angles, an event's ratio r says that
 *
 * <pre>integral of f^2 v^2 dt = integral of v^2 dt + (1 / r^2 - 1) v_event z_event</pre>
 *
 * down to it. The smoothest f^2 that comes close to that at every event is found by least squares.
 */
public final class VerticalUpdate {
  /** f^2 is linear between this many nodes in time. */
  private static final int NODES = 40;

  /** The weights of its slope and its curvature against the events' misfits. */
  private static final double SLOPE = 0.02, CURVATURE = 0.6;

  private final double[] squares = new double[NODES];
  private final double end;

  /**
   * For the velocity at the gather, from the surface down in steps of dz, and at least one event.
   */
  public VerticalUpdate(float[] velocity, double dz, List<Moveout.Pick> picks) {
    double[] times = times(velocity, dz);
    int deepest =
        Math.max(
            1,
            Math.min(
                velocity.length - 1, (int) Math.round(picks.get(picks.size() - 1).depth() / dz)));
    end = times[deepest];
    RealMatrix rows = new Array2DRowRealMatrix(picks.size() + 2 * NODES, NODES);
    RealVector wanted = new ArrayRealVector(rows.getRowDimension());
    for (int p = 0; p < picks.size(); p++) {
      int last = Math.max(1, Math.min(deepest, (int) Math.round(picks.get(p).depth() / dz)));
      double scale = (double) velocity[last] * last;
      for (int z = 0; z < last; z++) {
        double node = (NODES - 1) * (times[z] + times[z + 1]) / (2 * end),
            share = (velocity[z] + velocity[z + 1]) / (2 * scale);
        rows.addToEntry(p, (int) node, share * (1 - node % 1));
        rows.addToEntry(p, (int) node + 1, share * (node % 1));
      }
      wanted.setEntry(p, Math.pow(picks.get(p).ratio(), -2) - 1);
    }
    for (int n = 1; n < NODES; n++) {
      rows.setEntry(picks.size() + n, n, SLOPE);
      rows.setEntry(picks.size() + n, n - 1, -SLOPE);
      for (int k = -1; n < NODES - 1 && k <= 1; k++) {
        rows.setEntry(picks.size() + NODES + n, n + k, CURVATURE * (k == 0 ? -2 : 1));
      }
    }
    RealVector change =
        new CholeskyDecomposition(rows.transposeMultiply(rows), 1e-9, 0)
            .getSolver()
            .solve(rows.preMultiply(wanted));
    Arrays.setAll(squares, n -> 1 + change.getEntry(n));
  }

  private static double[] times(float[] velocity, double dz) {
    double[] times = new double[velocity.length];
    for (int z = 1; z < times.length; z++) {
      times[z] = times[z - 1] + dz * (1 / velocity[z - 1] + 1 / velocity[z]) / 2;
    }
    return times;
  }

  /** The factor at a vertical time. Below the deepest event it keeps its value there. */
  public double factor(double time) {
    double node = Math.min(NODES - 1 - 1e-9, (NODES - 1) * time / end);
    return Math.sqrt(
        Math.max(
            0, squares[(int) node] + node % 1 * (squares[(int) node + 1] - squares[(int) node])));
  }

  /**
   * A column of velocities times a factor of vertical time, each moved to the depth that it then
   * has.
   */
  public static float[] apply(float[] velocity, double dz, DoubleUnaryOperator factor) {
    double[] times = times(velocity, dz);
    float[] updated = new float[velocity.length];
    double time = 0;
    for (int z = 0, old = 0; z < updated.length; z++) {
      while (old + 1 < times.length && times[old + 1] <= time) {
        old++;
      }
      double before =
          old + 1 < times.length
              ? velocity[old]
                  + (velocity[old + 1] - velocity[old])
                      * (time - times[old])
                      / (times[old + 1] - times[old])
              : velocity[old];
      updated[z] = (float) (before * factor.applyAsDouble(time));
      time += dz / updated[z];
    }
    return updated;
  }
}
