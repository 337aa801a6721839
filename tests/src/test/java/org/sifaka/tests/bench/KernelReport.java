package org.sifaka.tests.bench;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.sifaka.engine.kernel.KernelSet;

/** Runs {@link KernelBenchmark}, and sets each kernel against the peaks. */
public final class KernelReport {
  /** Floating-point operations, and bytes read and written, for one complex sample. */
  private static final Map<String, double[]> WORK =
      Map.of(
          "fftForward", new double[] {5 * Math.log(KernelBenchmark.N) / Math.log(2), 96},
          "fftInverse", new double[] {5 * Math.log(KernelBenchmark.N) / Math.log(2), 96},
          "verticalWavenumber", new double[] {14, 8},
          "exponential", new double[] {50, 16},
          "multiply", new double[] {8, 24},
          "combine", new double[] {6, 24},
          "correlate", new double[] {5, 24},
          "factor", new double[] {47, 32},
          "solve", new double[] {34, 64});

  private KernelReport() {}

  public static void main(String[] words) throws RunnerException {
    TimeValue round = TimeValue.milliseconds(250);
    Collection<RunResult> results =
        new Runner(
                new OptionsBuilder()
                    .include(KernelBenchmark.class.getName())
                    .forks(1)
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.NANOSECONDS)
                    .warmupIterations(words.length > 0 ? Integer.parseInt(words[0]) : 6)
                    .warmupTime(round)
                    .measurementIterations(4)
                    .measurementTime(round)
                    .addProfiler(GCProfiler.class)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run();
    int lanes = KernelSet.VECTOR.kernels().lanes();
    Map<String, Double> times = new TreeMap<>(), garbage = new TreeMap<>();
    for (RunResult result : results) {
      String name = result.getParams().getBenchmark().replaceAll(".*\\.", "");
      times.put(
          name, result.getPrimaryResult().getStatistics().getMin() / (KernelBenchmark.N * lanes));
      garbage.put(name, result.getSecondaryResults().get("gc.alloc.rate.norm").getScore());
    }
    double flops = 16 / times.remove("peakArithmetic"), bytes = 16 / times.remove("peakBandwidth");
    System.out.printf(
        Locale.ROOT,
        "%d lanes, Java %s; one core peaks at %.0f Gflop/s and %.0f GB/s%n",
        lanes,
        Runtime.version().feature(),
        flops,
        bytes);
    times.forEach(
        (name, time) -> {
          double[] work = WORK.get(name);
          String share =
              work == null
                  ? ""
                  : String.format(
                      Locale.ROOT,
                      "%3.0f%% of arithmetic, %3.0f%% of bandwidth",
                      100 * work[0] / time / flops,
                      100 * work[1] / time / bytes);
          System.out.printf(
              Locale.ROOT,
              "%-20s %6.2f ns a sample  %6.0f bytes allocated a call  %s%n",
              name,
              time,
              garbage.get(name),
              share);
        });
  }
}
