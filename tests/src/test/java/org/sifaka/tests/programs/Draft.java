package org.sifaka.tests.programs;

import static org.sifaka.tests.support.Synthetic.column;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.FlatReflector;
import org.sifaka.tests.support.Tape;

/** A small file that can be edited in the words of advice.txt, and written as RSF or SEG-Y. */
final class Draft {
  private static final Sampling X = new Sampling(33, 0, 25), Z = new Sampling(41, 0, 10);
  private static final String TIME = "d1=0.004 unit1=s ",
      DEPTH = "d1=10 unit1=m ",
      LINE = "d2=25 unit2=m ",
      AREA = LINE + "n2=9 n3=7 d3=25 unit3=m";
  private static final Pattern EDIT = Pattern.compile("([a-z_0-9]*)([-=*+:])(.*)");
  private static final float[][] SHOT =
      IntStream.rangeClosed(-8, 8)
          .mapToObj(r -> Arrays.copyOf(FlatReflector.trace(25 * r, 0, 0, false), 110))
          .toArray(float[][]::new);

  private float[][] traces;
  private String header, encoding = "float";
  private final List<Map<String, Double>> keys = new ArrayList<>();
  private int interval, format = 5;

  Draft(float[][] traces, String header) {
    this.traces = traces;
    this.header = header;
    interval = header.startsWith(TIME) ? 4000 : 10_000;
    Stream.of(traces).forEach(unused -> keys.add(new HashMap<>()));
  }

  /** The clean file of some name, without its extension. Its reflector is at 300 m. */
  static Draft of(String name) {
    return switch (name) {
      case "stack" -> new Draft(stack(X), TIME + LINE).binned(X.n());
      case "model" -> new Draft(rock(X.n(), X.n()), DEPTH + LINE).binned(X.n());
      case "cube" -> new Draft(stack(new Sampling(63, 0, 12)), TIME + AREA).binned(9);
      case "block" -> new Draft(rock(63, 9), DEPTH + AREA).binned(9);
      case "other" -> new Draft(Traces.of(X, Z, (x, z) -> 1), DEPTH + LINE).binned(X.n());
      case "ground" -> new Draft(new float[1][X.n()], "d1=25 unit1=m");
      case "wavelet" ->
          new Draft(
              column(new Sampling(51, -0.1, 0.004), t -> Traces.ricker(t, 20)), TIME + "o1=-0.1");
      case "shots" -> shots();
      case "stackkeys", "shotskeys" -> of(name.replace("keys", "")).traceHeaders();
      default -> throw new AssertionError("there is no clean file called " + name);
    };
  }

  private static float[][] stack(Sampling across) {
    return Traces.of(
        across,
        new Sampling(100, 0, 0.004),
        (x, t) ->
            Traces.ricker(t - 0.3, 20)
                + 0.3 * Traces.ricker(t - Math.hypot(x - 200, 120) / 1000, 20));
  }

  /** 2000 m/s in the middle. It changes along x, so that a misplaced model changes the image. */
  private static float[][] rock(int count, int nx) {
    return Traces.of(new Sampling(count, 0, 1), Z, (t, z) -> 2000 + 4 * (t % nx - nx / 2));
  }

  private Draft binned(int nx) {
    for (int t = 0; t < traces.length; t++) {
      double i = t % nx, j = t / nx;
      keys.get(t).putAll(Map.of("cdpx", 25 * i, "cdpy", 25 * j));
      if (nx < traces.length) {
        keys.get(t).putAll(Map.of("xline", 1 + i, "iline", 1 + j));
      }
    }
    return this;
  }

  private static Draft shots() {
    Draft shots =
        new Draft(
            IntStream.range(0, 51).mapToObj(t -> SHOT[t % 17].clone()).toArray(float[][]::new),
            TIME + LINE + "n2=17 o2=-200 n3=3 o3=300 d3=100 unit3=m");
    for (int t = 0; t < 51; t++) {
      double sx = 300 + 100 * (t / 17), offset = 25 * (t % 17 - 8);
      shots.keys.get(t).putAll(Map.of("fldr", sx, "sx", sx, "gx", sx + offset, "offset", offset));
    }
    return shots;
  }

  /** What sfsegyread would write as tfile=. */
  private Draft traceHeaders() {
    float[][] rows = new float[traces.length][91];
    Map.of("fldr", 2, "offset", 11, "sx", 21, "gx", 23, "cdpx", 71)
        .forEach(
            (key, at) -> {
              for (int t = 0; t < rows.length; t++) {
                rows[t][at] = keys.get(t).getOrDefault(key, 0.0).floatValue();
              }
            });
    return new Draft(rows, "");
  }

  /** Makes some edits. Keys are those of the trace headers in SEG-Y, and of the header in RSF. */
  void edit(List<String> words, boolean segy) {
    int[] across = {0, traces.length}, down = {0, traces[0].length};
    for (String word : words) {
      Matcher edit = EDIT.matcher(word);
      if (!edit.matches()) {
        throw new AssertionError(word + " is no edit");
      }
      String key = edit.group(1), sign = edit.group(2), value = edit.group(3);
      if (sign.equals("-")) {
        header = header.replaceAll("\\b" + value + "=\\S*", "");
      } else if (key.equals("traces") || key.equals("rows")) {
        int[] range = key.equals("rows") ? down : across;
        Arrays.setAll(range, i -> Integer.parseInt(value.split("-", -1)[i]));
      } else if (sign.equals(":")) {
        reshape(key, value, across);
      } else if (key.isEmpty()) {
        DoubleUnaryOperator change = change(sign, value);
        for (int t = across[0]; t < across[1]; t++) {
          for (int i = down[0]; i < down[1]; i++) {
            traces[t][i] = (float) change.applyAsDouble(traces[t][i]);
          }
        }
      } else if (segy) {
        for (Map<String, Double> own : keys.subList(across[0], across[1])) {
          own.put(
              key,
              value.startsWith("@")
                  ? own.getOrDefault(value.substring(1), 0.0)
                  : change(sign, value).applyAsDouble(own.getOrDefault(key, 0.0)));
        }
      } else {
        header += " " + key + "=" + (value.isEmpty() ? "\"\"" : value);
      }
    }
  }

  private static DoubleUnaryOperator change(String sign, String value) {
    double number = Double.parseDouble(value);
    return old -> sign.equals("=") ? number : sign.equals("*") ? old * number : old + number;
  }

  private void reshape(String how, String value, int[] across) {
    switch (how) {
      case "bytes" -> encoding = value;
      case "interval" -> interval = Integer.parseInt(value);
      case "format" -> format = Integer.parseInt(value);
      case "keep" -> traces = Arrays.copyOf(traces, Integer.parseInt(value));
      case "pad" -> Arrays.setAll(traces, t -> Arrays.copyOf(traces[t], Integer.parseInt(value)));
      case "transpose" -> {
        float[][] old = traces;
        int n = Integer.parseInt(value), m = old.length / n;
        traces =
            IntStream.range(0, old.length)
                .mapToObj(t -> old[t % m * n + t / m])
                .toArray(float[][]::new);
      }
      case "turn" -> {
        for (Map<String, Double> own : keys.subList(across[0], across[1])) {
          for (String end : List.of("s", "g", "cdp")) {
            if (own.containsKey(end + "x")) {
              double[] at =
                  OnTheMap.map(
                      own.get(end + "x"),
                      own.getOrDefault(end + "y", 0.0),
                      Double.parseDouble(value));
              own.putAll(Map.of(end + "x", at[0], end + "y", at[1]));
            }
          }
        }
      }
      case "shear" ->
          keys.forEach(
              own -> own.merge("cdpx", Double.parseDouble(value) * own.get("cdpy"), Double::sum));
      default -> throw new AssertionError(how + ": is no edit");
    }
  }

  void write(Path file) throws IOException {
    if (file.toString().endsWith(".sgy")) {
      Tape tape = new Tape(interval);
      tape.format = format;
      for (int t = 0; t < traces.length; t++) {
        tape.add(
            traces[t],
            keys.get(t).entrySet().stream()
                .flatMap(key -> Stream.of(key.getKey(), key.getValue()))
                .toArray());
      }
      tape.write(file);
      return;
    }
    byte[] text =
        ("data_format=native_float n1="
                + traces[0].length
                + " n2="
                + traces.length
                + " "
                + header
                + " in=stdin\n\f\f\4")
            .getBytes(StandardCharsets.UTF_8);
    ByteBuffer bytes =
        ByteBuffer.allocate(text.length + 8 * traces.length * traces[0].length)
            .order(encoding.startsWith("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.nativeOrder())
            .put(text);
    for (float[] trace : traces) {
      for (float sample : trace) {
        switch (encoding.replace("big", "")) {
          case "double" -> bytes.putDouble(sample);
          case "int" -> bytes.putInt((int) sample);
          default -> bytes.putFloat(sample);
        }
      }
    }
    Files.write(file, Arrays.copyOf(bytes.array(), bytes.position()));
  }
}
