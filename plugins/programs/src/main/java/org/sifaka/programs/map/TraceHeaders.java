package org.sifaka.programs.map;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.run.Listener;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.machine.Budget;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.internal.segy.SegyKey;
import org.sifaka.rsf.internal.segy.Stores;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * A file's trace headers, read once. What places a trace is kept in a volume that goes to scratch
 * if it is large, so memory does not grow with the survey. Keys that bear on a trace's place or
 * time and cannot be honoured are named in a warning.
 */
@SuppressWarnings("EnumOrdinal") // ordinals index arrays, and never leave the process
public final class TraceHeaders {
  /** What is kept of a trace, with its scalars applied and in the headers' own units. */
  public static final int SX = 0,
      SY = 1,
      GX = 2,
      GY = 3,
      CDPX = 4,
      CDPY = 5,
      SZ = 6,
      GZ = 7,
      OFFSET = 8,
      DELAY = 9,
      STATE = 10,
      RECORD = 11,
      CDP = 12,
      XLINE = 13,
      ILINE = 14;

  private static final int VALUES = 15, TRACES_A_PLANE = 512;

  /** Each value is two floats, since map coordinates need more digits than one has. */
  private static final int FLOATS = 2 * VALUES;

  private static final List<SegyKey> NOT_APPLIED =
      List.of(
          SegyKey.SSTAT, SegyKey.GSTAT, SegyKey.TSTAT, SegyKey.LAGA, SegyKey.LAGB, SegyKey.TRWF);

  public final String name;
  public final int count;

  /** The unit of their lengths, if their file names one. */
  public final String unit;

  /**
   * Whether they are those of a model or an image, all of whose traces count unless they are dead.
   */
  private final boolean gridded;

  /** The live traces' positions that are not zero. */
  public final Scatter sources = new Scatter(), receivers = new Scatter(), ends = new Scatter();

  public Scatter midpoints = new Scatter();

  /** The first value of each key that is not zero in a live trace. */
  public final Map<SegyKey, Double> seen = new EnumMap<>(SegyKey.class);

  /** The first trace's delrt in seconds, which sfsegyread puts into o1. */
  public double firstDelay;

  public boolean severalRecords;
  public boolean delaysDiffer;
  private int live;

  /** What replaces the coordinates, from a trace's values and its index. */
  private @Nullable ObjIntConsumer<double[]> respaced;

  private final Volume kept;
  private final float[] cached = new float[FLOATS * TRACES_A_PLANE];
  private final BitSet kinds = new BitSet();
  private int cachedPlane = -1;
  private int last = -1;

  /** Reads them, and shows each to a reader of its own. */
  public TraceHeaders(
      TraceStore file,
      boolean gridded,
      Budget budget,
      Consumer<double[]> reader,
      Listener listener) {
    name = file.name();
    unit = file.header().getName(Stores.LENGTH_UNIT);
    this.gridded = gridded;
    long keys = file.axis(1).n();
    if (keys <= SegyKey.GY.index
        || keys > 1000
        || file.remaining() / keys > Integer.MAX_VALUE
        || file.format().type() == DataFormat.Type.COMPLEX) {
      throw new Failure(
          name
              + " is not a trace-header file: it has n1="
              + keys
              + ", and sfsegyread's tfile= has a column of 91 keys for each trace");
    }
    count = (int) (file.remaining() / keys);
    kept = budget.table((count - 1) / TRACES_A_PLANE + 1, cached.length);
    double[] header = new double[(int) keys];
    SegyKey[] all = SegyKey.values();
    for (int trace = 0; trace < count; trace++) {
      file.read(header);
      for (SegyKey key : all) {
        if (!(Math.abs(key.of(header)) < 1e15)) {
          throw new Failure(
              name
                  + ": "
                  + Param.word(key)
                  + " of trace "
                  + trace
                  + " (from 0) is not a finite number of a size that SEG-Y allows");
        }
      }
      reader.accept(header);
      double[] values = values(header);
      firstDelay = trace == 0 ? SegyKey.DELRT.of(header) / 1000 : firstDelay;
      if (values[STATE] == Trace.State.LIVE.ordinal()) {
        note(header, values, all, trace);
      }
      for (int i = 0, at = FLOATS * (trace % TRACES_A_PLANE); i < VALUES; i++, at += 2) {
        cached[at] = (float) values[i];
        cached[at + 1] = (float) (values[i] - cached[at]);
      }
      if (trace % TRACES_A_PLANE == TRACES_A_PLANE - 1 || trace == count - 1) {
        kept.write(trace / TRACES_A_PLANE, 0, cached, 0, cached.length);
      }
    }
    report(listener);
    double[] own = file.header().getDoubles(Stores.POSITIONS);
    if (own.length == 2 && ends.isEmpty()) {
      respace(
          (v, trace) -> {
            v[CDPX] = own[0] + own[1] * trace;
            v[CDPY] = 0;
          });
    }
  }

  /**
   * Replaces the coordinates by steps: for each crossline and inline if there are two, else for
   * each CDP number or trace. Number 1 is at 0.
   */
  public void respace(double... steps) {
    boolean byCdp = counts(CDP);
    respace(
        (v, trace) -> {
          v[CDPX] = steps[0] * (steps.length > 1 ? v[XLINE] - 1 : byCdp ? v[CDP] - 1 : trace);
          v[CDPY] = steps.length > 1 ? steps[1] * (v[ILINE] - 1) : 0;
        });
  }

  private void respace(ObjIntConsumer<double[]> rule) {
    respaced = rule;
    midpoints = new Scatter();
    for (int t = 0; t < count; t++) {
      double[] v = get(t);
      midpoints.add(v[CDPX], v[CDPY]);
    }
  }

  /** Whether one of the values changes from each trace to the next. */
  public boolean counts(int value) {
    return count > 1 && IntStream.range(1, count).allMatch(t -> get(t - 1)[value] != get(t)[value]);
  }

  /** Whether its traces are one numbered inline or crossline of a 3-D survey. */
  public boolean isOneOfLines() {
    return (counts(XLINE) && !counts(ILINE) && (get(0)[ILINE] > 1 || !counts(CDP)))
        || (counts(ILINE) && !counts(XLINE) && get(0)[XLINE] > 0);
  }

  /** Whether the line numbers cover an area. */
  public boolean hasLines() {
    return Bins.ofNumbers(places()) != null;
  }

  /** The positions of a stack's traces: their cdpx and cdpy, or else their ends. */
  public Scatter positions() {
    return midpoints.isEmpty() ? ends : midpoints;
  }

  /** The traces of a stack or a model that have a place in it. */
  public Iterable<Place> places() {
    return () -> new Places(this, !gridded);
  }

  /** The place of a trace with some values. Zeros far from the other traces are no position. */
  public Place place(double[] v, int trace) {
    int a = !midpoints.isEmpty() ? CDPX : sources.isEmpty() ? GX : SX,
        b = !midpoints.isEmpty() ? CDPX : receivers.isEmpty() ? SX : GX;
    boolean zero = (v[a] == 0 && v[a + 1] == 0) || (v[b] == 0 && v[b + 1] == 0);
    double lost = zero && (positions().isEmpty() || positions().isFarFromOrigin()) ? Double.NaN : 0;
    return new Place(
        trace,
        (v[a] + v[b]) / 2 + lost,
        (v[a + 1] + v[b + 1]) / 2 + lost,
        v[XLINE],
        v[ILINE],
        v[CDP]);
  }

  /**
   * trid 2 and 3 are dead and dummy; 4 to 10 and 18 to 22 are time breaks, sweeps, signatures and
   * the like; 23 to 41 are tables, depth traces, fields and rotations.
   */
  private Trace.State state(double trid) {
    return trid == 2 || trid == 3
        ? Trace.State.DEAD
        : !gridded && ((trid >= 4 && trid <= 10) || (trid >= 18 && trid <= 41))
            ? Trace.State.SKIPPED
            : Trace.State.LIVE;
  }

  private double[] values(double[] header) {
    double lateral = SegyKey.SCALCO.scalar(header),
        vertical = SegyKey.SCALEL.scalar(header),
        time = SegyKey.TSCALAR.scalar(header);

    return new double[] {
      lateral * SegyKey.SX.of(header),
      lateral * SegyKey.SY.of(header),
      lateral * SegyKey.GX.of(header),
      lateral * SegyKey.GY.of(header),
      lateral * SegyKey.CDPX.of(header),
      lateral * SegyKey.CDPY.of(header),
      vertical * (SegyKey.SDEPTH.of(header) - SegyKey.SELEV.of(header)),
      0 - vertical * SegyKey.GELEV.of(header),
      SegyKey.OFFSET.of(header),
      time * SegyKey.DELRT.of(header) / 1000,
      state(SegyKey.TRID.of(header)).ordinal(),
      SegyKey.FLDR.of(header),
      SegyKey.CDP.of(header),
      SegyKey.XLINE.of(header),
      SegyKey.ILINE.of(header)
    };
  }

  private void note(double[] header, double[] values, SegyKey[] all, int trace) {
    live++;
    delaysDiffer |= SegyKey.DELRT.of(header) / 1000 != firstDelay;
    for (int at = SX; at <= CDPX; at += 2) {
      if (values[at] != 0 || values[at + 1] != 0) {
        (at == SX ? sources : at == GX ? receivers : midpoints).add(values[at], values[at + 1]);
        if (at != CDPX) {
          ends.add(values[at], values[at + 1]);
        }
      }
    }
    for (SegyKey key : all) {
      double value = key.of(header);
      Double before =
          value == 0 || (key == SegyKey.COUNIT && (value < 2 || value > 4))
              ? null
              : seen.putIfAbsent(key, value);
      severalRecords |= key == SegyKey.FLDR && before != null && before != value;
      if (key == SegyKey.DT && before != null && before != value) {
        throw new Failure(
            name
                + ": trace "
                + trace
                + " (from 0) has dt="
                + Numbers.format(value)
                + " and an earlier one dt="
                + Numbers.format(before)
                + "; resample the traces to one interval");
      }
    }
    double trid = SegyKey.TRID.of(header);
    kinds.set(trid >= 12 && trid <= Short.MAX_VALUE ? (int) trid : 11);
  }

  private void report(Listener listener) {
    if (live == 0) {
      throw new Failure(
          name
              + " marks every trace as dead, auxiliary or not seismic, in trid; if they are to be"
              + " used, set trid=1 with sfheadermath, or in SEG-Y give segykeys=trid:239"
              + (gridded ? ", or for a model velkeys=trid:239" : "")
              + ", with any other keys");
    }
    if (gridded) {
      return;
    }
    if (kinds.cardinality() > 1) {
      listener.warn(
          name
              + " mixes sensor components, trid "
              + kinds
              + " with 11 for pressure, and all are migrated together; select one with"
              + " sfheaderwindow");
    }
    StringJoiner ignored = new StringJoiner(", ");
    for (SegyKey key : NOT_APPLIED) {
      if (seen.containsKey(key)) {
        ignored.add(Param.word(key));
      }
    }
    if (ignored.length() > 0) {
      listener.warn(
          name
              + " sets "
              + ignored
              + ": statics, lags and trace weights are neither applied nor undone, so each trace is"
              + " taken as it was recorded at its own elevation");
    }
    if (seen.containsKey(SegyKey.GDEL) || seen.containsKey(SegyKey.SDEL)) {
      listener.warn(
          name
              + " sets a datum in gdel or sdel, which is not used; depths come from gelev, selev"
              + " and sdepth, or from gz= and sz=");
    }
  }

  /** What is kept of a trace. Traces that are asked for in order are read many at a time. */
  public synchronized double[] get(int trace) {
    int plane = trace / TRACES_A_PLANE, at = FLOATS * (trace % TRACES_A_PLANE);
    if (plane != cachedPlane) {
      cachedPlane = trace == last + 1 ? plane : -1;
      kept.read(
          plane,
          cachedPlane < 0 ? at : 0,
          cached,
          cachedPlane < 0 ? at : 0,
          cachedPlane < 0 ? FLOATS : cached.length);
    }
    last = trace;
    double[] values = new double[VALUES];
    for (int i = 0; i < VALUES; i++) {
      values[i] = (double) cached[at + 2 * i] + cached[at + 2 * i + 1];
    }
    if (respaced != null) {
      respaced.accept(values, trace);
    }
    return values;
  }

  /** Refuses coordinates that counit gives as angles, unless they are too large for that. */
  public void requireLengths(Scatter points, Listener listener) {
    int counit = seen.getOrDefault(SegyKey.COUNIT, 0.0).intValue();
    if (counit != 0 && respaced == null) {
      String said =
          name
              + " has counit="
              + counit
              + ", which means "
              + (counit == 2
                  ? "arc seconds"
                  : counit == 3 ? "degrees" : "degrees, minutes and seconds");
      if (points.fits(counit == 2 ? 180 * 3600 : counit == 3 ? 180 : 1_800_000)) {
        throw new Failure(
            said + "; project the coordinates first, or if they are lengths give tunit=m");
      }
      listener.warn(
          said
              + ", but its coordinates are too large for that and are read as lengths; tunit=m says"
              + " so");
    }
  }
}
