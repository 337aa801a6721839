package org.sifaka.programs.geometry;

import static org.sifaka.programs.map.TraceHeaders.CDPX;
import static org.sifaka.programs.map.TraceHeaders.DELAY;
import static org.sifaka.programs.map.TraceHeaders.GX;
import static org.sifaka.programs.map.TraceHeaders.GZ;
import static org.sifaka.programs.map.TraceHeaders.OFFSET;
import static org.sifaka.programs.map.TraceHeaders.RECORD;
import static org.sifaka.programs.map.TraceHeaders.STATE;
import static org.sifaka.programs.map.TraceHeaders.SX;
import static org.sifaka.programs.map.TraceHeaders.SZ;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.shot.Position;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.SegyInput;
import org.sifaka.programs.input.TimeBase;
import org.sifaka.programs.map.BentLine;
import org.sifaka.programs.map.Frame;
import org.sifaka.programs.map.Scatter;
import org.sifaka.programs.map.Trace;
import org.sifaka.programs.map.TraceHeaders;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.internal.segy.SegyKey;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * Traces placed by their SEG-Y headers: from the map to the model's frame, with missing ends filled
 * in.
 */
@SuppressWarnings("EnumOrdinal") // ordinals index arrays, and never leave the process
public final class HeaderLayout implements Layout {
  /** The trace headers. */
  public static final Param TFILE =
      Param.file(
          "tfile",
          "trace headers from sfsegyread, or a SEG-Y or SU file for its headers, which give each"
              + " trace its position and its start time; by default the input's own");

  /** Its parameters, with those of the frame and of SEG-Y. */
  public static final List<Param> PARAMS =
      Param.join(List.of(TFILE, Ties.XAXIS, Ties.LINE, Results.SEGY), SegyInput.PARAMS);

  /** A projection that changes an offset by a smaller share is left as it is. */
  private static final double ROUNDING = 1e-3;

  /**
   * What the job says of the traces.
   *
   * @param stack whether each trace lies at its midpoint
   * @param unit what turns the headers' lengths into the engine's
   * @param sourceZ the sources' depth, or NaN to take it from the headers
   * @param receiverZ the same for the receivers
   * @param firstTime the data's first time, in the engine's unit
   * @param history the text of the data's header; nothing if the data is to be made, and null if
   *     the headers came with it
   * @param timeBase the engine's unit of time
   */
  public record Settings(
      boolean stack,
      double unit,
      double sourceZ,
      double receiverZ,
      double firstTime,
      @Nullable String history,
      TimeBase timeBase) {}

  private final TraceHeaders headers;
  private final Settings settings;
  private final Framing framing;
  private final Frame frame;
  private final Sampling[] binAxes;
  private final Listener listener;

  /**
   * For the source and the receiver: whether a position of zero means that it was never filled in.
   */
  private final boolean[] unfilled = new boolean[2];

  private final boolean delayed;
  private final double counted;
  private Range delays = Range.at(0);
  private double farthest;

  /** Refuses or warns of whatever would misplace the traces. */
  public HeaderLayout(TraceHeaders headers, Framing framing, Settings settings, Listener listener) {
    this.headers = headers;
    this.framing = framing;
    this.settings = settings;
    this.listener = listener;
    frame = framing.reference().frame();
    binAxes = framing.bins() == null ? new Sampling[0] : framing.bins().axes();
    delayed = !(settings.timeBase.seconds() < 1);
    counted = StartTimes.counted(headers, settings, listener);
    if (!settings.stack) {
      findUnfilled();
    }
    scan();
  }

  /**
   * Reads the headers of a stack or of shots. The unit and the depths, as in {@link Settings},
   * serve only to name the job's checkpoints.
   */
  public static TraceHeaders read(
      Invocation call,
      TraceStore file,
      boolean stack,
      double unit,
      double sourceZ,
      double receiverZ) {
    TraceHeaders headers =
        SegyInput.headers(
            call,
            file,
            false,
            header -> FormatOne.add(header, unit, sourceZ, receiverZ, call.fingerprint()));
    if (stack) {
      SegyInput.respace(call.arguments(), headers);
    }
    if (!call.arguments().has(SegyInput.TUNIT)) {
      headers.requireLengths(points(headers, stack), call.console());
    }
    return headers;
  }

  static Scatter points(TraceHeaders headers, boolean stack) {
    return stack || headers.ends.isEmpty() ? headers.positions() : headers.ends;
  }

  private Scatter points() {
    return points(headers, settings.stack);
  }

  /**
   * A source at the origin is told from one that was left out by whether the offsets bear it out.
   */
  private void findUnfilled() {
    int offsets = 0, wrong = 0;
    double ratio = 0;
    for (int t = 0; t < headers.count; t++) {
      double[] v = headers.get(t);
      double distance = Math.hypot(v[GX] - v[SX], v[GX + 1] - v[SX + 1]),
          offset = Math.abs(v[OFFSET]);
      if (v[STATE] == 0 && offset != 0) {
        offsets++;
        wrong += Math.abs(distance - offset) > 1 + 0.2 * offset ? 1 : 0;
        ratio += distance / offset;
      }
    }
    boolean disagree = 2 * wrong > offsets,
        noSources = headers.sources.isEmpty(),
        noReceivers = headers.receivers.isEmpty();
    unfilled[0] = noSources ? disagree : headers.ends.isFarFromOrigin();
    unfilled[1] = noReceivers ? disagree : headers.ends.isFarFromOrigin();
    boolean fillable = disagree && framing.line() && !points().isEmpty();
    if (!fillable
        && (noReceivers
            ? noSources || offsets == 0 || disagree
            : noSources
                && (disagree
                    || (offsets == 0
                        && (headers.severalRecords || headers.ends.isFarFromOrigin()))))) {
      throw new Failure(
          headers.name
              + " gives no positions for the "
              + (noSources && noReceivers
                  ? "sources and receivers"
                  : noSources ? "sources" : "receivers")
              + "; fill in sx, sy, gx and gy"
              + (framing.line() ? ", or one end and the offset" : "")
              + ", or in SEG-Y name their bytes, as in segykeys=sx:181,gx:185");
    }
    if (disagree && !noSources && !noReceivers && !unfilled[0]) {
      listener.warn(
          headers.name
              + " puts sources and receivers "
              + Numbers.format(ratio / offsets, 3)
              + " times as far apart as its offset key says; the coordinates are used, so check "
              + scalco());
    }
  }

  private String scalco() {
    return "scalco=" + Numbers.format(headers.seen.getOrDefault(SegyKey.SCALCO, 0.0));
  }

  /**
   * Finds the delays, the traces with no position, and how the survey lies against the model's x.
   */
  private void scan() {

    int lost = 0;
    Range found = null;
    for (int t = 0; t < headers.count; t++) {
      double[] v = headers.get(t);
      Trace trace = trace(v);
      lost += v[STATE] == 0 && trace.state() != Trace.State.LIVE ? 1 : 0;
      if (trace.state() == Trace.State.LIVE) {
        found = found == null ? Range.at(trace.delay()) : found.with(Range.at(trace.delay()));
        boolean midpoints = points().equals(headers.midpoints);
        for (int at = midpoints ? CDPX : SX; at <= (midpoints ? CDPX : GX); at += 2) {
          if (framing.line() && (v[at] != 0 || v[at + 1] != 0)) {
            farthest = Math.max(farthest, Math.abs(frame.fromMap(v[at], v[at + 1])[1]));
          }
        }
      }
    }
    if (found == null) {
      throw new Failure(headers.name + " gives positions for no live trace's source and receivers");
    }
    delays = found;
    if (lost > 0) {
      listener.warn(
          lost
              + " live traces of "
              + headers.name
              + " have a position of zero, far from the rest, and are skipped");
    }
  }

  /**
   * Warns if a 2-D line strays further than some distance, in the engine's unit, from the model's
   * x.
   */
  public void checkStraight(double tolerance) {
    if (framing.line() && farthest * settings.unit > tolerance) {
      listener.warn(
          "the traces lie up to "
              + Numbers.format(farthest, 4)
              + " off the line of the image, and are projected onto it"
              + (settings.stack ? "" : " with their offsets kept")
              + "; line=n migrates them in 3-D");
    }
  }

  @Override
  public int count() {
    return headers.count;
  }

  @Override
  public Trace trace(int index) {
    return trace(headers.get(index));
  }

  private Trace trace(double[] v) {
    Trace.State state = Trace.State.values()[(int) v[STATE]];
    double[] x = new double[3], y = new double[3];
    boolean[] zero = new boolean[3];
    for (int i = 0; i < 3; i++) {
      zero[i] = v[2 * i] == 0 && v[2 * i + 1] == 0;
      double[] at =
          settings.stack || i < 2 || zero[0]
              ? frame.fromMap(v[2 * i], v[2 * i + 1])
              : new double[2];
      x[i] = at[0];
      y[i] = at[1];
    }
    boolean noSource = zero[0] && unfilled[0], noReceiver = zero[1] && unfilled[1], placed;
    if (settings.stack) {
      boolean given = !headers.midpoints.isEmpty();
      int a = given ? 2 : headers.sources.isEmpty() ? 1 : 0,
          b = given ? 2 : headers.receivers.isEmpty() ? 0 : 1;
      x[0] = x[1] = (x[a] + x[b]) / 2;
      y[0] = y[1] = (y[a] + y[b]) / 2;
      placed = !(zero[a] || zero[b]) || !points().isFarFromOrigin();
      if (framing.bins() != null) {
        double[] bin = framing.bins().of(headers.place(v, 0));
        placed = bin[0] >= 0 && bin[0] < binAxes[0].n() && bin[1] >= 0 && bin[1] < binAxes[1].n();
        x[0] = x[1] = binAxes[0].at((int) bin[0]);
        y[0] = y[1] = binAxes[1].at((int) bin[1]);
      }
    } else {
      // The offset is taken as signed along the model's x.
      placed =
          !(noSource || noReceiver)
              || (framing.line()
                  && headers.seen.containsKey(SegyKey.OFFSET)
                  && !(noSource
                      && noReceiver
                      && (headers.midpoints.isEmpty() || !headers.ends.isEmpty())));
      x[0] = !noSource ? x[0] : noReceiver ? x[2] - v[OFFSET] / 2 : x[1] - v[OFFSET];
      x[1] =
          noReceiver
              ? x[0] + v[OFFSET]
              : framing.line() && !noSource ? keepingOffset(v, x, y) : x[1];
      // A dead trace keeps its place in the spread, unless its coordinates were never filled in.
      placed &=
          state != Trace.State.DEAD || !zero[1] || (headers.receivers.isEmpty() && v[OFFSET] != 0);
    }
    double unit = settings.unit, across = framing.line() ? 0 : unit;
    return new Trace(
        placed ? state : Trace.State.SKIPPED,
        new Position(
            unit * x[0],
            across * y[0],
            Double.isNaN(settings.sourceZ) ? unit * v[SZ] : settings.sourceZ),
        new Position(
            unit * x[1],
            across * y[1],
            Double.isNaN(settings.receiverZ) ? unit * v[GZ] : settings.receiverZ),
        delayed ? v[DELAY] - counted : 0,
        (int) v[RECORD]);
  }

  /**
   * The x of a receiver on a 2-D line. Moveout depends on the true offset, which a projection
   * shortens.
   */
  private double keepingOffset(double[] v, double[] x, double[] y) {
    double along = x[1] - x[0],
        east = frame instanceof BentLine ? v[GX] - v[SX] : along,
        north = frame instanceof BentLine ? v[GX + 1] - v[SX + 1] : y[1] - y[0];
    double offset = Math.sqrt(east * east + north * north);
    return Math.abs(offset - Math.abs(along)) <= ROUNDING * (offset + points().size() / 100)
        ? x[1]
        : x[0] + Math.copySign(offset, along);
  }

  /** The frame. */
  public Framing framing() {
    return framing;
  }

  /**
   * The distance between a trace's source and its receiver, by their coordinates or else by its
   * offset key; in the headers' unit.
   */
  double offset(int index) {
    double[] v = headers.get(index);
    return headers.sources.isEmpty() || headers.receivers.isEmpty()
        ? Math.abs(v[OFFSET])
        : Math.hypot(v[GX] - v[SX], v[GX + 1] - v[SX + 1]);
  }

  /** The keys of a modelled trace, in the headers' unit: those that placed it. */
  public double[] keys(long index) {
    double[] v = headers.get((int) index), keys = new double[SegyKey.COLUMNS];
    Trace trace = trace(v);
    SegyKey[] kept = {
      SegyKey.SX,
      SegyKey.SY,
      SegyKey.GX,
      SegyKey.GY,
      SegyKey.CDPX,
      SegyKey.CDPY,
      null,
      null,
      SegyKey.OFFSET,
      null,
      null,
      SegyKey.FLDR,
      SegyKey.CDP,
      SegyKey.XLINE,
      SegyKey.ILINE
    };
    for (int i = 0; i < kept.length; i++) {
      if (kept[i] != null) {
        keys[kept[i].index] = v[i];
      }
    }
    keys[SegyKey.SELEV.index] = 0 - trace.source().z() / settings.unit;
    keys[SegyKey.GELEV.index] = 0 - trace.receiver().z() / settings.unit;
    keys[SegyKey.DELRT.index] = 1000 * (trace.state() == Trace.State.LIVE ? trace.delay() : 0);
    keys[SegyKey.TRID.index] = trace.state() == Trace.State.LIVE ? 1 : 2;
    return keys;
  }

  @Override
  public Range delays() {
    return delays;
  }

  @Override
  public String frame() {
    return "trace headers; "
        + frame.describe()
        + (framing.line()
            ? "; traces lie up to "
                + Numbers.format(Math.rint(100 * farthest) / 100)
                + " off the line"
            : "");
  }

  @Override
  public String advice() {
    return ", and the headers' " + scalco() + ", tunit= and xaxis=";
  }
}
