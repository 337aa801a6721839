package org.sifaka.programs.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Fingerprint;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.map.Georeference;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.internal.segy.Ranges;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * A file of real traces along time or depth. Its labels may put that axis second or third, and its
 * step may be negative; what it hands on is always traces, in ascending order of that axis.
 */
public final class TraceFile {
  /** The most samples along one axis. */
  public static final int MOST_SAMPLES = 1 << 24;

  /** The floats that are turned at once between traces and depth planes. */
  static final int TURNED_FLOATS = 1 << 19;

  /** What the samples of a file must be. */
  public enum Content {
    DATA,
    IMAGE,
    VELOCITY,
    Q,
    ANISOTROPY,
    WAVELET;

    /** Whether its samples must be above zero. */
    boolean isPositive() {
      return this == VELOCITY || this == Q;
    }
  }

  private final TraceStore input;
  private final Invocation call;
  private final SampleCheck check;
  private final Content content;
  private final Fingerprint fingerprint;
  private final int verticalNumber;
  private final boolean descending;
  private final List<Axis> others = new ArrayList<>();
  private long position;

  /** Standard input. */
  public static TraceFile input(Invocation call, Content content) {
    TraceFile file = new TraceFile(SegyInput.open(call, null, content), content, call);
    file.requirePlaced();
    return file;
  }

  /** The file that a parameter names. */
  public static TraceFile of(Invocation call, Param file, Content content) {
    return new TraceFile(SegyInput.open(call, file, content), content, call);
  }

  private TraceFile(TraceStore input, Content content, Invocation call) {
    this.call = call;
    check = new SampleCheck(input, content, call);
    this.input = input;
    this.content = content;
    fingerprint = call.fingerprint();
    if (input.format().type() == DataFormat.Type.COMPLEX) {
      throw new Failure(
          input.name() + " is complex, and real samples are needed; sfreal takes the real part");
    }
    verticalNumber = findVertical();
    descending = Labels.isReversed(input.axis(verticalNumber));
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

  private int findVertical() {
    if (content == Content.WAVELET) {
      return input.header().rank();
    }
    for (int number = 1; number <= Math.min(3, input.header().rank()); number++) {
      Axis axis = input.axis(number);
      boolean timed = !Double.isNaN(Unit.seconds(Unit.of(axis)));
      // A model that keeps sfspike's "Time" on its first axis is no more transposed than any other.
      if (content == Content.DATA
          ? timed || Labels.says(axis, Labels.TIME)
          : Labels.says(axis, Labels.DEPTH)
              || Labels.isElevation(axis)
              || (content != Content.IMAGE && timed && !Unit.of(input.axis(1)).isEmpty())
              || (number == 1 && timed)) {
        return number;
      }
    }
    return 1;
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

  /** Reverses a trace in place. */
  public static void reverse(float[] trace) {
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
    check.accept(samples, position);
    position += samples.length;
    fingerprint.add(samples);
  }

  /** What has been found in the samples so far. */
  SampleCheck checked() {
    return check;
  }

  /** Whether any sample that has been read is not zero. */
  public boolean hasSignal() {
    return check.sawSignal;
  }

  /** Fills any null values of a model that has been read from it as planes. */
  public void fillNulls(Volume model) {
    if (check.sawNull) {
      NullFill.apply(model, (int) lateral(0).n(), name());
    }
  }

  Content content() {
    return content;
  }

  /** The headers that came with its traces, or null. */
  public @Nullable TraceStore traceHeaders() {
    return input.traceHeaders();
  }

  /** Where its lateral axes lie on the map, if it says. */
  public @Nullable Georeference reference() {
    return Georeference.of(header());
  }

  /** Whether its traces' own headers gave it its axes. */
  public boolean isMapped() {
    return input instanceof Regridded;
  }

  /** Whether those gave only line numbers. */
  public boolean isOnlyNumbered() {
    return input instanceof Regridded model && model.onlyNumbered;
  }

  /** Refuses such a file. */
  public void requirePlaced() {
    if (isOnlyNumbered()) {
      throw ModelGrid.unplaced(name(), content);
    }
  }

  /** Another file of the same kind. */
  TraceFile of(TraceStore other) {
    return new TraceFile(other, content, call);
  }

  /** Whether what is read in order goes into the name of a checkpoint. */
  public boolean namesCheckpoints() {
    return fingerprint.isWanted();
  }

  /** Whether {@link #readAt} works. */
  public boolean canSeek() {
    return isTraceOrder() && input.canSeek();
  }

  /** Any trace. It does not count toward the name of a checkpoint. */
  public void readAt(long trace, float[] samples) {
    input.seek(trace * samples.length);
    input.read(samples);
    check.accept(samples, trace * samples.length);
    if (descending) {
      reverse(samples);
    }
  }

  /** Some traces of data as another process could read them, or null if none could. */
  public @Nullable StoredTraces stored(int[] traces) {
    Ranges ranges = canSeek() ? input.ranges(traces) : null;
    return ranges == null
        ? null
        : new StoredTraces(
            ranges, traces, input, new SampleCheck.Nulls(call.arguments()), descending);
  }

  /** All its traces: in place if it can seek, and otherwise from a copy. */
  Regridded.Traces inAnyOrder(Storage storage) {
    if (canSeek()) {
      return this::readAt;
    }
    Volume copy = call.own(readTraces((int) (header().samples() / vertical().n()), storage));
    return (trace, samples) -> copy.read(trace, 0, samples, 0, samples.length);
  }

  /** The fault of a sample, by its place among the ascending depths and among the traces. */
  Failure refuse(float value, int row, int trace, String rule) {
    long before = 1, n = vertical().n();
    for (int number = 1; number < verticalNumber; number++) {
      before *= input.axis(number).n();
    }
    return check.refuse(
        value,
        trace % before + before * ((descending ? n - 1 - row : row) + n * (trace / before)),
        rule);
  }
}
