package org.sifaka.programs.input;

import java.io.Serializable;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.run.Listener;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.internal.segy.RsfStore;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * Refuses samples that cannot be what a file holds, by their position and their likeliest cause,
 * and takes out null values.
 */
final class SampleCheck {
  /** The value that marks what is not known. */
  static final Param NULL =
      Param.number(
          "null",
          "",
          "a value that marks samples with no data, as NaN then does too; in traces they become"
              + " zero, and in models the nearest known value");

  /**
   * Equal samples in a row, by which a usual null value is told from data that happens to have it.
   */
  private static final int RUN = 4;

  /** No data has larger samples. */
  private static final float HUGE = 0x1p63f;

  /** The values that may be nulls, of which the user may have given one. */
  record Nulls(float given) implements Serializable {
    Nulls(Arguments arguments) {
      this((float) arguments.number(NULL, Double.NaN));
    }

    /** Whether it is the given one, to the digits that a message or an IBM float keeps. */
    boolean is(float value) {
      return !Float.isNaN(given)
          && (Float.isNaN(value)
              || Math.abs(value - given)
                  <= (Math.abs(given) < 1e9 ? 2e-6 : 2e-5) * Math.abs(given));
    }

    boolean mayBe(float value) {
      return is(value) || isUsual(value);
    }
  }

  private final String name;
  private final Header header;

  /** The format of an RSF file, whose header may be wrong about its binary. */
  private final @Nullable DataFormat bare;

  private final TraceFile.Content content;
  private final Nulls nulls;
  private final Listener listener;
  private boolean checkedBytes;

  /** What has been read so far. */
  boolean sawZero, sawNull, sawSignal;

  SampleCheck(TraceStore file, TraceFile.Content content, Invocation call) {
    this(
        file.name(),
        file.header(),
        file instanceof RsfStore ? file.format() : null,
        content,
        new Nulls(call.arguments()),
        call.console());
  }

  SampleCheck(
      String name,
      Header header,
      @Nullable DataFormat bare,
      TraceFile.Content content,
      Nulls nulls,
      Listener listener) {
    this.name = name;
    this.header = header;
    this.bare = bare;
    this.content = content;
    this.nulls = nulls;
    this.listener = listener;
  }

  /** Whether programs commonly write it where they have no value. */
  static boolean isUsual(float value) {
    float size = Math.abs(value);
    return size > HUGE
        || size == 99999
        || size == 999999
        || size == 9999999
        || value == -999.25f
        || value == -999.99f
        || value == -999
        || value == -9999;
  }

  private boolean isModel() {
    return content.isPositive() || content == TraceFile.Content.ANISOTROPY;
  }

  /**
   * Checks samples that start at some place in the file. Nulls become NaN in a model, and zero in
   * anything else.
   */
  void accept(float[] samples, long position) {
    if (!checkedBytes) {
      checkBytes(samples);
    }
    for (int i = 0; !Float.isNaN(nulls.given) && i < samples.length; i++) {
      if (nulls.is(samples[i])) {
        samples[i] = isModel() ? Float.NaN : 0;
        sawNull = isModel();
      }
    }
    boolean positive = content.isPositive(), large = false, signal = false;
    float least = positive ? Float.MIN_NORMAL : -HUGE,
        most = content == TraceFile.Content.Q ? Float.MAX_VALUE : positive ? 99998 : HUGE,
        before = 0;
    for (int i = 0; i < samples.length; i++) {
      float value = samples[i];
      if (!(value >= least && value <= most)
          || (value == before && Math.abs(value) >= 999 && !positive)) {
        large |= unusual(value, position + i);
      }
      signal |= value != 0;
      before = value;
    }
    sawSignal |= signal;
    if (large) {
      clearRuns(samples);
    }
  }

  /**
   * Refuses a value outside the usual range if it cannot be right, and says whether it may be a
   * null in traces.
   */
  private boolean unusual(float value, long index) {
    if (Float.isNaN(value) && sawNull) {
      return false;
    }
    // A zero velocity may be air, which is not known until the whole column has been read.
    if (value == 0 && content == TraceFile.Content.VELOCITY) {
      sawZero = true;
      return false;
    }
    boolean positive = content.isPositive();
    if (!Float.isFinite(value) || (positive && value < Float.MIN_NORMAL)) {
      throw refuse(value, index, positive ? "it must be positive and finite" : "it must be finite");
    }
    // Light goes 3e11 mm in a second.
    if (content == TraceFile.Content.VELOCITY && (isUsual(value) || value > 1e12)) {
      throw refuse(value, index, "no rock has that");
    }
    return !isModel() && isUsual(value);
  }

  private void clearRuns(float[] samples) {
    for (int from = 0, to = 1; from < samples.length; from = to++) {
      float value = samples[from];
      while (to < samples.length && samples[to] == value) {
        to++;
      }
      boolean round =
          Math.abs(value) > HUGE
              && Math.abs(Math.IEEEremainder(Math.log10(Math.abs(value)), 1)) < 1e-6;
      // Constant data may be of any size, short of the usual nulls.
      if (isUsual(value) && (round || to - from >= Math.min(RUN, Math.max(2, samples.length)))) {
        Arrays.fill(samples, from, to, 0);
        listener.warn(
            name
                + " has samples of "
                + Numbers.format(value, 7)
                + ", which are taken for null values and set to zero; null="
                + Numbers.format(value, 7)
                + " says so");
      }
    }
  }

  /**
   * A bare binary under a header that was written for it by hand may have the other byte order, or
   * doubles.
   */
  private void checkBytes(float[] samples) {
    if (bare == null || bare.type() != DataFormat.Type.FLOAT || bare.esize() == 0) {
      checkedBytes = true;
      return;
    }
    Misread found =
        Misread.of(samples, bare.encoding() == DataFormat.Encoding.XDR, content.isPositive());
    checkedBytes = found != Misread.TOO_FEW;
    if (!found.cause.isEmpty()) {
      throw new Failure(
          name
              + " does not hold the "
              + bare
              + " that its header says: its samples make sense only as "
              + found.cause
              + "; set "
              + found.keys
              + " in the header");
    }
  }

  /** The fault of the sample at some place in the file. */
  Failure refuse(float value, long index, String rule) {
    String what =
        content == TraceFile.Content.Q
            ? "Q"
            : content == TraceFile.Content.ANISOTROPY ? "value" : Param.word(content);
    boolean marker =
        Float.isNaN(value)
            || (Float.isFinite(value)
                && (isUsual(value)
                    || value > 1e12
                    || (value < 0
                        && value == Math.rint(value)
                        && content != TraceFile.Content.ANISOTROPY)));
    return new Failure(
        name
            + ": the "
            + what
            + " is "
            + (Float.isNaN(value) ? "NaN" : Numbers.format(value, marker ? 7 : 6))
            + " at "
            + place(index)
            + "; "
            + rule
            + (marker
                ? "; if it is a null value, give null="
                    + (Float.isNaN(value) ? "-999.25" : Numbers.format(value, 7))
                    + (Float.isNaN(value) ? " or any other" : "")
                : ""));
  }

  private String place(long index) {
    StringJoiner indices = new StringJoiner(" "), coordinates = new StringJoiner(", ");
    long rest = index;
    for (int number = 1; number <= header.rank(); number++) {
      Axis axis = header.axis(number);
      indices.add("i" + number + "=" + rest % axis.n());
      coordinates.add((Numbers.format(axis.at(rest % axis.n())) + " " + axis.unit()).strip());
      rest /= axis.n();
    }
    return indices + " (from 0; " + coordinates + ")";
  }
}
