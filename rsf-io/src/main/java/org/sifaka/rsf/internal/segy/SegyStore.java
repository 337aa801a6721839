package org.sifaka.rsf.internal.segy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.RsfException;

/**
 * The traces of one or more tapes, one after another. A trace that is shorter than the longest ends
 * in zeros.
 */
final class SegyStore implements TraceStore {
  private final String name;
  private final List<Tape> tapes;
  private final KeyPlaces keys;
  private final boolean formatIsGiven, intervalIsGiven;
  private final String prefix;

  /** The first trace of each tape, and the number of all. */
  private final long[] firsts;

  private final int samples;
  private final Header header;
  private final FloatCheck floats = new FloatCheck();
  private final IdentityHashMap<Tape, Boolean> ownFloats = new IdentityHashMap<>();
  private final List<SharedFile> shared = new ArrayList<>();
  private int present;
  private long position;

  SegyStore(List<Tape> tapes, SegyOptions options) {
    this.tapes = tapes;
    Tape first = tapes.get(0);
    name = first.bytes.name + (tapes.size() > 1 ? " and the tapes after it" : "");
    keys = options.keys();
    prefix = options.prefix();
    formatIsGiven = options.format() > 0;
    intervalIsGiven = options.hasInterval();
    firsts = new long[tapes.size() + 1];
    int longest = 0;
    for (int t = 0; t < tapes.size(); t++) {
      Tape tape = tapes.get(t);
      firsts[t + 1] = firsts[t] + tape.count;
      longest = Math.max(longest, tape.samples);
      if (interval(tape) != interval(first)
          || (!tape.reel.unit.equals(first.reel.unit)
              && !tape.reel.unit.isEmpty()
              && !first.reel.unit.isEmpty())) {
        throw new RsfException(
            tape.bytes.name
                + " has "
                + describe(tape)
                + ", and "
                + first.bytes.name
                + " has "
                + describe(first)
                + "; migrate them apart and add the images");
      }
      tape.bytes.rest();
    }
    samples = longest;
    header =
        new Header(
            "n1="
                + samples
                + " "
                + verticalAxis(first)
                + "\nn2="
                + firsts[tapes.size()]
                + " d2=1 o2=0 label2=Trace\ndata_format=native_float",
            name);
  }

  private static String describe(Tape tape) {
    return "an interval of "
        + Numbers.format(interval(tape))
        + (tape.reel.unit.isEmpty() ? "" : " and lengths in " + tape.reel.unit);
  }

  /** In microseconds: the binary header's, or else the first trace's. */
  private static double interval(Tape tape) {
    int own = tape.firstInterval();
    return tape.reel.interval > 0 ? tape.reel.interval : own;
  }

  /**
   * SU keeps the floats d1, f1, d2 and f2 (0 to 3) where SEG-Y has cdpx to xline. Gives NaN for
   * bytes that are no such float.
   */
  private static double ownFloat(Tape tape, int which) {
    ByteBuffer first = tape.header(0, 0);
    float value = first.getFloat(first.position() + SegyKey.CDPX.first - 1 + Float.BYTES * which);
    return tape.reel.seismicUnix
            && (value == 0 || (Math.abs(value) > 1e-6 && Math.abs(value) < 1e8))
        ? Double.parseDouble(Float.toString(value))
        : Double.NaN;
  }

  private String verticalAxis(Tape tape) {
    double[] first = new double[SegyKey.COLUMNS];
    readKeys(0, first);
    double interval = interval(tape),
        delay = SegyKey.DELRT.of(first) * SegyKey.TSCALAR.scalar(first);
    // SU marks depth traces with a trid of 130, but its migrations only put their step in d1.
    boolean depth =
        tape.reel.depth
            || (tape.reel.seismicUnix
                && (SegyKey.TRID.of(first) == 130 || (interval > 0 && ownFloat(tape, 0) >= 1)));
    if ((interval == 0 || depth) && ownFloat(tape, 0) > 0 && Double.isFinite(ownFloat(tape, 1))) {
      return axis(ownFloat(tape, 0), ownFloat(tape, 1), depth ? "Depth" : "", "");
    }
    return depth
        ? axis(interval / 1e3, delay, "Depth", tape.reel.unit)
        : tape.reel.nanoseconds || (interval > 0 && interval < 1)
            ? axis(interval * 1e3, tape.reel.nanoseconds ? delay : delay * 1e6, "Time", "ns")
            : axis(interval / 1e6, delay / 1e3, "Time", "s");
  }

  private static String axis(double step, double origin, String label, String unit) {
    return "d1="
        + Numbers.format(step)
        + " o1="
        + Numbers.format(origin)
        + " label1=\""
        + label
        + "\" unit1=\""
        + unit
        + "\"";
  }

  /** The tape of a trace, which becomes the present one. */
  private Tape tapeOf(long trace) {
    if (trace < firsts[present] || trace >= firsts[present + 1]) {
      tapes.get(present).bytes.rest();
      int found = Arrays.binarySearch(firsts, trace);
      present = found >= 0 ? found : -found - 2;
    }
    return tapes.get(present);
  }

  private void readKeys(long trace, double[] column) {
    Tape tape = tapeOf(trace);
    int standard =
        tape.reel.seismicUnix && hasOwnFloats(tape) ? SegyKey.CDPX.first - 1 : Tape.HEADER;
    keys.read(tape.header(trace - firsts[present], 0), standard, column);
    if (tape.reel.extensions > 0) {
      ByteBuffer extension = tape.header(trace - firsts[present], 1);
      String label =
          Ebcdic.read(extension.duplicate().position(extension.position() + Tape.HEADER - 8), 8);
      if (label.equals("SEG00001") || label.trim().isEmpty()) {
        keys.extend(extension, column);
      }
    }
  }

  /** An SU file that was SEG-Y may have kept its cdpx and its line numbers. */
  private boolean hasOwnFloats(Tape tape) {
    if (!ownFloats.containsKey(tape)) {
      ownFloats.put(
          tape,
          ownFloat(tape, 0) >= 0
              && Double.isFinite(ownFloat(tape, 2))
              && (ownFloat(tape, 0) > 0 || ownFloat(tape, 2) != 0));
    }
    return Boolean.TRUE.equals(ownFloats.get(tape));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public long remaining() {
    return firsts[tapes.size()] * samples - position;
  }

  @Override
  public boolean canSeek() {
    return true;
  }

  @Override
  public void seek(long value) {
    position = value;
  }

  @Override
  public void read(float[] target) {
    if (target.length > remaining()) {
      throw new RsfException(name + " has fewer samples than were asked for");
    }
    for (int done = 0; done < target.length; ) {
      Tape tape = tapeOf(position / samples);
      long trace = position / samples - firsts[present];
      int first = (int) (position % samples),
          count = Math.min(target.length - done, samples - first),
          held = Math.max(0, Math.min(count, tape.length(trace) - first));
      if (held > 0) {
        ByteBuffer bytes = tape.samples(trace, first, held);
        if (present == 0 && isInDoubt()) {
          floats.note(bytes, held);
        }
        tape.reel.format.read(bytes, target, done, held);
      }
      Arrays.fill(target, done + held, done + count, 0);
      done += count;
      position += count;
    }
  }

  @Override
  public @Nullable Ranges ranges(int[] traces) {
    for (Tape tape : tapes.subList(shared.size(), tapes.size())) {
      SharedFile file = SharedFile.of(tape.bytes.location, tape.reel.format, tape.reel.order);
      if (file == null) {
        return null;
      }
      shared.add(file);
    }
    Ranges ranges = new Ranges(shared, traces.length);
    for (int t = 0; t < traces.length; t++) {
      Tape tape = tapeOf(traces[t]);
      long own = traces[t] - firsts[present];
      ranges.set(t, present, tape.samplesAt(own), tape.length(own));
    }
    return ranges;
  }

  private boolean isInDoubt() {
    Reel reel = tapes.get(0).reel;
    return !formatIsGiven
        && !reel.seismicUnix
        && (reel.format == SampleFormat.IBM
            || reel.format == SampleFormat.IEEE
            || reel.format == SampleFormat.INT);
  }

  @Override
  public List<String> warnings() {
    List<String> all = new ArrayList<>();
    Reel reel = tapes.get(0).reel;
    SampleFormat other = isInDoubt() ? floats.instead(reel.format) : null;
    if (other != null) {
      all.add(
          name
              + " says at byte 3225 that its samples are "
              + reel.format
              + ", and they look like "
              + other
              + "; if they are, give "
              + prefix
              + "format="
              + other.code
              + ", and if not, "
              + prefix
              + "format="
              + reel.format.code);
    }
    int own = tapes.get(0).firstInterval();
    if (!intervalIsGiven
        && own > 0
        && reel.interval >= 1
        && reel.interval <= Character.MAX_VALUE
        && Math.abs(own - reel.interval) >= 1) {
      all.add(
          name
              + " gives an interval of "
              + Numbers.format(reel.interval)
              + " in its binary header, which is used, and of "
              + own
              + " in its traces; if those are right, give "
              + (prefix.equals("vel")
                  ? "veldz=" + Numbers.format(own / 1e3)
                  : "segydt=" + own + "us"));
    }
    if (reel.hasLayout) {
      all.add(
          name
              + " describes its own trace headers in a layout stanza, which is not applied; name"
              + " any key that it moves in "
              + prefix
              + "keys=");
    }
    return all;
  }

  @Override
  public TraceStore traceHeaders() {
    return new Keys();
  }

  @Override
  public void close() {
    tapes.forEach(tape -> tape.bytes.close());
  }

  /**
   * The keys, a whole column at a time. Its header has the unit of their lengths, and any positions
   * that SU gives by f2 and d2.
   */
  private final class Keys implements TraceStore {
    private final Header axes;
    private long trace;

    Keys() {
      Tape first = tapes.get(0);
      boolean spaced =
          first.reel.seismicUnix
              && hasOwnFloats(first)
              && ownFloat(first, 2) != 0
              && Double.isFinite(ownFloat(first, 3));
      axes =
          new Header(
              "n1="
                  + SegyKey.COLUMNS
                  + " n2="
                  + firsts[tapes.size()]
                  + " label2=Trace "
                  + Stores.LENGTH_UNIT
                  + "=\""
                  + first.reel.unit
                  + "\""
                  + (spaced
                      ? " "
                          + Stores.POSITIONS
                          + "="
                          + Numbers.format(ownFloat(first, 3))
                          + ","
                          + Numbers.format(ownFloat(first, 2))
                      : "")
                  + (ownFloat(first, 0) > 0
                          && Double.isFinite(ownFloat(first, 1))
                          && Math.abs(1e6 * ownFloat(first, 0) - interval(first)) > 1
                      ? " "
                          + Stores.DEPTHS
                          + "="
                          + Numbers.format(ownFloat(first, 1))
                          + ","
                          + Numbers.format(ownFloat(first, 0))
                      : ""),
              name);
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public Header header() {
      return axes;
    }

    @Override
    public long remaining() {
      return (firsts[tapes.size()] - trace) * SegyKey.COLUMNS;
    }

    @Override
    public boolean canSeek() {
      return true;
    }

    @Override
    public void seek(long value) {
      trace = value / SegyKey.COLUMNS;
    }

    @Override
    public void read(double[] column) {
      readKeys(trace++, column);
    }

    @Override
    public void read(float[] column) {
      double[] whole = new double[column.length];
      read(whole);
      for (int i = 0; i < whole.length; i++) {
        column[i] = (float) whole[i];
      }
    }
  }
}
