package org.sifaka.tests.random;

import static org.sifaka.tests.support.Synthetic.column;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.rsf.RsfInput;
import org.sifaka.tests.support.Programs;
import org.sifaka.tests.support.Segy;

/** Writes a job down in some way, runs it, and puts the result back in the job's own order. */
final class JobFiles {
  /** The step of models in time. */
  private static final double MODEL_DT = 0.004;

  private final RandomJob job;
  private final Writing way;
  private final Path folder;
  private final Programs programs;
  private final StringBuilder words = new StringBuilder();

  /** For each trace of the file, its index in the job's order. */
  private final List<Integer> order = new ArrayList<>();

  /** Writes the models, the wavelet and any headers. */
  JobFiles(RandomJob job, Writing way, Path folder) {
    this.job = job;
    this.way = way;
    this.folder = folder;
    programs = new Programs(folder);
    // A free surface fixes the origin of depth.
    way.deeper = job.free ? 0 : way.deeper;
    job.words.forEach(word -> words.append(" " + word));
    job.rock.forEach(this::putModel);
    if (way.inTime) {
      words.append(
          " veltype=interval"
              + (job.migrates()
                  ? " nz=%d dz=%s oz=%s"
                      .formatted(job.z.n(), length(job.z.step()), length(way.deeper))
                  : ""));
    }
    if (!Double.isNaN(job.mute)) {
      words.append(" mute=" + length(job.mute));
    }
    if (!Double.isNaN(job.delay)) {
      words.append(
          " fpeak=%s delay=%s".formatted(job.peak, job.delay * (way.milliseconds ? 1000 : 1)));
    } else if (job.hasShots()) {
      Sampling lags = new Sampling(161, -80 * job.time.step(), job.time.step());
      programs.put("w.rsf", column(lags, job.wavelet), timeAxis(lags));
      words.append(" wav=w.rsf");
    }
    if (usesHeaders()) {
      putHeaders();
    }
    putGround();
  }

  private boolean usesHeaders() {
    return way.shuffled
        || job.kind == RandomJob.Kind.MODELLED_SHOTS
        || (job.hasShots() && (job.ground != null || way.swapped));
  }

  private String length(double metres) {
    return Double.toString(metres / way.metres);
  }

  private String timeAxis(Sampling t) {
    double scale = way.milliseconds ? 1000 : 1;
    return "d1=%s o1=%s label1=Time unit1=%s"
        .formatted(scale * t.step(), scale * t.first(), way.milliseconds ? "ms" : "s");
  }

  private String depthAxis() {
    return "d1=%s o1=%s label1=Depth unit1=%s"
        .formatted(length(job.z.step()), length(way.deeper), way.unit);
  }

  /** The job's coordinates along one of a file's lateral axes, in the file's order. */
  private Sampling along(int axis, boolean[] falls) {
    Sampling own = way.jobAxis(axis) == 0 ? job.x : job.y;
    return way.isTurned(axis) != falls[axis] ? new Sampling(own.n(), own.max(), -own.step()) : own;
  }

  /** Writes a column for each of the job's positions. The keys describe the first axis. */
  private void putGrid(
      String name, String keys, boolean[] falls, BiFunction<Double, Double, float[]> column) {
    Sampling first = along(0, falls), second = along(1, falls);
    float[][] traces = new float[first.n() * second.n()][];
    Arrays.setAll(
        traces,
        i -> {
          double a = first.at(i % first.n()), b = second.at(i / first.n());
          return way.swapped ? column.apply(b, a) : column.apply(a, b);
        });
    StringBuilder axes = new StringBuilder(keys);
    for (int axis = 0; axis < (job.cube ? 2 : 1); axis++) {
      Sampling own = along(axis, falls);
      axes.append(
          " n#=%d o#=%s d#=%s unit#=%s"
              .replace("#", "" + (axis + 2))
              .formatted(
                  own.n(),
                  length(way.coordinate(axis, own.first(), own.first())),
                  length(way.isTurned(axis) ? -own.step() : own.step()),
                  way.unit));
    }
    programs.put(name, traces, axes.toString());
  }

  private static float[] sampled(Sampling axis, DoubleUnaryOperator value) {
    return column(axis, value)[0];
  }

  private void putModel(String name, Field field) {
    boolean speed = name.startsWith("v");
    Field written =
        (x, y, z) -> {
          double value = field.at(x, y, z);
          boolean over = way.wrapped && Math.sin(x + 3 * y + 7 * z) > 0;
          return switch (name) {
            case "tilt" -> over ? 180 - value : value;
            case "azimuth" -> Math.IEEEremainder(way.azimuth(value) + (over ? 180 : 0), 360);
            default -> speed ? value / way.metres : value;
          };
        };
    Sampling times = new Sampling((int) (job.z.max() / 800 / MODEL_DT), 0, MODEL_DT);
    putGrid(
        name + ".rsf",
        (way.inTime ? timeAxis(times) : depthAxis())
            + (speed
                ? " unit=" + way.unit + "/s"
                : name.matches("tilt|azimuth") ? " unit=degrees" : ""),
        way.modelFalls,
        (x, y) ->
            way.inTime ? inTime(written, x, y, times) : sampled(job.z, z -> written.at(x, y, z)));
    words.append(" " + name + "=" + name + ".rsf");
  }

  /** dz = v dt / 2, from the ground, by the midpoint rule. */
  private float[] inTime(Field field, double x, double y, Sampling times) {
    Field velocity = job.rock.get("vel");
    float[] column = new float[times.n()];
    double z = job.timeZeroAt(x, y), half = times.step() / 2;
    for (int i = 0; i < column.length; i++) {
      column[i] = (float) field.at(x, y, Math.min(z, job.z.max()));
      z += half * velocity.at(x, y, Math.min(z + half * velocity.at(x, y, z) / 2, job.z.max()));
    }
    return column;
  }

  int traceCount() {
    return job.hasShots() ? receivers() * job.sourceX.n() * job.sourceY.n() : job.x.n() * job.y.n();
  }

  private int receivers() {
    return job.offsetX.n() * job.offsetY.n();
  }

  /** A trace's source x and y, then its receiver's. */
  double[] ends(int trace) {
    if (!job.hasShots()) {
      double x = job.x.at(trace % job.x.n()), y = job.y.at(trace / job.x.n());
      return new double[] {x, y, x, y};
    }
    int shot = trace / receivers(), channel = trace % receivers();
    double x = job.sourceX.at(shot % job.sourceX.n()), y = job.sourceY.at(shot / job.sourceX.n());
    return new double[] {
      x,
      y,
      x + job.offsetX.at(channel % job.offsetX.n()),
      y + job.offsetY.at(channel / job.offsetX.n())
    };
  }

  private void putHeaders() {
    IntStream.range(0, traceCount()).forEach(order::add);
    if (way.shuffled) {
      Collections.shuffle(order, new Random(job.seed));
    }
    putHeaders(order.stream().map(this::ends).toList());
    words.append(" tfile=h.rsf tunit=m");
  }

  /** Writes h.rsf for traces with any ends. */
  void putHeaders(List<double[]> traces) {
    Segy headers = new Segy();
    for (double[] at : traces) {
      double sx = way.coordinate(0, at[0], at[1]), sy = way.coordinate(1, at[0], at[1]);
      if (job.hasShots()) {
        headers.add(
            new float[1],
            "sx",
            sx,
            "sy",
            sy,
            "gx",
            way.coordinate(0, at[2], at[3]),
            "gy",
            way.coordinate(1, at[2], at[3]),
            "selev",
            -way.deeper - job.groundAt(at[0], at[1]),
            "gelev",
            -way.deeper - job.groundAt(at[2], at[3]));
      } else {
        headers.add(new float[1], "cdpx", sx, "cdpy", sy);
      }
    }
    try {
      headers.write(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void putGround() {
    if (job.hasShots()) {
      words.append(usesHeaders() ? "" : " sz=%1$s gz=%1$s".formatted(length(way.deeper)));
    } else if (job.ground == null) {
      words.append(" datum=" + length(way.deeper));
    } else {
      BiFunction<Double, Double, float[]> depth =
          (x, y) -> new float[] {(float) ((job.groundAt(x, y) + way.deeper) / way.metres)};
      if (way.shuffled) {
        programs.put(
            "g.rsf",
            order.stream()
                .map(this::ends)
                .map(at -> depth.apply(at[0], at[1]))
                .toArray(float[][]::new),
            "d2=1 label2=Trace");
      } else {
        putGrid("g.rsf", "unit=" + way.unit, way.modelFalls, depth);
      }
      words.append(" topo=g.rsf");
    }
  }

  float[] trace(double[] at, double share) {
    Sampling padded = new Sampling(job.time.n() + way.zeros, 0, job.time.step());
    return sampled(
        padded,
        t ->
            t > job.time.max() || !way.kept.test(share)
                ? 0
                : Traces.taper(t, 0.85 * job.time.max(), 0.15 * job.time.max())
                    * (job.hasShots()
                        ? job.shot(at[0], at[2] - at[0], at[3] - at[1], t)
                        : job.stack(at[0], at[1], t)));
  }

  /** Writes d.rsf. */
  void putData() {
    int count = traceCount();
    if (usesHeaders()) {
      programs.put(
          "d.rsf",
          order.stream().map(t -> trace(ends(t), (double) t / count)).toArray(float[][]::new),
          timeAxis(job.time) + " d2=1 label2=Trace");
    } else if (job.hasShots()) {
      putShots(count);
    } else {
      putGrid(
          "d.rsf",
          timeAxis(job.time),
          way.inputFalls,
          (x, y) -> trace(new double[] {x, y, x, y}, x / job.x.max()));
    }
  }

  /** On regular axes, which all fall if the input's first does. */
  private void putShots(int count) {
    boolean falls = way.inputFalls[0];
    List<Sampling> axes =
        job.cube
            ? List.of(job.offsetX, job.offsetY, job.sourceX, job.sourceY)
            : List.of(job.offsetX, job.sourceX);
    StringBuilder keys = new StringBuilder(timeAxis(job.time));
    for (int i = 0; i < axes.size(); i++) {
      Sampling own = axes.get(i);
      int axis = job.cube ? i % 2 : 0;
      double end = falls ? own.max() : own.min(),
          origin =
              way.coordinate(axis, end, end) - (axis == 0 && 2 * i < axes.size() ? way.east : 0);
      keys.append(
          " n#=%d o#=%s d#=%s unit#=%s"
              .replace("#", "" + (i + 2))
              .formatted(
                  own.n(),
                  length(origin),
                  length(falls != way.isTurned(axis) ? -own.step() : own.step()),
                  way.unit));
    }
    programs.put(
        "d.rsf",
        IntStream.range(0, count)
            .map(t -> falls ? count - 1 - t : t)
            .mapToObj(t -> trace(ends(t), (double) t / count))
            .toArray(float[][]::new),
        keys.toString());
  }

  /** Writes m.rsf. */
  void putImage(Field image) {
    putGrid(
        "m.rsf",
        depthAxis(),
        way.inputFalls,
        (x, y) -> sampled(job.z, z -> way.kept.test(x / job.x.max()) ? image.at(x, y, z) : 0));
  }

  /** The job's own program and parameters, without those of its direction or its input. */
  String command() {
    String program =
        job.hasShots()
            ? "sfshotmig method="
            : job.kind == RandomJob.Kind.REDATUM ? "sfredatum method=" : "sf";
    return program + job.method + words + " " + way.words;
  }

  /** The parameters of modelled traces. */
  String record() {
    return " nt=%d dt=%s".formatted(job.time.n() + way.zeros, job.time.step());
  }

  Programs programs() {
    return programs;
  }

  /** Runs the job. The result has the job's own order and its number of samples. */
  float[][] run() {
    if (job.migrates() || job.kind == RandomJob.Kind.REDATUM) {
      putData();
    } else {
      putImage(job::image);
    }
    if (!job.gathers.isEmpty()) {
      return gathers();
    }
    Programs.Result result =
        programs.run(
            command()
                + (job.migrates()
                    ? " < d.rsf"
                    : job.kind == RandomJob.Kind.REDATUM
                        ? " z=" + length(way.deeper + 90) + " < d.rsf"
                        : " inv=y" + record() + " < m.rsf"));
    float[][] traces = result.traces();
    if (!job.migrates() && usesHeaders()) {
      float[][] given = traces.clone();
      IntStream.range(0, given.length).forEach(t -> traces[order.get(t)] = given[t]);
    }
    float[][] ordered =
        !job.migrates() && usesHeaders() ? traces : way.inOrder(traces, result.header());
    return job.migrates() ? ordered : Traces.window(ordered, 0, ordered.length, 0, job.time.n());
  }

  /** One gather, with offsets and angles in the job's own sense. */
  private float[][] gathers() {
    double x = job.x.at(job.x.n() / 2), y = job.y.at(job.y.n() / 2);
    programs.run(
        command()
            + " %s=c.rsf cigx=%s".formatted(job.gathers, length(way.coordinate(0, x, y)))
            + (job.cube ? " cigy=" + length(way.coordinate(1, x, y)) : "")
            + (job.gathers.equals("tcig")
                ? " ntau=4 dtau=" + (way.milliseconds ? 5 : 0.005)
                : " nlag=6")
            + " < d.rsf");
    try (RsfInput file = RsfInput.open(folder.resolve("c.rsf"))) {
      List<float[]> lags = Arrays.asList(programs.read("c.rsf"));
      if (!job.gathers.equals("tcig") && file.axis(2).d() < 0 != way.isTurned(0)) {
        Collections.reverse(lags);
      }
      return lags.toArray(float[][]::new);
    }
  }
}
