package org.sifaka.rsf;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The header that an output will get: an input's history, one line of its own, then its keys. */
public final class OutputHeader {
  private final String program;
  private final Map<String, String> keys = new LinkedHashMap<>();
  private Header parent = new Header("", "");
  private List<Axis> axes = List.of();
  private DataFormat format = DataFormat.NATIVE_FLOAT;

  /** A header signed by a program, such as "1.0 sfcpffd". */
  public OutputHeader(String program) {
    this.program = program;
  }

  /** Repeats an input's history, and takes its axes until others are set. */
  public OutputHeader from(Header input) {
    parent = input;
    axes = input.axes();
    return this;
  }

  /** Sets all the axes. Any further ones in the history are reset. */
  public OutputHeader axes(List<Axis> all) {
    if (all.isEmpty() || all.size() > Axis.MOST) {
      throw new RsfException("a file has 1 to " + Axis.MOST + " axes, not " + all.size());
    }
    axes = List.copyOf(all);
    return this;
  }

  /** Sets how the samples are stored; native floats unless told. */
  public OutputHeader format(DataFormat stored) {
    format = stored;
    return this;
  }

  /** Adds text. Quotes and control characters are replaced, so that it cannot forge a key. */
  public OutputHeader put(String key, String value) {
    keys.put(checked(key), quoted(value));
    return this;
  }

  /** Adds a number. */
  public OutputHeader put(String key, double value) {
    keys.put(checked(key), Numbers.format(value));
    return this;
  }

  private static String checked(String key) {
    if (!key.matches("[\\w.-]+")) {
      throw new RsfException("'" + Text.brief(key) + "' cannot be a header's key");
    }
    return key;
  }

  private static String quoted(String value) {
    return '"' + Text.quotable(value) + '"';
  }

  DataFormat format() {
    return format;
  }

  long values() {
    if (axes.isEmpty()) {
      throw new RsfException("the output has no axes");
    }
    long values = format.type().parts();
    for (Axis axis : axes) {
      values = Math.multiplyExact(values, axis.n());
    }
    return values;
  }

  byte[] bytes(String in) {
    StringBuilder text =
        new StringBuilder(
            parent
                .history()
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace("\0", "")
                .replace("\4", "")
                .stripTrailing());
    text.append(text.length() == 0 ? "" : "\n\n").append(signature()).append("\n\n");
    for (Map.Entry<String, String> key : keys.entrySet()) {
      line(text, key.getKey(), key.getValue());
    }
    for (int i = 1; i <= Axis.MOST; i++) {
      if (i <= axes.size() || parent.has("n" + i)) {
        Axis axis = i <= axes.size() ? axes.get(i - 1) : new Axis(1, 0, 1);
        line(text, "n" + i, Long.toString(axis.n()));
        line(text, "d" + i, Numbers.format(axis.d()));
        line(text, "o" + i, Numbers.format(axis.o()));
        name(text, "label" + i, axis.label());
        name(text, "unit" + i, axis.unit());
      }
    }
    line(text, "data_format", quoted(format.toString()));
    line(text, "esize", Integer.toString(format.esize()));
    line(text, "in", quoted(in));
    return text.append(in.equals("stdin") ? "\n\f\f\4" : "\n")
        .toString()
        .getBytes(StandardCharsets.UTF_8);
  }

  private String signature() {
    LocalDateTime now =
        LocalDateTime.ofEpochSecond(Instant.now().getEpochSecond(), 0, ZoneOffset.UTC);
    String line =
        program
            + " "
            + Path.of("").toAbsolutePath()
            + ": "
            + System.getProperty("user.name")
            + "@"
            + DataPath.host()
            + " "
            + now
            + "Z";
    return Text.quotable(line).replace('=', '_');
  }

  private void name(StringBuilder text, String key, String value) {
    if (!value.isEmpty() || parent.has(key)) {
      line(text, key, quoted(value));
    }
  }

  private static void line(StringBuilder text, String key, String value) {
    text.append('\t').append(key).append('=').append(value).append('\n');
  }
}
