package org.sifaka.tests.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.sifaka.tests.support.Shell;

/** Times commands in turn, so that the machine's noise falls on all of them alike. */
final class Race {
  private final Shell shell;
  private final boolean measuresMemory;

  Race(Shell shell) {
    this.shell = shell;
    measuresMemory = shell.run("/usr/bin/time -f %M true").status() == 0;
  }

  private final class Runner {
    final String command;
    final List<Double> seconds = new ArrayList<>();
    final List<Double> processor = new ArrayList<>();
    long kilobytes;

    Runner(String command) {
      this.command = command;
    }

    void run() {
      String quoted = "bash -o pipefail -c '" + command.replace("'", "'\\''") + " > result.rsf'";
      long start = System.nanoTime();
      Shell.Result result =
          shell.ok(measuresMemory ? "/usr/bin/time -f '\\n%M %U %S' " + quoted : quoted);
      seconds.add((System.nanoTime() - start) * 1e-9);
      if (measuresMemory) {
        String[] used = result.err().lines().reduce((a, b) -> b).orElseThrow().split(" ");
        kilobytes = Math.max(kilobytes, Long.parseLong(used[0]));
        processor.add(Double.parseDouble(used[1]) + Double.parseDouble(used[2]));
      }
    }

    double median() {
      return median(seconds);
    }

    private static double median(List<Double> values) {
      List<Double> sorted = values.stream().sorted().toList();
      int n = sorted.size();
      return n == 0 ? Double.NaN : (sorted.get((n - 1) / 2) + sorted.get(n / 2)) / 2;
    }

    void report(String ratio) {
      System.out.printf(
          Locale.ROOT,
          "%8.2f s (%.2f to %.2f) %7.2f s of processor %5d MB  %s  %s%n",
          median(),
          Collections.min(seconds),
          Collections.max(seconds),
          median(processor),
          kilobytes / 1024,
          ratio,
          command.replaceAll("/\\S*/shared/data/", ""));
    }
  }

  /** Reports median times, and each over the first. */
  double[] ratios(int rounds, String... commands) {
    List<Runner> runners = Arrays.stream(commands).map(Runner::new).toList();
    for (int round = 0; round < rounds; round++) {
      runners.forEach(Runner::run);
    }
    runners.forEach(
        runner ->
            runner.report(
                String.format(Locale.ROOT, "x %.2f", runner.median() / runners.get(0).median())));
    return runners.stream().mapToDouble(Runner::median).toArray();
  }

  /** Ours before and after each run of a peer, and how many times faster they are. */
  void against(String peer, int peerRounds, String... ours) {
    String program = peer.split(" ", 2)[0];
    if (!shell.has(program)) {
      System.out.println(program + " is skipped, since it is neither on PATH nor in RSFROOT");
      ratios(3, ours);
      return;
    }
    Runner other = new Runner(peer);
    List<Runner> runners = Arrays.stream(ours).map(Runner::new).toList();
    runners.forEach(Runner::run);
    for (int round = 0; round < peerRounds; round++) {
      other.run();
      runners.forEach(Runner::run);
      runners.forEach(Runner::run);
    }
    // Seismic Unix has one thread, and Madagascar's programs take every core as ours do.
    other.report("peer on " + threads(program.startsWith("su")));
    runners.forEach(
        runner ->
            runner.report(
                String.format(
                    Locale.ROOT,
                    "%.1f times faster on %s",
                    other.median() / runner.median(),
                    threads(runner.command.contains("threads=1")))));
  }

  private static String threads(boolean one) {
    int count = one ? 1 : Runtime.getRuntime().availableProcessors();
    return count + (count == 1 ? " thread" : " threads");
  }
}
