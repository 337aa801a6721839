package org.sifaka.programs.plot;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sifaka.rsf.Axis;

/**
 * Traces to be drawn. Samples that are not finite are left out of every statistic.
 *
 * @param down the axis along a trace
 * @param across the axis from trace to trace
 * @param traces the samples
 */
public record Panel(Axis down, Axis across, float[][] traces) {
  /** An axis's label with its unit. */
  public static String name(Axis axis) {
    return (axis.label() + (axis.unit().isEmpty() ? "" : " (" + axis.unit() + ")")).strip();
  }

  private DoubleStream finite(int stride) {
    return Arrays.stream(traces)
        .flatMapToDouble(
            trace ->
                IntStream.range(0, (trace.length - 1) / stride + 1)
                    .mapToDouble(i -> trace[i * stride]))
        .filter(Double::isFinite);
  }

  /** The least and the greatest sample. */
  public double[] range() {
    return new double[] {finite(1).min().orElse(0), finite(1).max().orElse(0)};
  }

  /** A percentile of the magnitudes, or their greatest where nearly all are zero. */
  public double percentile(double percent) {
    double[] sorted =
        finite(1 + (int) ((down.n() * across.n()) >> 20)).map(Math::abs).sorted().toArray();
    double greatest = Math.max(-range()[0], range()[1]);
    double found =
        sorted.length == 0 || percent == 100
            ? greatest
            : sorted[(int) (percent / 100 * (sorted.length - 1))];
    return found > 1e-4 * greatest ? found : greatest;
  }
}
