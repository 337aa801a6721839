package org.sifaka.programs.geometry;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.shot.Position;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.input.Labels;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.map.Georeference;
import org.sifaka.programs.map.MapFrame;
import org.sifaka.programs.map.Trace;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.internal.segy.SegyKey;

/** The SEG-Y keys of the traces of a file on regular axes. */
final class RegularKeys {
  private final Header header;
  private final Georeference map;

  /** The unit of the file's axes that name none. */
  private final String unit;

  RegularKeys(Header header, Georeference map, String unit) {
    this.header = header;
    this.map = map;
    this.unit = unit;
  }

  private double scale(Axis axis) {
    return Unit.ratio(Unit.ofLength(axis).isEmpty() ? unit : Unit.of(axis), map.unit());
  }

  private void put(double[] keys, SegyKey east, double x, double y) {
    double[] at = map.frame().toMap(x, y);
    keys[east.index] = at[0];
    keys[east.index + 1] = at[1];
  }

  private double[] at(double x, double y, double xline, double iline, double cdp) {
    double[] keys = new double[SegyKey.COLUMNS];
    keys[SegyKey.TRID.index] = 1;
    put(keys, SegyKey.CDPX, x, y);
    keys[SegyKey.XLINE.index] = xline;
    keys[SegyKey.ILINE.index] = iline;
    keys[SegyKey.CDP.index] = cdp;
    return keys;
  }

  /** The survey's crossline and inline numbers of a point, if they are whole there. */
  private double @Nullable [] lines(double x, double y) {
    double[] lines = map.lines() == null ? null : map.lines().toMap(x, y);
    return lines != null
            && Math.abs(Math.IEEEremainder(lines[0], 1)) < 0.25
            && Math.abs(Math.IEEEremainder(lines[1], 1)) < 0.25
        ? lines
        : null;
  }

  /**
   * A section or a cube, on the survey's own lines if it lies on them. Further sections are inlines
   * in 2-D, and offsets in 3-D.
   */
  LongFunction<double[]> ofGrid() {
    int number =
        header.axis(2).n() == 1
                && header.rank() > 2
                && (header.rank() > 3
                    || Unit.ofLength(header.axis(2)).isEmpty()
                    || Labels.says(header.axis(2), Set.of("offset")))
            ? 3
            : 2;
    Axis along = header.axis(number), third = header.axis(number + 1);
    boolean sections =
        third.n() > 1
            && (map.isLine()
                || Lateral.countsSections(along, third)
                || Labels.says(third, Set.of("depth")));
    Sampling x = TraceFile.sampling(along, scale(along)),
        y = sections ? Sampling.POINT : TraceFile.sampling(third, scale(third));
    boolean numbered =
        IntStream.range(0, x.n()).allMatch(i -> lines(x.at(i), y.first()) != null)
            && IntStream.range(0, y.n()).allMatch(j -> lines(x.first(), y.at(j)) != null)
            && areApart(x, y, 1, 0)
            && areApart(x, y, 0, 1);
    return trace -> {
      int i = (int) (trace % x.n()), j = (int) (trace / x.n() % y.n());
      long section = trace / x.n() / y.n();
      double[] lines =
          numbered
              ? Objects.requireNonNull(map.lines()).toMap(x.at(i), y.at(j))
              : new double[] {i + 1, j + 1};
      double[] keys =
          at(
              x.at(i),
              y.at(j),
              lines[0],
              lines[1] + (y.n() == 1 ? (double) section : 0),
              y.n() == 1 ? lines[0] : (double) j * x.n() + i + 1);
      keys[SegyKey.OFFSET.index] = y.n() == 1 ? 0 : (double) section;
      put(keys, SegyKey.SX, x.at(i), y.at(j));
      put(keys, SegyKey.GX, x.at(i), y.at(j));
      return keys;
    };
  }

  /** Whether neighbours have different numbers. */
  private boolean areApart(Sampling x, Sampling y, int i, int j) {
    MapFrame lines = Objects.requireNonNull(map.lines());
    double[] a = lines.toMap(x.first(), y.first()), b = lines.toMap(x.at(i), y.at(j));
    return i >= x.n() || j >= y.n() || Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) > 0.5;
  }

  /** Whether it holds gathers, or a trace for each of them. */
  boolean areGathers() {
    return header.has("gatherx")
        && (Labels.says(header.axis(2), Set.of("offset", "angle", "lag", "ratio", "gather"))
            || header.getName("label").equals("Velocity ratio"));
  }

  /**
   * Each gather is a CDP. Its lags or angles are in the offset key, times a power of ten that makes
   * them whole.
   */
  LongFunction<double[]> ofGathers(List<String> text) {
    boolean single = header.getName("label").equals("Velocity ratio");
    Axis lags = single ? new Axis(1, 0, 1) : header.axis(2), position = header.axis(single ? 2 : 3);
    double[] x =
        position.label().equals("Gather")
            ? header.getDoubles("gatherx")
            : LongStream.range(0, position.n()).mapToDouble(position::at).toArray();
    double[] y = header.has("gathery") ? header.getDoubles("gathery") : new double[x.length];
    if (x.length != position.n() || y.length != position.n()) {
      throw new Failure(
          "a header keeps the places of only some 80 gathers that are not evenly spaced along a"
              + " line; write fewer at a time as SEG-Y");
    }
    int digits = 0;
    while (digits < 6
        && Math.abs(Math.IEEEremainder(lags.d() * Math.pow(10, digits), 1))
                + Math.abs(Math.IEEEremainder(lags.o() * Math.pow(10, digits), 1))
            > 1e-3 * Math.min(1, Math.abs(lags.d()) * Math.pow(10, digits))) {
      digits++;
    }
    double factor = Math.pow(10, digits), scale = scale(position);
    text.add(
        "GATHERS: THE OFFSET KEY IS "
            + Numbers.format(factor)
            + " TIMES THE "
            + (lags.label() + " " + lags.unit()).toUpperCase(Locale.ROOT));
    boolean numbered =
        IntStream.range(0, x.length).allMatch(g -> lines(scale * x[g], scale * y[g]) != null);
    return trace -> {
      int g = (int) (trace / lags.n() % x.length);
      double[] lines =
          numbered
              ? Objects.requireNonNull(lines(scale * x[g], scale * y[g]))
              : new double[] {g + 1, 1};
      double[] keys =
          at(
              scale * x[g],
              scale * y[g],
              lines[0],
              lines[1],
              header.has("gathery") ? g + 1 : lines[0]);
      keys[SegyKey.OFFSET.index] = factor * lags.at(trace % lags.n());
      return keys;
    };
  }

  /**
   * Each shot is a field record and an inline, and its channels count crosslines. The depths are in
   * the unit of its axes.
   */
  LongFunction<double[]> ofShots(double sourceZ, double receiverZ) {
    boolean cube =
        header.rank() > 3
            || (header.axis(3).n() > 1
                && Labels.says(header.axis(3), Set.of("offset", "receiver")));
    List<Axis> axes =
        IntStream.range(2, cube ? 6 : 4)
            .mapToObj(header::axis)
            .map(
                axis ->
                    new Axis(
                        axis.n(),
                        axis.o() * scale(axis),
                        axis.d() * scale(axis),
                        axis.label().replaceAll("[(\\[].*", ""),
                        ""))
            .toList();
    RegularLayout layout =
        new RegularLayout(
            axes,
            new Scales(1, 1, 1),
            sourceZ * scale(header.axis(2)),
            receiverZ * scale(header.axis(2)),
            Listener.DEAF);
    long channels = axes.get(0).n() * (cube ? axes.get(1).n() : 1);
    return index -> {
      Trace trace = layout.trace((int) index);
      Position source = trace.source(), receiver = trace.receiver();
      long shot = index / channels + 1;
      double[] keys =
          at(
              (source.x() + receiver.x()) / 2,
              (source.y() + receiver.y()) / 2,
              (double) (index % channels + 1),
              (double) shot,
              0);
      put(keys, SegyKey.SX, source.x(), source.y());
      put(keys, SegyKey.GX, receiver.x(), receiver.y());
      keys[SegyKey.FLDR.index] = (double) shot;
      keys[SegyKey.OFFSET.index] =
          Math.copySign(
              Math.hypot(receiver.x() - source.x(), receiver.y() - source.y()),
              receiver.x() - source.x());
      keys[SegyKey.SELEV.index] = 0 - source.z();
      keys[SegyKey.GELEV.index] = 0 - receiver.z();
      return keys;
    };
  }
}
