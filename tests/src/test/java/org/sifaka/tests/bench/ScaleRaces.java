package org.sifaka.tests.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.internal.run.Plan;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.Shell;

/**
 * How many cores a production survey could use, from Spark's event log. The survey has 20,000 shots
 * of 8 x 480 channels and 2000 samples, over 1000 x 800 x 600 cells. These runs have a few such
 * shots, a narrow band and few depths.
 */
final class ScaleRaces {
  private static final int SHOTS = 20_000, DEPTHS = 600, TRACES = 8 * 480, FEW = 16, MANY = 144;
  private static final int THIN = 3, DEEP = 15;
  private static final String NARROW = "fmax=0.4";

  private final Shell shell;
  private final Path folder;

  /**
   * Seconds of the driver's main thread, MB that tasks handed on, the most batches that had tasks
   * running at once, and seconds of the two dearest kinds of task.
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

    System.out.println(
        "model            slots  driver ms a shot  handed on MB a shot  batches at once");
    double[] narrow = slope(400, 200, THIN, 8), wide = slope(1000, 800, THIN, 8);
    slope(400, 200, THIN, 32);
    double[] deep = slope(400, 200, DEEP, 8);
    double[] setUp = new double[2];
    for (int large = 0; large < 2; large++) {
      int nx = 400 + 600 * large, ny = 200 + 600 * large;
      model(nx, ny, 60);
      Run run = spark(4, "local-cluster[1,1,1024]", NARROW);
      setUp[large] = run.driver;
      System.out.printf(
          Locale.ROOT,
          "%d x %d x 60: a worker's peak is %.0f MB, and the driver's set-up %.1f s%n",
          nx,
          ny,
          run.workerMegabytes,
          run.driver);
    }
    model(400, 200, 10);
    Run full = spark(2, "local[1]", "");
    double shot = full.unit * DEPTHS / 10,
        driver =
            Math.max(narrow[0], wide[0])
                + Math.max(0, deep[0] - narrow[0]) * (DEPTHS - THIN) / (DEEP - THIN),
        start = (setUp[1] - setUp[0]) / 0.9 * DEPTHS / 60 + setUp[0];
    Plan<Object> plan = new Plan<>(Collections.emptyIterator(), SHOTS);
    // Batches overlap, so the longest chain of tasks is one unit and one sum.
    double span =
        start + SHOTS * driver + plan.unit() * shot + deep[1] * DEPTHS / DEEP * plan.batch();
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

  /** The driver's seconds for each further shot, and those of the dearest sum. */
  private double[] slope(int nx, int ny, int nz, int slots) throws IOException {
    model(nx, ny, nz);
    Run few = spark(FEW, "local[" + slots + "]", NARROW),
        many = spark(MANY, "local[" + slots + "]", NARROW);
    double each = (many.driver - few.driver) / (MANY - FEW);
    System.out.printf(
        Locale.ROOT,
        "%4d x %3d x %2d  %5d  %16.1f  %19.2f  %15d%n",
        nx,
        ny,
        nz,
        slots,
        1e3 * each,
        (many.handed - few.handed) / (MANY - FEW),
        many.together);
    return new double[] {each, many.sum};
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

  /**
   * Each shot has one sample that is not zero, which reaches its whole window, so the data takes no
   * room on the disk.
   */
  private void survey(int shots) throws IOException {
    ByteBuffer header = ByteBuffer.allocate(4 * 91).order(ByteOrder.nativeOrder());
    try (OutputStream headers =
            new BufferedOutputStream(Files.newOutputStream(folder.resolve("h@")));
        RandomAccessFile data = new RandomAccessFile(folder.resolve("d@").toFile(), "rw")) {
      data.setLength(4L * shots * TRACES * 2000);
      for (int t = 0; t < shots * TRACES; t++) {
        int shot = t / TRACES, x = 7000 + 25 * (shot % 64), y = 2300 + 100 * (shot / 64);
        header
            .asIntBuffer()
            .put(2, shot + 1)
            .put(7, 1)
            .put(20, -10)
            .put(21, 10 * x)
            .put(22, 10 * y)
            .put(23, 10 * x - 1000 - 125 * (t % 480))
            .put(24, 10 * y - 3500 + 1000 * (t % TRACES / 480));
        headers.write(header.array());
        if (t % TRACES == 0) {
          data.seek(4L * (2000L * t + 10));
          data.writeInt(0x3f3f3f3f);
        }
      }
    }
    shell.ok(
        "echo n1=2000 d1=0.004 n2=%d data_format=native_float in=d@ > d.rsf; echo n1=91 n2=%<d data_format=native_int in=h@ > h.rsf"
            .formatted(shots * TRACES));
  }

  private Run spark(int shots, String master, String band) throws IOException {
    survey(shots);
    shell.ok("rm -rf events; mkdir events");
    // A collector that keeps the heap near what is live lets a worker's memory be seen.
    String[] used =
        shell
            .ok(
                """
                SIFAKA_JAVA_OPTS="-Dspark.eventLog.enabled=true -Dspark.eventLog.compress=false -Dspark.eventLog.rolling.enabled=false \\
                  -Dspark.eventLog.dir=events -Dspark.executor.extraJavaOptions=-XX:+UseSerialGC" \\
                  sfshotmig vel=v.rsf tfile=h.rsf fpeak=15 aperture=1000 %s 'master=%s' out=/dev/null < d.rsf > i.rsf &
                peak=0 main=0

                while now=$(cut -d ' ' -f 1 /proc/$!/task/$(ls /proc/$!/task | sort -n | sed -n 2p)/schedstat) || kill -0 $!; do
                  main=$((now > main ? now : main))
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
    int together = 0;
    List<Double> running = new ArrayList<>();
    for (String event :
        Files.readAllLines(folder.resolve(shell.ok("ls events/*").text().strip()))) {
      if (event.contains("SparkListenerTaskStart")) {
        running.add(number(event, "Stage ID"));
      }
      together = Math.max(together, Set.copyOf(running).size());
      if (event.contains("SparkListenerTaskEnd")) {
        running.remove(Double.valueOf(number(event, "Stage ID")));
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
