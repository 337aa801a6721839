package org.sifaka.programs.geometry;

import static org.sifaka.programs.geometry.TraceHeaders.CDPX;
import static org.sifaka.programs.geometry.TraceHeaders.DELAY;
import static org.sifaka.programs.geometry.TraceHeaders.GX;
import static org.sifaka.programs.geometry.TraceHeaders.GZ;
import static org.sifaka.programs.geometry.TraceHeaders.OFFSET;
import static org.sifaka.programs.geometry.TraceHeaders.RECORD;
import static org.sifaka.programs.geometry.TraceHeaders.STATE;
import static org.sifaka.programs.geometry.TraceHeaders.SX;
import static org.sifaka.programs.geometry.TraceHeaders.SZ;

import java.util.List;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.shot.Position;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.TimeBase;
import org.sifaka.programs.machine.Budget;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.RsfInput;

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
          "trace headers from sfsegyread, which give each trace its position and its start time");

  /** The unit of their lengths. */
  public static final Param TUNIT =
      Param.text(
          "tunit",
          "the unit of the headers' lengths, such as m or ft, whatever counit says; the model's by"
              + " default, or m if that is km");

  private static final Param XAXIS =
      Param.numbers(
          "xaxis",
          "E0,N0,E1,N1: the map coordinates of the model's x = 0, y = 0, and of any point along its"
              + " +x");

  /** Its parameters. */
  public static final List<Param> PARAMS = List.of(TFILE, TUNIT, XAXIS);

  /**
   * A 2-D line this near to east-west may do without xaxis=. Its eastings are then within 1% of
   * distance.
   */
  private static final double MOST_DEGREES = 8;

  /**
   * What the job says of the traces.
   *
   * @param stack whether each trace lies at its midpoint
   * @param line whether the job is 2-D, so that the traces are projected onto x
   * @param unit what turns the headers' lengths into the engine's
   * @param sourceZ the sources' depth, or NaN to take it from the headers
   * @param receiverZ the same for the receivers
   * @param firstTime the data's first time, in the engine's unit
   * @param history the text of the data's header, or nothing if the data is to be made
   * @param timeBase the engine's unit of time
   */
  public record Settings(
      boolean stack,
      boolean line,
      double unit,
      double sourceZ,
      double receiverZ,
      double firstTime,
      String history,
      TimeBase timeBase) {}

  private final TraceHeaders headers;
  private final Settings settings;
  private final MapFrame frame;
  private final boolean turned;
  private final Listener listener;

  /**
   * For the source and the receiver: whether a position of zero means that it was never filled in.
   */
  private final boolean[] unfilled = new boolean[2];

  private final boolean delayed;
  private final double counted;
  private Range delays = Range.at(0);
  private double farthest;

  /** Reads the headers, and refuses or warns of whatever would misplace the traces. */
  public HeaderLayout(Invocation call, RsfInput file, Settings settings, Budget budget) {
    this.settings = settings;
    listener = call.console();
    headers =
        new TraceHeaders(
            file, budget, header -> FormatOne.add(header, settings, call.fingerprint()), listener);
    checkUnit(call.arguments());
    turned = call.arguments().has(XAXIS);
    frame = turned ? frame(call.arguments()) : MapFrame.SAME;
    delayed = !(settings.timeBase.seconds() < 1);
    counted = StartTimes.counted(headers, settings, listener);
    if (settings.stack) {
      if (points().isEmpty()) {
        throw new Failure(
            headers.name
                + " gives no positions in cdpx and cdpy, or in sx, sy, gx and gy; fill them in, or"
                + " leave out tfile= and set the spacing with sfput");
      }
    } else {
      findUnfilled();
    }
    scan();
  }

  private MapFrame.Scatter points() {
    return (settings.stack || headers.ends.isEmpty()) && !headers.midpoints.isEmpty()
        ? headers.midpoints
        : headers.ends;
  }

  private void checkUnit(Arguments arguments) {
    int counit = headers.seen.getOrDefault(SegyKey.COUNIT, 0.0).intValue();
    if (counit != 0 && !arguments.has(TUNIT)) {
      String said =
          headers.name
              + " has counit="
              + counit
              + ", which means "
              + (counit == 2
                  ? "arc seconds"
                  : counit == 3 ? "degrees" : "degrees, minutes and seconds");
      if (points().fits(counit == 2 ? 180 * 3600 : counit == 3 ? 180 : 1_800_000)) {
        throw new Failure(
            said + "; project the coordinates first, or give tunit= if they are lengths");
      }
      listener.warn(
          said
              + ", but its coordinates are too large for that and are read as lengths; tunit=m says"
              + " so");
    }
  }

  private static MapFrame frame(Arguments arguments) {
    double[] given = arguments.numbers(XAXIS);
    double length = given.length == 4 ? Math.hypot(given[2] - given[0], given[3] - given[1]) : 0;
    if (!(length > 0)) {
      throw arguments.refuse(XAXIS, "must be four numbers, E0,N0,E1,N1, of two different points");
    }
    return new MapFrame(
        given[0], given[1], (given[2] - given[0]) / length, (given[3] - given[1]) / length);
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
    boolean fillable = disagree && settings.line && !points().isEmpty();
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
              + (settings.line ? ", or one end and the offset" : ""));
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
    MapFrame line = points().line(), across = turned ? frame : line;
    double first = Double.MAX_VALUE;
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
          if (v[at] != 0 || v[at + 1] != 0) {
            farthest = Math.max(farthest, Math.abs(across.y(v[at], v[at + 1])));
            first = Math.min(first, line.x(v[at], v[at + 1]));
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
    if (settings.line && !turned && Math.abs(line.degrees()) > MOST_DEGREES) {
      throw new Failure(
          "the line in "
              + headers.name
              + " runs "
              + Math.round(Math.abs(line.degrees()))
              + " degrees from east-west, and nothing ties it to the model; if the model's x = 0 is"
              + " at its end, give "
              + line.parameter(first, points().size()));
    }
  }

  /**
   * Warns if a 2-D line strays further than some distance, in the engine's unit, from the model's
   * x.
   */
  public void checkStraight(double tolerance) {
    if (settings.line && farthest * settings.unit > tolerance) {
      listener.warn(
          "the traces lie up to "
              + Numbers.format(farthest, 4)
              + " off "
              + (turned ? "the line that xaxis= gives" : "a straight line")
              + ", and are projected onto it");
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
      x[i] = frame.x(v[2 * i], v[2 * i + 1]);
      y[i] = frame.y(v[2 * i], v[2 * i + 1]);
    }
    boolean noSource = zero[0] && unfilled[0], noReceiver = zero[1] && unfilled[1], placed;
    if (settings.stack) {
      boolean given = !headers.midpoints.isEmpty();
      int a = given ? 2 : headers.sources.isEmpty() ? 1 : 0,
          b = given ? 2 : headers.receivers.isEmpty() ? 0 : 1;
      x[0] = x[1] = (x[a] + x[b]) / 2;
      y[0] = y[1] = (y[a] + y[b]) / 2;
      placed = !(zero[a] || zero[b]) || !points().isFarFromOrigin();
    } else {
      // The offset is taken as signed along the model's x.
      placed =
          !(noSource || noReceiver)
              || (settings.line
                  && headers.seen.containsKey(SegyKey.OFFSET)
                  && !(noSource
                      && noReceiver
                      && (headers.midpoints.isEmpty() || !headers.ends.isEmpty())));
      x[0] = !noSource ? x[0] : noReceiver ? x[2] - v[OFFSET] / 2 : x[1] - v[OFFSET];
      x[1] = noReceiver ? x[0] + v[OFFSET] : x[1];
      // A dead trace keeps its place in the spread, unless its coordinates were never filled in.
      placed &=
          state != Trace.State.DEAD || !zero[1] || (headers.receivers.isEmpty() && v[OFFSET] != 0);
    }
    double unit = settings.unit, across = settings.line ? 0 : unit;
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

  @Override
  public Range delays() {
    return delays;
  }

  /** The xaxis= whose x runs from one trace toward another, as a suggestion. */
  String frameThrough(Position a, Position b) {
    double length = Math.hypot(b.x() - a.x(), b.y() - a.y()),
        dx = (b.x() - a.x()) / length,
        dy = (b.y() - a.y()) / length,
        x = a.x() / settings.unit,
        y = a.y() / settings.unit;
    return new MapFrame(
            frame.east() + x * frame.cos() - y * frame.sin(),
            frame.north() + x * frame.sin() + y * frame.cos(),
            dx * frame.cos() - dy * frame.sin(),
            dx * frame.sin() + dy * frame.cos())
        .parameter(0, points().size());
  }

  @Override
  public String frame() {
    return "trace headers; "
        + (turned
            ? "x = 0 is at "
                + Numbers.format(frame.east())
                + " E, "
                + Numbers.format(frame.north())
                + " N, and +x is "
                + Numbers.format(frame.degrees(), 4)
                + " degrees anticlockwise from east"
            : "x is the easting" + (settings.line ? "" : " and y the northing"))
        + (settings.line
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
