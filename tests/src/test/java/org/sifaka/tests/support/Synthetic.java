package org.sifaka.tests.support;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;

/** Makes the arrays of traces that tests write to files. */
public final class Synthetic {
  private Synthetic() {}

  /** One trace, from a function of its axis's coordinate. */
  public static float[][] column(Sampling axis, DoubleUnaryOperator value) {
    return Traces.of(Sampling.POINT, axis, (unused, at) -> value.applyAsDouble(at));
  }

  /** The same traces, last first. */
  public static float[][] reversed(float[][] traces) {
    return IntStream.range(0, traces.length)
        .mapToObj(t -> traces[traces.length - 1 - t])
        .toArray(float[][]::new);
  }

  public static float[][] scaled(float[][] traces, double factor) {
    return Traces.of(
        new Sampling(traces.length, 0, 1),
        new Sampling(traces[0].length, 0, 1),
        (t, i) -> factor * traces[(int) t][(int) i]);
  }

  /**
   * The depth of a flat event in an angle gather, from its depth at normal incidence and the ratio
   * of the migration's velocity to the true one.
   */
  public static double moveout(double depth, double ratio, double degrees) {
    double tangent = Math.tan(Math.toRadians(degrees));
    return depth * Math.sqrt(1 + (1 - Math.pow(ratio, -2)) * Math.pow(tangent, 2));
  }
}
