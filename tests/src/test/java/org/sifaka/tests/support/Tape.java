package org.sifaka.tests.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Writes and reads SEG-Y by the standard's byte positions, with none of the product's code.
 * Coordinates are kept in cm.
 */
public final class Tape {
  /** Each key's first byte and its length. */
  private static final Map<String, int[]> KEYS = new HashMap<>();

  static {
    String[] words =
        ("fldr 9 4 cdp 21 4 trid 29 2 offset 37 4 gelev 41 4 selev 45 4 sdepth 49 4 scalel 69 2"
                + " scalco 71 2 sx 73 4 sy 77 4 gx 81 4 gy 85 4 counit 89 2 delrt 109 2 ns 115 2 dt"
                + " 117 2 cdpx 181 4 cdpy 185 4 iline 189 4 xline 193 4")
            .split(" ", -1);
    for (int i = 0; i < words.length; i += 3) {
      KEYS.put(
          words[i], new int[] {Integer.parseInt(words[i + 1]), Integer.parseInt(words[i + 2])});
    }
  }

  private record Row(float[] samples, Map<String, Double> keys) {}

  public int interval, format = 5, system = 1, perMetre = 100;
  public ByteOrder order = ByteOrder.BIG_ENDIAN;
  private final List<Row> rows = new ArrayList<>();

  /** The interval is in microseconds, or for a model in mm. */
  public Tape(int interval) {
    this.interval = interval;
  }

  /** Adds a trace. The rest of the arguments are names of keys, each followed by its value. */
  public Tape add(float[] samples, Object... keys) {
    Map<String, Double> values = new HashMap<>();
    for (int i = 0; i < keys.length; i += 2) {
      values.put((String) keys[i], ((Number) keys[i + 1]).doubleValue());
    }
    rows.add(new Row(samples, values));
    return this;
  }

  public Tape shuffled() {
    Collections.shuffle(rows, new Random(1));
    return this;
  }

  public Tape with(Consumer<Tape> change) {
    change.accept(this);
    return this;
  }

  private static boolean isCoordinate(String key) {
    return key.matches("(s|g|cdp)[xy]");
  }

  public byte[] bytes() {
    ByteBuffer file =
        ByteBuffer.allocate(
                3600 + rows.stream().mapToInt(row -> 240 + 4 * row.samples.length).sum())
            .order(order);
    file.put(" ".repeat(3200).getBytes(StandardCharsets.US_ASCII)).position(3600);
    file.putShort(3216, (short) interval)
        .putShort(3220, (short) rows.get(0).samples.length)
        .putShort(3224, (short) format)
        .putShort(3254, (short) system);
    for (Row row : rows) {
      Map<String, Double> keys =
          new HashMap<>(
              Map.of(
                  "trid",
                  1.0,
                  "scalco",
                  (double) -perMetre,
                  "ns",
                  (double) row.samples.length,
                  "dt",
                  (double) interval));
      keys.putAll(row.keys);
      int at = file.position() - 1;
      keys.forEach(
          (key, value) -> {
            int whole = (int) Math.round(value * (isCoordinate(key) ? perMetre : 1));
            if (KEYS.get(key)[1] == 4) {
              file.putInt(at + KEYS.get(key)[0], whole);
            } else {
              file.putShort(at + KEYS.get(key)[0], (short) whole);
            }
          });
      file.position(at + 241);
      for (float sample : row.samples) {
        file.putInt(format == 1 ? ibm(sample) : Float.floatToIntBits(sample));
      }
    }
    return file.array();
  }

  /** A fraction from 1/16 to 1, times a power of 16. */
  private static int ibm(float value) {
    int power = Math.floorDiv(Math.getExponent((double) value), 4) + 1;
    return value == 0
        ? 0
        : (value < 0 ? 1 << 31 : 0)
            | (power + 64) << 24
            | (int) Math.scalb((double) Math.abs(value), 24 - 4 * power);
  }

  public void write(Path file) {
    try {
      Files.write(file, bytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a big-endian file of IEEE floats, with its scalars applied. */
  public static Tape read(Path path) throws IOException {
    ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(path));
    Tape tape = new Tape(file.getChar(3216));
    tape.system = file.getShort(3254);
    for (int at = 3600, n = file.getChar(3220); at < file.limit(); at += 240 + 4 * n) {
      Map<String, Double> keys = new HashMap<>();
      for (Map.Entry<String, int[]> key : KEYS.entrySet()) {
        int first = at + key.getValue()[0] - 1,
            scalar =
                file.getShort(
                    at
                        + (isCoordinate(key.getKey())
                            ? 70
                            : key.getKey().equals("delrt") ? 214 : 68));
        double value = key.getValue()[1] == 4 ? file.getInt(first) : file.getShort(first);
        keys.put(
            key.getKey(),
            !key.getKey().matches("(s|g|cdp)[xy]|.elev|delrt")
                ? value
                : scalar < 0 ? value / -scalar : value * scalar);
      }
      float[] samples = new float[n];
      file.position(at + 240).asFloatBuffer().get(samples);
      tape.rows.add(new Row(samples, keys));
    }
    return tape;
  }

  public float[][] traces() {
    return rows.stream().map(Row::samples).toArray(float[][]::new);
  }

  public double key(int trace, String name) {
    return rows.get(trace).keys.get(name);
  }
}
