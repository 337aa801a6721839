package org.sifaka.rsf.internal.segy;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.RsfException;
import org.sifaka.rsf.internal.Draft;

/**
 * Writes big-endian SEG-Y of IEEE floats. It is of revision 1, unless the length or the interval
 * needs the wider fields of revision 2. Nothing has the file's name before {@link #finish}.
 */
public final class SegyOutput implements AutoCloseable {
  private static final int LINE = 80, LINES = 40;

  /** What the samples of a trace follow. A depth stands where a time in ms would. */
  public enum Domain {
    MILLISECONDS,
    NANOSECONDS,
    DEPTH
  }

  /**
   * What is written.
   *
   * @param vertical the axis of each trace, ascending and in the domain's unit
   * @param unit that of all lengths: "m", "ft" or nothing
   * @param text lines for the text header
   * @param keys gives each trace's column of keys with no scalars; its delrt is added to the axis's
   *     origin
   */
  public record Plan(
      Domain domain,
      Axis vertical,
      String unit,
      long traces,
      List<String> text,
      LongFunction<double[]> keys) {}

  private final String name;
  private final Plan plan;
  private final @Nullable Draft draft;
  private final OutputStream stream;
  private final ByteBuffer trace;

  /** The scalars, by their keys. */
  private final double[] scalars = new double[SegyKey.COLUMNS];

  private long written;

  private SegyOutput(String name, Plan plan, @Nullable Draft draft, OutputStream stream) {
    this.name = name;
    this.plan = plan;
    this.draft = draft;
    this.stream = new BufferedOutputStream(stream, 1 << 16);
    trace = ByteBuffer.allocate(Tape.HEADER + Float.BYTES * (int) plan.vertical.n());
  }

  /** Starts a file, and fails now if its disk has no room. */
  public static SegyOutput create(Path file, Plan plan) {
    try {
      Draft draft = new Draft(file, DataPath.host());
      try {
        draft.checkRoom(Reel.BYTES + plan.traces * (Tape.HEADER + Float.BYTES * plan.vertical.n()));
      } catch (IOException full) {
        draft.close();
        throw full;
      }
      return new SegyOutput(file.toString(), plan, draft, draft.stream());
    } catch (IOException e) {
      throw new RsfException("cannot write " + file, e);
    }
  }

  /** Starts on a stream, which stays open. */
  public static SegyOutput of(OutputStream stream, Plan plan) {
    return new SegyOutput("the output", plan, null, stream);
  }

  /** Writes the next trace. */
  @SuppressWarnings("ByteBufferBackingArray") // it is allocated whole
  public void write(float[] samples) {
    try {
      if (written == 0) {
        chooseScalars();
        stream.write(reel());
      }
      putKeys(keys(written));
      trace.putInt(0, (int) ++written).putInt(4, (int) written);
      trace.position(Tape.HEADER).asFloatBuffer().put(samples);
      stream.write(trace.array());
    } catch (IOException e) {
      throw new RsfException("cannot write " + name, e);
    }
  }

  private double[] keys(long index) {
    double[] keys = plan.keys.apply(index);
    keys[SegyKey.DELRT.index] += plan.vertical.o();
    return keys;
  }

  /**
   * Each scalar keeps as many digits as its keys have and their bytes can hold, and is the same in
   * every trace.
   */
  private void chooseScalars() {
    double[] greatest = new double[SegyKey.COLUMNS];
    int[] decimals = new int[SegyKey.COLUMNS];
    SegyKey[] all = SegyKey.values();
    for (long t = 0; t < plan.traces; t++) {
      double[] keys = keys(t);
      for (SegyKey key : all) {
        SegyKey scalar = key.scaledBy();
        if (scalar != null && key.of(keys) != 0) {
          greatest[scalar.index] =
              Math.max(
                  greatest[scalar.index],
                  Math.abs(key.of(keys)) / (key.bytes == 2 ? Short.MAX_VALUE : Integer.MAX_VALUE));
          while (decimals[scalar.index] < 4
              && Math.abs(
                      Math.IEEEremainder(key.of(keys) * Math.pow(10, decimals[scalar.index]), 1))
                  > 1e-5) {
            decimals[scalar.index]++;
          }
        }
      }
    }
    for (SegyKey scalar : List.of(SegyKey.SCALCO, SegyKey.SCALEL, SegyKey.TSCALAR)) {
      double power =
          Math.min(decimals[scalar.index], Math.floor(-Math.log10(greatest[scalar.index])));
      if (power < -4) {
        throw new RsfException(
            name
                + " cannot hold coordinates or an origin so large; check the axes and their units");
      }
      scalars[scalar.index] = power > 0 ? -Math.pow(10, power) : Math.pow(10, -power);
    }
  }

  private void putKeys(double[] keys) {
    for (SegyKey key : SegyKey.values()) {
      SegyKey scalar = key.scaledBy();
      long value =
          Math.round(
              scalars[key.index] != 0
                  ? scalars[key.index]
                  : key == SegyKey.DT
                      ? shortInterval()
                      : key == SegyKey.COUNIT
                          ? 1
                          : key.of(keys) / (scalar == null ? 1 : scalar.scalar(scalars)));
      if (key.bytes == 4) {
        trace.putInt(key.first - 1, (int) value);
      } else {
        trace.putShort(key.first - 1, (short) value);
      }
    }
    trace.putChar(Tape.SAMPLES_AT, shortLength());
  }

  private char shortLength() {
    return (char) (plan.vertical.n() > Character.MAX_VALUE ? 0 : plan.vertical.n());
  }

  /** A thousand times the step, which for radar is the picoseconds that its programs expect. */
  private long shortInterval() {
    long interval = Math.round(1e3 * plan.vertical.d());
    return interval > Character.MAX_VALUE ? 0 : interval;
  }

  private byte[] reel() {
    double interval = plan.vertical.d() * (plan.domain == Domain.NANOSECONDS ? 1e-3 : 1e3);
    boolean wide =
        Math.abs(interval - shortInterval()) > 1e-6 * interval
            || interval > Short.MAX_VALUE
            || plan.vertical.n() > Short.MAX_VALUE;
    List<String> lines =
        new ArrayList<>(plan.text.subList(0, Math.min(plan.text.size(), LINES - 3)));
    lines.add(
        plan.domain == Domain.DEPTH
            ? Reel.IN_DEPTH + ", AND THE INTERVAL IS 1000 TIMES ITS STEP"
            : plan.domain == Domain.NANOSECONDS
                ? Reel.IN_NANOSECONDS + ", AND THE SHORT INTERVAL IN PICOSECONDS"
                : "");
    lines.addAll(Collections.nCopies(LINES - 2 - lines.size(), ""));
    lines.addAll(List.of(wide ? "SEG-Y_REV2.0" : "SEG Y REV1", "END TEXTUAL HEADER"));
    ByteBuffer reel = ByteBuffer.allocate(Reel.BYTES);
    for (int line = 0; line < LINES; line++) {
      String text = (line < 9 ? "C " : "C") + (line + 1) + " " + lines.get(line) + " ".repeat(LINE);
      for (int i = 0; i < LINE; i++) {
        reel.put(Ebcdic.of(text.charAt(i)));
      }
    }
    reel.putChar(3216, (char) shortInterval())
        .putChar(3220, shortLength())
        .putChar(3224, (char) SampleFormat.IEEE.code);
    reel.putChar(3254, (char) List.of("", "m", "ft").indexOf(plan.unit))
        .put(3500, (byte) (wide ? 2 : 1))
        .putChar(3502, (char) 1);
    if (wide) {
      reel.putInt(3268, (int) plan.vertical.n())
          .putDouble(3272, interval)
          .putInt(3296, 0x01020304)
          .putLong(3512, plan.traces)
          .putLong(3520, Reel.BYTES);
    }
    return reel.array();
  }

  /** Completes the file, which must have had all its traces. */
  public void finish() {
    if (written != plan.traces) {
      throw new RsfException(name + " has had " + written + " of its " + plan.traces + " traces");
    }
    try {
      stream.flush();
      if (draft != null) {
        draft.commit();
      }
    } catch (IOException e) {
      throw new RsfException("cannot write " + name, e);
    }
  }

  @Override
  public void close() {
    try {
      if (draft != null) {
        draft.close();
      }
    } catch (IOException e) {
      throw new RsfException("cannot close " + name, e);
    }
  }
}
