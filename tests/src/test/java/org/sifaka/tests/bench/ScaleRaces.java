package org.sifaka.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.internal.run.Plan;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.Segy;
import org.sifaka.tests.support.Shell;

/**
 * How many cores a production survey could use, from Spark's event log. The survey has 20,000 shots
 * of 8 x 480 channels and 2000 samples, over 1000 x 800 x 600 cells. These runs have a few such
 * shots, a narrow band and few depths.
 */
final class ScaleRaces {
  private static final int SHOTS = 20_000, DEPTHS = 600, TRACES = 8 * 480, FEW = 9, MANY = 36;
  private static final String NARROW = "fmin=3 fmax=4";

  private final Shell shell;
  private final Path folder;

  /**
   * Seconds of the driver's main thread, MB that tasks handed on, the most tasks at once, and
   * seconds of the two dearest kinds of task.
   */
  private record Run(
      double driver,
      double handed,
      int together,
      double unit,
      double sum,
      double workerMegabytes) {}

  ScaleRaces(Shell shell, Path folder) {
    this.shell = shell;
    this.folder = folder;
  }

  void run() throws IOException {
    shell.put("one.rsf", Traces.noise(TRACES, 2000, 1), "");
    shell.ok(
        "for i in $(seq " + MANY + "); do tail -c " + 4 * TRACES * 2000 + " one.rsf; done > d.bin");
    System.out.println(
        "model            slots  driver ms a shot  handed on MB a shot  tasks at once");
    double[] narrow = slope(400, 200, 10, 8), wide = slope(1000, 800, 10, 8);
    slope(400, 200, 10, 32);
    double[] deep = slope(400, 200, 60, 8);
    for (int[] size : new int[][] {{400, 200}, {1000, 800}}) {
      model(size[0], size[1], 60);
      System.out.printf(
          Locale.ROOT,
          "%d x %d x 60: a worker's peak is %.0f MB%n",
          size[0],
          size[1],
          spark(4, "local-cluster[1,1,1024]", NARROW).workerMegabytes);
    }
    model(1000, 800, 10);
    Run full = spark(2, "local[1]", "");
    double shot = full.unit * DEPTHS / 10,
        driver =
            Math.max(narrow[0], wide[0]) + Math.max(0, deep[0] - narrow[0]) * (DEPTHS - 10) / 50,
        start = Math.max(0, wide[1] - narrow[1]) / 0.9 * DEPTHS / 10 + narrow[1];
    Plan<Object> plan = new Plan<>(Collections.emptyIterator(), SHOTS);
    // Batches overlap, so the longest chain of tasks is one unit and one sum.
    double span =
        start + SHOTS * driver + plan.unit() * shot + deep[2] * DEPTHS / 60 * plan.batch();
    System.out.printf(
        Locale.ROOT,
        "a shot in its whole band takes %.1f s on 10 depths%nextrapolated to the survey: %.0f s a"
            + " shot, work %.3g s, span %.0f s (set-up %.0f, driver %.0f, one unit %.0f): work over"
            + " span %.0f%n",
        full.unit,
        shot,
        SHOTS * shot,
        span,
        start,
        SHOTS * driver,
        plan.unit() * shot,
        SHOTS * shot / span);
  }

  /** The driver's seconds for each further shot and for the rest, and those of the dearest sum. */
  private double[] slope(int nx, int ny, int nz, int slots) throws IOException {
    model(nx, ny, nz);
    Run few = spark(FEW, "local[" + slots + "]", NARROW),
        many = spark(MANY, "local[" + slots + "]", NARROW);
    double each = (many.driver - few.driver) / (MANY - FEW);
    System.out.printf(
        Locale.ROOT,
        "%4d x %3d x %2d  %5d  %16.1f  %19.2f  %13d%n",
        nx,
        ny,
        nz,
        slots,
        1e3 * each,
        (many.handed - few.handed) / (MANY - FEW),
        many.together);
    return new double[] {each, few.driver - FEW * each, many.sum};
  }

  private void model(int nx, int ny, int nz) throws IOException {
    shell.put(
        "v.rsf",
        Traces.of(
            new Sampling(nx * ny, 0, 1),
            new Sampling(nz, 0, 10),
            (i, z) ->
                2000 + 0.6 * z + 50 * Math.sin(i % nx / 36) * Math.cos(Math.floor(i / nx) / 28)),
        "d1=10 d2=25 d3=25 n2=" + nx + " n3=" + ny);
  }

  private Run spark(int shots, String master, String band) throws IOException {
    Segy survey = new Segy();
    for (int t = 0; t < shots * TRACES; t++) {
      int shot = t / TRACES, cable = t % TRACES / 480;
      double x = 7500 + 25 * shot;
      survey.add(
          new float[1],
          "fldr",
          shot + 1,
          "sx",
          x,
          "sy",
          2500,
          "gx",
          x - 100 - 12.5 * (t % 480),
          "gy",
          2500 + 100 * (cable - 3.5) + 0.2 * (t % 480) * Math.sin(shot));
    }
    survey.write(folder);
    shell.ok(
        "head -c "
            + 4L * shots * TRACES * 2000
            + " d.bin > d@; echo n1=2000 d1=0.004 n2="
            + shots * TRACES
            + " data_format=native_float in=d@ > d.rsf; rm -rf events; mkdir events");
    // A collector that keeps the heap near what is live lets a worker's memory be seen.
    String[] used =
        shell
            .ok(
                """
                SIFAKA_JAVA_OPTS="-Dspark.eventLog.enabled=true -Dspark.eventLog.compress=false -Dspark.eventLog.rolling.enabled=false \\
                  -Dspark.eventLog.dir=events -Dspark.executor.extraJavaOptions=-XX:+UseSerialGC" \\
                  sfshotmig vel=v.rsf tfile=h.rsf fpeak=15 aperture=1000 %s 'master=%s' out=/dev/null < d.rsf > i.rsf &
                peak=0
                while now=$(cut -d ' ' -f 1 /proc/$!/task/$(ls /proc/$!/task | sort -n | sed -n 2p)/schedstat) || kill -0 $!; do
                  main=${now:-$main}
                  for child in $(cat /proc/$!/task/*/children); do peak=$(awk -v p=$peak '/VmHWM/ && $2 > p {p = $2} END {print p}' /proc/$child/status || echo $peak); done
                  sleep 0.1
                done 2> /dev/null
                wait $! && echo $main $peak
                """
                    .formatted(band, master))
            .text()
            .strip()
            .split(" ");
    double handed = 0, unit = Double.NaN, sum = 0;
    int running = 0, together = 0;
    for (String event :
        Files.readAllLines(folder.resolve(shell.ok("ls events/*").text().strip()))) {
      running +=
          event.contains("SparkListenerTaskStart")
              ? 1
              : event.contains("SparkListenerTaskEnd") ? -1 : 0;
      together = Math.max(together, running);
      if (event.contains("SparkListenerTaskEnd")) {
        handed +=
            (number(event, "Shuffle Bytes Written") + number(event, "Result Size")) / (1 << 20);
        // The last unit is the one that Java has compiled for.
        unit = event.contains("ShuffleMapTask") ? number(event, "Executor Run Time") / 1e3 : unit;
        sum =
            Math.max(
                sum, event.contains("ResultTask") ? number(event, "Executor CPU Time") / 1e9 : 0);
      }
    }
    return new Run(
        Double.parseDouble(used[0]) / 1e9,
        handed,
        together,
        unit,
        sum,
        Double.parseDouble(used[1]) / 1024);
  }

  private static double number(String event, String key) {
    Matcher found = Pattern.compile('"' + key + "\":(\\d+)").matcher(event);
    return found.find() ? Double.parseDouble(found.group(1)) : 0;
  }
}
