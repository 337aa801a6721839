package org.sifaka.programs.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Fingerprint;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.RsfInput;

/**
 * A file of real traces along time or depth. Its labels may put that axis second or third, and its
 * step may be negative; what it hands on is always traces, in ascending order of that axis.
 */
public final class TraceFile {
  /** The most samples along one axis. */
  public static final int MOST_SAMPLES = 1 << 24;

  private static final Set<String> DEPTH = Set.of("depth", "z", "tvd");
  private static final Set<String> ELEVATION = Set.of("elevation", "elev", "height", "altitude");
  private static final Set<String> TIME = Set.of("time", "t", "twt", "traveltime");

  /** The floats that are turned at once between traces and depth planes. */
  static final int TURNED_FLOATS = 1 << 19;

  /** What the samples of a file must be. */
  public enum Content {
    DATA,
    IMAGE,
    VELOCITY,
    Q,
    ANISOTROPY,
    WAVELET
  }

  private final RsfInput input;
  private final Content content;
  private final Fingerprint fingerprint;
  private final int verticalNumber;
  private final boolean descending;
  private final List<Axis> others = new ArrayList<>();
  private long position;
  private boolean sawZero;

  /** Standard input. */
  public static TraceFile input(Invocation call, Content content) {
    return new TraceFile(call.input(), content, call.fingerprint());
  }

  /** The file that a parameter names. */
  public static TraceFile of(Invocation call, Param file, Content content) {
    return new TraceFile(call.input(file), content, call.fingerprint());
  }

  private TraceFile(RsfInput input, Content content, Fingerprint fingerprint) {
    this.input = input;
    this.content = content;
    this.fingerprint = fingerprint;
    if (input.format().type() == DataFormat.Type.COMPLEX) {
      throw new Failure(
          input.name() + " is complex, and real samples are needed; sfreal takes the real part");
    }
    verticalNumber = findVertical();
    descending = asDepth(input.axis(verticalNumber)).d() < 0;
    for (int number = 1; number <= Axis.MOST; number++) {
      Axis axis = input.axis(number);
      if (number != verticalNumber) {
        others.add(axis);
      }
      if (number <= Math.max(3, input.header().rank())) {
        fingerprint.add(axis.n() + " " + axis.o() + " " + axis.d() + " " + Unit.of(axis));
      }
    }
    fingerprint.add(verticalNumber + " " + input.header().getName("unit"));
  }

  /** Whether a label says that values grow upward. */
  public static boolean isElevation(Axis axis) {
    return says(axis, ELEVATION) && !says(axis, DEPTH);
  }

  /** Whether an axis has a unit of time, or no unit and a label that says time. */
  static boolean isTime(Axis axis) {
    return !Double.isNaN(Unit.seconds(Unit.of(axis)))
        || (Unit.of(axis).isEmpty() && says(axis, TIME));
  }

  /** Whether an axis has a unit of length, or a label that says depth or elevation. */
  static boolean isDepth(Axis axis) {
    return !Unit.ofLength(axis).isEmpty() || says(axis, DEPTH) || isElevation(axis);
  }

  /** An axis of elevation as one of depth, which is its negative. Any other is left as it is. */
  public static Axis asDepth(Axis axis) {
    return isElevation(axis)
        ? new Axis(axis.n(), 0 - axis.o(), -axis.d(), "Depth", Unit.of(axis))
        : axis;
  }

  private int findVertical() {
    if (content == Content.WAVELET) {
      return input.header().rank();
    }
    for (int number = 1; number <= Math.min(3, input.header().rank()); number++) {
      Axis axis = input.axis(number);
      boolean timed = !Double.isNaN(Unit.seconds(Unit.of(axis)));
      // A model that keeps sfspike's "Time" on its first axis is no more transposed than any other.
      if (content == Content.DATA
          ? timed || says(axis, TIME)
          : says(axis, DEPTH)
              || isElevation(axis)
              || (content != Content.IMAGE && timed && !Unit.of(input.axis(1)).isEmpty())
              || (number == 1 && timed)) {
        return number;
      }
    }
    return 1;
  }

  /** Whether any word of an axis's label is one of these. */
  public static boolean says(Axis axis, Set<String> words) {
    StringBuilder word = new StringBuilder();
    for (char c : (axis.label().toLowerCase(Locale.ROOT) + " ").toCharArray()) {
      if (Character.isLetter(c)) {
        word.append(c);
      } else if (words.contains(word.toString())) {
        return true;
      } else {
        word.setLength(0);
      }
    }
    return false;
  }

  /** The file's name. */
  public String name() {
    return input.name();
  }

  /** The file's header. */
  public Header header() {
    return input.header();
  }

  /** The axis of time or depth, as the header has it. */
  public Axis vertical() {
    return checked(verticalNumber);
  }

  /** One of the other axes, from 0, which must have a step if it has more than one sample. */
  public Axis lateral(int index) {
    return checked(index + 1 < verticalNumber ? index + 1 : index + 2);
  }

  /** The axes after some lateral ones, up to the last that has more than one sample. */
  public List<Axis> beyond(int lateralAxes) {
    return others.subList(lateralAxes, Math.max(lateralAxes, input.header().rank() - 1));
  }

  private Axis checked(int number) {
    Axis axis = input.axis(number);
    if (axis.n() > MOST_SAMPLES) {
      throw input
          .header()
          .refuse(
              "n" + number,
              "is over the limit of " + MOST_SAMPLES + " samples that memory is set aside for");
    }
    if (axis.n() > 1 && !input.header().has("d" + number)) {
      throw new Failure(name() + " has no d" + number + "=; add it with sfput");
    }
    if (axis.n() > 1 && axis.d() == 0) {
      throw input.header().refuse("d" + number, "cannot be zero");
    }
    return axis;
  }

  /** An axis as coordinates, times a unit. */
  public static Sampling sampling(Axis axis, double scale) {
    return new Sampling((int) axis.n(), axis.o() * scale, (axis.d() == 0 ? 1 : axis.d()) * scale);
  }

  /** Whether traces can be read one at a time. */
  public boolean isTraceOrder() {
    return verticalNumber == 1;
  }

  /** The next trace. A dead one may hold anything, and comes back as zeros. */
  public void readTrace(float[] trace, boolean dead) {
    input.read(trace);
    if (dead) {
      Arrays.fill(trace, 0);
    }
    accept(trace);
    if (descending) {
      reverse(trace);
    }
  }

  static void reverse(float[] trace) {
    for (int i = 0, j = trace.length - 1; i < j; i++, j--) {
      float first = trace[i];
      trace[i] = trace[j];
      trace[j] = first;
    }
  }

  /** The next traces, a plane each. */
  public Volume readTraces(int count, Storage storage) {
    Volume volume = storage.volume(count, (int) vertical().n());
    read(volume, count, true);
    return volume;
  }

  /** The next traces, as a plane for each depth. */
  public Volume readPlanes(int count, Storage storage) {
    Volume volume = storage.volume((int) vertical().n(), count);
    read(volume, count, false);
    return volume;
  }

  private void read(Volume volume, int traces, boolean planeIsTrace) {
    int n = (int) vertical().n(), before = 1;
    for (int number = 1; number < verticalNumber; number++) {
      before = Math.multiplyExact(before, (int) input.axis(number).n());
    }
    if (traces % before != 0) {
      throw new Failure(
          name()
              + " has its time or depth on axis "
              + verticalNumber
              + ", after the axis of its sections; turn it with sftransp");
    }
    if (!isTraceOrder()) {
      for (int first = 0; first < traces; first += before) {
        readAcross(volume, first, before, planeIsTrace);
      }
    } else if (planeIsTrace) {
      float[] trace = new float[n];
      for (int t = 0; t < traces; t++) {
        readTrace(trace, false);
        volume.write(t, 0, trace, 0, n);
      }
    } else {
      readTurned(volume, traces, n);
    }
  }

  private void readTurned(Volume volume, int traces, int n) {
    float[][] block = new float[Math.min(traces, Math.max(1, TURNED_FLOATS / n))][n];
    for (int first = 0; first < traces; first += block.length) {
      block = Arrays.copyOf(block, Math.min(block.length, traces - first));
      for (float[] trace : block) {
        readTrace(trace, false);
      }
      volume.writeColumns(first, block);
    }
  }

  private void readAcross(Volume volume, int first, int count, boolean planeIsTrace) {
    int n = (int) vertical().n();
    float[] row = new float[count];
    for (int i = 0; i < n; i++) {
      input.read(row);
      accept(row);
      int at = descending ? n - 1 - i : i;
      for (int t = 0; planeIsTrace && t < count; t++) {
        volume.write(first + t, at, row, t, 1);
      }
      if (!planeIsTrace) {
        volume.write(at, first, row, 0, count);
      }
    }
  }

  private void accept(float[] samples) {
    boolean positive = content == Content.VELOCITY || content == Content.Q;
    float least = positive ? Float.MIN_NORMAL : -Float.MAX_VALUE;
    for (int i = 0; i < samples.length; i++) {
      if (!(samples[i] >= least && samples[i] <= Float.MAX_VALUE)) {
        // A zero velocity may be air, which is not known until the whole column has been read.
        if (samples[i] != 0 || content != Content.VELOCITY) {
          throw refuse(
              samples[i],
              position + i,
              positive ? "it must be positive and finite" : "it must be finite");
        }
        sawZero = true;
      }
    }
    position += samples.length;
    fingerprint.add(samples);
  }

  /** Whether a velocity of zero has been read. */
  boolean sawZero() {
    return sawZero;
  }

  /** The fault of a sample, by its place among the ascending depths and among the traces. */
  Failure refuse(float value, int row, int trace, String rule) {
    long before = 1, n = vertical().n();
    for (int number = 1; number < verticalNumber; number++) {
      before *= input.axis(number).n();
    }
    return refuse(
        value,
        trace % before + before * ((descending ? n - 1 - row : row) + n * (trace / before)),
        rule);
  }

  private Failure refuse(float value, long index, String rule) {
    String what =
        content == Content.Q ? "Q" : content == Content.ANISOTROPY ? "value" : Param.word(content);
    return new Failure(
        name()
            + ": the "
            + what
            + " is "
            + (Float.isNaN(value) ? "NaN" : Numbers.format(value, 6))
            + " at "
            + place(index)
            + "; "
            + rule);
  }

  private String place(long index) {
    StringJoiner indices = new StringJoiner(" "), coordinates = new StringJoiner(", ");
    long rest = index;
    for (int number = 1; number <= input.header().rank(); number++) {
      Axis axis = input.axis(number);
      indices.add("i" + number + "=" + rest % axis.n());
      coordinates.add((Numbers.format(axis.at(rest % axis.n())) + " " + axis.unit()).strip());
      rest /= axis.n();
    }
    return indices + " (from 0; " + coordinates + ")";
  }
}
