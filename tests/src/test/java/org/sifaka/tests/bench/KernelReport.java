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

/** Sets the kernels of {@link KernelBenchmark} against the peaks: all, or those named. */
public final class KernelReport {
  /** A whole step boxes its vectors until all its kernels are compiled, which takes two seconds. */
  private static final int WARM_UP_ROUNDS = 14;

  /** 1536 is 4 x 4 x 4 x 8 x 3. */
  private static final int FFT_PASSES = 5;

  /** Floating-point operations, and bytes read and written, for one complex sample. */
  private static final Map<String, double[]> WORK =
      Map.ofEntries(
          work("fftForward", 5 * Math.log(KernelBenchmark.N) / Math.log(2), 16 * FFT_PASSES),
          work("fftInverse", 5 * Math.log(KernelBenchmark.N) / Math.log(2), 16 * FFT_PASSES),
          work("verticalWavenumber", 14, 8),
          work("exponential", 50, 16),
          work("multiply", 9, 24),
          work("scale", 4, 20),
          work("combine", 6, 24),
          work("copy", 2, 16),
          work("outer", 2, 4),
          work("smooth", 5, 8),
          work("stagger", 16, 20),
          work("correlate", 5, 24),
          work("factor", 47, 32),
          work("solve", 34, 64),
          work("solveBoth", 34, 52),
          work("product", 6, 24));

  private static Map.Entry<String, double[]> work(String kernel, double flops, double bytes) {
    return Map.entry(kernel, new double[] {flops, bytes});
  }

  private KernelReport() {}

  public static void main(String[] words) throws RunnerException {
    TimeValue round = TimeValue.milliseconds(250);
    Collection<RunResult> results =
        new Runner(
                new OptionsBuilder()
                    .include(
                        KernelBenchmark.class.getName() + ".(peak|" + String.join("|", words) + ")")
                    .forks(1)
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.NANOSECONDS)
                    .warmupIterations(WARM_UP_ROUNDS)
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
