package org.sifaka.programs.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Headers;
import org.sifaka.programs.map.Bins;
import org.sifaka.programs.map.Frame;
import org.sifaka.programs.map.Georeference;
import org.sifaka.programs.map.Line;
import org.sifaka.programs.map.MapFrame;
import org.sifaka.programs.map.Place;
import org.sifaka.programs.map.Steps;
import org.sifaka.programs.map.TraceHeaders;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.internal.segy.TraceStore;

/** Puts a model or an image whose traces have headers on regular axes: its bins, or its line. */
final class ModelGrid {
  private ModelGrid() {}

  /**
   * The model in its own frame. Its missing traces are interpolated, and those of an image are
   * zeros.
   */
  static TraceStore of(
      TraceStore store,
      Axis vertical,
      TraceHeaders headers,
      String unit,
      TraceFile.Content content,
      SampleCheck.Nulls nulls) {
    boolean numbered = headers.count > 1 && !(headers.positions().size() > 0);
    if (numbered && !headers.hasLines() && !headers.counts(TraceHeaders.CDP)) {
      throw unplaced(headers.name, content);
    }
    if (numbered) {
      headers.respace(headers.hasLines() ? new double[] {1, 1} : new double[] {1});
    }
    Bins bins = Bins.of(headers);
    List<Axis> axes = new ArrayList<>(List.of(vertical));
    Georeference reference = null;
    IntFunction<List<Regridded.Tap>> taps = unused -> Regridded.only(0);
    if (bins != null) {
      reference = bins.reference(unit);
      axes.addAll(
          List.of(
              axis(bins.axes()[0], "Distance", unit), axis(bins.axes()[1], "Distance y", unit)));
      int[] nodes = nodes(headers, bins);
      if (nodes.length == 0) {
        throw shared(headers, content);
      }
      taps =
          node ->
              nodes[node] >= 0
                  ? Regridded.only(nodes[node])
                  : content == TraceFile.Content.IMAGE
                      ? List.of()
                      : across(nodes, bins.nx(), node % bins.nx(), node / bins.nx());
    } else if (headers.count > 1) {
      Line line = Line.of(headers);
      if (!line.isNarrow()) {
        throw new Failure(
            "the traces of "
                + headers.name
                + " lie neither along a line nor on a grid; if its cdpx, cdpy, iline or xline are"
                + " in other bytes, name them, as in "
                + SegyInput.keysOf(content)
                + "=cdpx:73,cdpy:77");
      }
      reference = line.reference(unit);
      Frame frame = reference.frame();
      double[] x =
          line.places().stream()
              .mapToDouble(place -> frame.fromMap(place.east(), place.north())[0])
              .toArray();
      Sampling even = even(x, headers, content);
      axes.add(axis(even, "Distance", unit));
      taps = along(line.places(), x, even);
    }
    Header header =
        Headers.of(
            Georeference.noteIn(new OutputHeader("sifaka").axes(axes), numbered ? null : reference),
            store.name());
    Regridded model = new Regridded(header, store.name(), traces(store), taps, content, nulls);
    model.onlyNumbered = numbered;
    return model;
  }

  /** Traces as a cube of their crossline and inline numbers, if each has its own. */
  static TraceStore byNumbers(TraceStore store, TraceHeaders headers) {
    Bins bins = Bins.ofNumbers(headers.places());
    int[] nodes = bins == null ? new int[0] : nodes(headers, bins);
    if (bins == null || nodes.length == 0) {
      return store;
    }
    MapFrame lines = bins.nodes();
    List<Axis> axes =
        List.of(
            store.axis(1),
            new Axis(bins.nx(), lines.east(), lines.xEast(), "Crossline", ""),
            new Axis(bins.ny(), lines.north(), lines.yNorth(), "Inline", ""));
    return new Regridded(
        Headers.of(new OutputHeader("sifaka").axes(axes), store.name()),
        store.name(),
        traces(store),
        node -> nodes[node] < 0 ? List.of() : Regridded.only(nodes[node]),
        TraceFile.Content.IMAGE,
        new SampleCheck.Nulls(Float.NaN));
  }

  private static Regridded.Traces traces(TraceStore store) {
    return (trace, samples) -> {
      store.seek((long) trace * samples.length);
      store.read(samples);
    };
  }

  private static Axis axis(Sampling axis, String label, String unit) {
    return new Axis(axis.n(), axis.first(), axis.step(), label, unit);
  }

  static Failure unplaced(String name, TraceFile.Content content) {
    return new Failure(
        name
            + " gives no positions in cdpx and cdpy, and no stack shares its line numbers; give"
            + " the distance between its traces or lines, as in spacing=25, divided by the step"
            + " of any CDP or line numbers, or the bytes of its coordinates in "
            + SegyInput.keysOf(content)
            + "=");
  }

  private static Failure shared(TraceHeaders headers, TraceFile.Content content) {
    return new Failure(
        headers.name
            + " has several traces at one position, and "
            + (content == TraceFile.Content.IMAGE
                ? "an image has one; gathers are read only as RSF"
                : "a model has one; if its coordinates are wrong, give spacing=, or their bytes in"
                    + " velkeys="));
  }

  /** The live trace in each bin, or -1; nothing if two share one. */
  private static int[] nodes(TraceHeaders headers, Bins bins) {
    int[] nodes = new int[Math.multiplyExact(bins.nx(), bins.ny())];
    Arrays.fill(nodes, -1);
    for (Place place : headers.places()) {
      double[] bin = bins.of(place);
      int node = (int) (bin[1] * bins.nx() + bin[0]);
      if (!Double.isNaN(bin[0])) {
        if (nodes[node] >= 0) {
          return new int[0];
        }
        nodes[node] = place.trace();
      }
    }
    return nodes;
  }

  /**
   * Between the nearest traces of its row, or in an empty row between the nearest rows that have
   * any.
   */
  private static List<Regridded.Tap> across(int[] nodes, int nx, int x, int y) {
    return nearest(
        nodes.length / nx,
        y,
        row ->
            nearest(
                nx,
                x,
                i -> nodes[row * nx + i] < 0 ? List.of() : Regridded.only(nodes[row * nx + i])));
  }

  private static List<Regridded.Tap> nearest(int n, int at, IntFunction<List<Regridded.Tap>> taps) {
    List<Regridded.Tap> before = taps.apply(at), after = before;
    int low = at, high = at;
    while (before.isEmpty() && low > 0) {
      before = taps.apply(--low);
    }
    while (after.isEmpty() && high < n - 1) {
      after = taps.apply(++high);
    }
    return after.isEmpty() || low == high
        ? before
        : before.isEmpty()
            ? after
            : Regridded.between(before, after, (double) (at - low) / (high - low));
  }

  /**
   * Their own axis if coordinates are even but for rounding, and else one with their usual step.
   */
  private static Sampling even(double[] x, TraceHeaders headers, TraceFile.Content content) {
    int n = x.length;
    double span = x[n - 1] - x[0];
    double[] gaps =
        IntStream.range(1, n)
            .mapToDouble(i -> (x[i] - x[i - 1]) * Math.signum(span))
            .sorted()
            .toArray();
    if (n < 2 || !(gaps[0] > 0)) {
      throw shared(headers, content);
    }
    long cells =
        isEven(x) ? n - 1 : Math.min(20L * n, Math.round(Math.abs(span) / gaps[gaps.length / 4]));
    return Steps.tidy((int) (cells + 1), x[0], span / (double) cells);
  }

  private static boolean isEven(double[] x) {
    double step = (x[x.length - 1] - x[0]) / (x.length - 1);
    return IntStream.range(0, x.length).allMatch(i -> Math.abs((x[i] - x[0]) / step - i) < 0.2);
  }

  private static IntFunction<List<Regridded.Tap>> along(
      List<Place> places, double[] x, Sampling even) {
    if (isEven(x)) {
      return node -> Regridded.only(places.get(node).trace());
    }
    double[] cells = Arrays.stream(x).map(at -> (at - even.first()) / even.step()).toArray();
    return node -> {
      int found = Arrays.binarySearch(cells, node),
          i = Math.max(0, Math.min(cells.length - 2, found >= 0 ? found : -found - 2));
      return Regridded.between(
          Regridded.only(places.get(i).trace()),
          Regridded.only(places.get(i + 1).trace()),
          (node - cells[i]) / (cells[i + 1] - cells[i]));
    };
  }
}
