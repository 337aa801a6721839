package org.sifaka.programs.map;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;

/**
 * The grid of a 3-D stack or model, fitted to all of its traces.
 *
 * @param nodes the map coordinates of the bin (x, y), from (0, 0)
 * @param nx the bins along x, which crosslines count
 * @param ny the bins along y
 * @param numbers the crossline and inline numbers of the bin (x, y), or null if the traces have
 *     none
 * @param strays the traces whose coordinates are in another bin than their numbers
 */
public record Bins(MapFrame nodes, int nx, int ny, @Nullable MapFrame numbers, int strays) {
  /** A trace this many bins from a node is on it. */
  private static final double ON_NODE = 0.25;

  /** The most lines each way. More are not line numbers. */
  private static final int MOST_LINES = 1 << 17;

  /** The bins of some traces, or null if they lie along a line or on no grid. */
  public static @Nullable Bins of(TraceHeaders headers) {
    Scatter all = headers.positions();
    if (all.isEmpty() || all.breadth() < 1e-4) {
      return null;
    }
    Bins numbered = byNumbers(headers.places());
    MapFrame lattice = numbered == null ? Lattice.of(headers.places(), all) : null;
    return lattice == null ? numbered : byCoordinates(lattice, headers.places());
  }

  /** Whole numbers, with the greatest step that they all keep to. */
  private static final class Counter {
    final Set<Long> distinct = new HashSet<>();
    long least = Long.MAX_VALUE, most = Long.MIN_VALUE, step, last;

    void add(double value) {
      long number = Math.round(value);
      if ((distinct.isEmpty() || number != last)
          && distinct.size() < MOST_LINES
          && distinct.add(number)) {
        step =
            distinct.size() == 1
                ? 0
                : BigInteger.valueOf(step).gcd(BigInteger.valueOf(number - last)).longValue();
        least = Math.min(least, number);
        most = Math.max(most, number);
      }
      last = number;
    }

    long count() {
      return (most - least) / step + 1;
    }
  }

  /** A line, however it runs through a grid, meets fewer bins than it does rows and columns. */
  private static boolean coverArea(long traces, Counter i, Counter j) {
    long rows = i.distinct.size(), columns = j.distinct.size();
    return rows > 1
        && columns > 1
        && traces >= rows + columns
        && traces > 0.1 * (double) rows * (double) columns
        && Math.max(i.count(), j.count()) < MOST_LINES
        && i.count() * j.count() < 50 * Math.max(traces, 2000);
  }

  /**
   * The crossline and inline numbers of the bin (x, y), and the bins' counts; null if the numbers
   * cover no area.
   */
  public static @Nullable Bins ofNumbers(Iterable<Place> places) {
    Counter i = new Counter(), j = new Counter();
    long traces = 0;
    for (Place place : places) {
      i.add(place.xline());
      j.add(place.iline());
      traces++;
    }
    if (!coverArea(traces, i, j)) {
      return null;
    }
    MapFrame numbers =
        new MapFrame((double) i.least, (double) j.least, (double) i.step, 0, 0, (double) j.step);
    return new Bins(numbers, (int) i.count(), (int) j.count(), numbers, 0);
  }

  /** Traces whose coordinates are far out are left out of the next fit. */
  private static @Nullable Bins byNumbers(Iterable<Place> places) {
    Bins counted = ofNumbers(places);
    MapFrame nodes = null;
    double limit = Double.MAX_VALUE;
    for (int round = 0; counted != null && round < 6; round++) {
      PlaneFit fit = new PlaneFit();
      for (Place place : places) {
        double[] bin = counted.nodes.fromMap(place.xline(), place.iline());
        if (place.isOnMap() && (nodes == null || miss(nodes, bin, place) <= limit)) {
          fit.add(bin[0], bin[1], place.east(), place.north());
        }
      }
      nodes = fit.solve();
      if (nodes == null) {
        return null;
      }
      double squares = 0;
      int traces = 0, kept = 0, strays = 0;
      for (Place place : places) {
        double miss = miss(nodes, counted.nodes.fromMap(place.xline(), place.iline()), place);
        traces += place.isOnMap() ? 1 : 0;
        strays += miss > 0.5 ? 1 : 0;
        kept += miss <= limit ? 1 : 0;
        squares += miss <= limit ? miss * miss : 0;
      }
      double next = Math.max(0.5, 2.5 * Math.sqrt(squares / kept));
      if (strays == 0 || (next == 0.5 && limit == 0.5) || round == 5) {
        return strays > traces / 5
            ? null
            : new Bins(nodes, counted.nx, counted.ny, counted.numbers, strays);
      }
      limit = next;
    }
    return null;
  }

  private static double miss(MapFrame nodes, double[] bin, Place place) {
    double[] at = nodes.fromMap(place.east(), place.north());
    return Math.max(Math.abs(at[0] - bin[0]), Math.abs(at[1] - bin[1]));
  }

  private static @Nullable Bins byCoordinates(MapFrame lattice, Iterable<Place> places) {
    Counter i = new Counter(), j = new Counter();
    long traces = 0;
    for (Place place : places) {
      double[] at = lattice.fromMap(place.east(), place.north());
      if (place.isOnMap()) {
        if (!(miss(lattice, new double[] {Math.rint(at[0]), Math.rint(at[1])}, place) <= ON_NODE)) {
          return null;
        }
        i.add(at[0]);
        j.add(at[1]);
        traces++;
      }
    }
    if (!coverArea(traces, i, j) || i.step * j.step > 1) {
      return null;
    }
    double[] corner = lattice.toMap((double) i.least, (double) j.least);
    return new Bins(
        new MapFrame(
            corner[0],
            corner[1],
            lattice.xEast(),
            lattice.xNorth(),
            lattice.yEast(),
            lattice.yNorth()),
        (int) i.count(),
        (int) j.count(),
        null,
        0);
  }

  /** A trace's bin, along x and y; NaN if nothing places it. */
  public double[] of(Place place) {
    double[] at =
        numbers == null
            ? nodes.fromMap(place.east(), place.north())
            : numbers.fromMap(place.xline(), place.iline());
    return new double[] {Math.rint(at[0]), Math.rint(at[1])};
  }

  /** The cosine of the angle between its axes, without its sign. */
  public double skew() {
    return Math.abs(nodes.xEast() * nodes.yEast() + nodes.xNorth() * nodes.yNorth())
        / Math.hypot(nodes.xEast(), nodes.xNorth())
        / Math.hypot(nodes.yEast(), nodes.yNorth());
  }

  /**
   * Whether its rows and columns, either way round, stray from the axes of a frame by under some
   * share of a bin.
   */
  private boolean isAlong(Frame frame, boolean swapped, double share) {
    double[] origin = in(frame, 0, 0), x = in(frame, nx - 1, 0), y = in(frame, 0, ny - 1);
    int first = swapped ? 1 : 0, second = 1 - first;
    return Math.abs(x[second] - origin[second])
            < share * Math.abs(y[second] - origin[second]) / (ny - 1)
        && Math.abs(y[first] - origin[first])
            < share * Math.abs(x[first] - origin[first]) / (nx - 1);
  }

  /** Whether its bins are near enough to a grid along the axes of a frame. */
  public boolean isAlong(Frame frame) {
    return frame instanceof MapFrame
        && (isAlong(frame, false, 2 * ON_NODE) || isAlong(frame, true, 2 * ON_NODE));
  }

  /** The coordinates of a bin in a frame. */
  public double[] in(Frame frame, double x, double y) {
    double[] at = nodes.toMap(x, y);
    return frame.fromMap(at[0], at[1]);
  }

  private boolean isAlongMap() {
    return isAlong(MapFrame.SAME, false, 0.01);
  }

  /**
   * Its own frame: the map's if crosslines count eastings, and otherwise one that starts at its
   * first bin.
   */
  public Georeference reference(String unit) {
    double dx = axes()[0].step(), dy = axes()[1].step();
    return numbered(
        new Georeference(
            isAlongMap()
                ? MapFrame.SAME
                : new MapFrame(
                    nodes.east(),
                    nodes.north(),
                    nodes.xEast() / dx,
                    nodes.xNorth() / dx,
                    nodes.yEast() / dy,
                    nodes.yNorth() / dy),
            unit,
            null));
  }

  /** A frame of straight axes, with the line numbers of these bins if they have any. */
  public Georeference numbered(Georeference reference) {
    if (numbers == null) {
      return reference;
    }
    PlaneFit fit = new PlaneFit();
    for (int corner = 0; corner < 3; corner++) {
      double[] at = in(reference.frame(), corner & 1, corner >> 1),
          lines = numbers.toMap(corner & 1, corner >> 1);
      fit.add(at[0], at[1], lines[0], lines[1]);
    }
    return reference.with(fit.solve());
  }

  /** The x and y of its bins in its own frame. */
  public Sampling[] axes() {
    return isAlongMap()
        ? new Sampling[] {
          Steps.tidy(nx, nodes.east(), nodes.xEast()), Steps.tidy(ny, nodes.north(), nodes.yNorth())
        }
        : new Sampling[] {
          Steps.tidy(nx, 0, Math.hypot(nodes.xEast(), nodes.xNorth())),
          Steps.tidy(ny, 0, Math.hypot(nodes.yEast(), nodes.yNorth()))
        };
  }

  /** The xaxis= that lies along its rows, with every bin at an x and a y of 0 or more. */
  public String parameter() {
    double length = Math.hypot(nodes.xEast(), nodes.xNorth());
    double[] corner = nodes.toMap(0, nodes.area() > 0 ? 0 : ny - 1);
    return MapFrame.turned(corner[0], corner[1], nodes.xEast() / length, nodes.xNorth() / length)
        .parameter(0, 0, nx * length);
  }
}
