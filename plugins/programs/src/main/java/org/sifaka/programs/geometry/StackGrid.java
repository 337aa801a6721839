package org.sifaka.programs.geometry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Sinc;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Samplings;
import org.sifaka.engine.internal.acquisition.Coverage;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.input.DataExtent;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.map.Bins;
import org.sifaka.programs.map.Steps;
import org.sifaka.programs.map.Trace;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/**
 * The regular grid of a stack whose traces are placed by their headers. They may come in any order,
 * and the grid is zero where there are none. Along a 2-D line they may be unevenly spaced: a trace
 * off the grid is spread by a sinc, and weighted by the length that it stands for.
 */
public final class StackGrid {

  private final HeaderLayout layout;
  private final CommonTime time;
  private final Sampling x;
  private final Sampling y;

  /** The live traces on each node; or if they are not on nodes, the weight of each placed trace. */
  private final int[] sharing;

  private final float[] weights;
  private final boolean even;

  /** Finds the grid, in the headers' unit of length. */
  public StackGrid(HeaderLayout layout, Sampling recorded, Listener listener) {
    this.layout = layout;
    time = new CommonTime(recorded, layout.delays());
    Bins bins = layout.framing().bins();
    Sampling[] axes = bins == null ? EvenAxes.under(layout) : bins.axes();
    x = axes[0];
    y = axes[1];
    boolean cube = !layout.framing().line();
    even =
        bins != null
            || placed()
                .allMatch(
                    at -> EvenAxes.isOnNode(x, at.x(), cube) && EvenAxes.isOnNode(y, at.y(), cube));
    long placed = placed().count();
    if ((double) x.n() * y.n() > Math.min(Plane.MOST / 2, 50.0 * (double) placed)
        || (cube && (!even || (long) x.n() * y.n() < placed / 2) && bins == null)) {
      throw new Failure(
          "the traces of the stack do not lie on a grid; check cdpx, cdpy and scalco, or replace"
              + " them by the distance between "
              + (cube ? "its numbered lines, as in spacing=25,25" : "its traces, as in spacing=25")
              + ", divided by the step of any CDP or line numbers");
    }
    layout.checkStraight(x.step());
    sharing = new int[even ? x.n() * y.n() : 0];
    weights = even ? new float[0] : Coverage.cells(placed().toList(), x, Sampling.POINT);
    int[] counts = even ? countOnNodes() : shareAlongLine();
    check(counts[0], counts[1], listener);
  }

  private Stream<Trace> placedTraces() {
    return layout.traces().filter(trace -> trace.state() != Trace.State.SKIPPED);
  }

  private Stream<Position> placed() {
    return placedTraces().map(Trace::receiver);
  }

  /**
   * Counts the live traces on each node. It gives their number, and that of the nodes which have
   * any.
   */
  private int[] countOnNodes() {
    int[] counts = new int[2];
    for (int t = 0; t < layout.count(); t++) {
      Trace trace = layout.trace(t);
      if (trace.state() == Trace.State.LIVE) {
        counts[0]++;
        counts[1] += sharing[node(trace.receiver())]++ == 0 ? 1 : 0;
      }
    }
    return counts;
  }

  /**
   * The same for an uneven line. Traces at one place share it, and a dead one leaves its share to
   * the live ones.
   */
  private int[] shareAlongLine() {
    List<Trace> placed = placedTraces().toList();
    Map<Long, int[]> places = new HashMap<>();
    Function<Trace, int[]> counts =
        trace ->
            places.computeIfAbsent(
                Math.round(100 * x.index(trace.receiver().x())), unused -> new int[2]);
    placed.forEach(trace -> counts.apply(trace)[trace.state() == Trace.State.LIVE ? 0 : 1]++);
    for (int t = 0; t < weights.length; t++) {
      int[] here = counts.apply(placed.get(t));
      weights[t] = weights[t] * (here[0] + here[1]) / Math.max(1, here[0]);
    }
    return new int[] {
      places.values().stream().mapToInt(here -> here[0]).sum(),
      (int) places.values().stream().filter(here -> here[0] > 0).count()
    };
  }

  /** The weight of a trace, whose index among those that are not skipped is {@code placed}. */
  private float weight(Trace trace, int placed) {
    return even ? 1f / Math.max(1, sharing[node(trace.receiver())]) : weights[placed];
  }

  /** Warns of what a zero-offset job would change in silence. */
  private void check(int live, int places, Listener listener) {
    if (places < 0.8 * live) {
      listener.warn(
          "the "
              + live
              + " traces of the stack share "
              + places
              + " positions, and those at one position are averaged; if the positions only repeat,"
              + " as a slow GPS leaves them, give spacing="
              + Numbers.format(x.range().length() / Math.max(1, live - (double) live / places), 3)
              + " or the true distance between traces, divided by the step of any CDP numbers");
    }
    double[] offsets =
        IntStream.range(0, Math.min(layout.count(), 999))
            .mapToDouble(
                i ->
                    layout.offset(
                        (int) ((long) i * layout.count() / Math.min(layout.count(), 999))))
            .sorted()
            .toArray();
    if (offsets[offsets.length / 2] > x.spacing() / 2) {
      listener.warn(
          "the headers put sources and receivers about "
              + Numbers.format(offsets[offsets.length / 2], 3)
              + " apart, and a zero-offset program ignores that offset; unless the traces are"
              + " corrected for moveout, use sfshotmig");
    }
  }

  private int node(Position at) {
    return (y.n() == 1 ? 0 : (int) Math.rint(y.index(at.y()))) * x.n()
        + (x.n() == 1 ? 0 : (int) Math.rint(x.index(at.x())));
  }

  /** The grid's axes, labelled with a unit. */
  public Lateral lateral(String unit) {
    boolean tidy = layout.framing().reference().isLine() && even;
    Sampling along = tidy ? Steps.tidy(x.n(), x.first(), x.step()) : x;
    Axis first = new Axis(x.n(), along.first(), along.step(), "Distance", unit),
        second = new Axis(y.n(), y.first(), y.step(), "Distance y", unit);
    return new Lateral(
        List.of(), y.n() > 1 ? List.of(first, second) : List.of(first), second, List.of());
  }

  /** Refuses an image to be modelled that is not on this grid, whose lengths have some unit. */
  public void requireUnder(Grid image, Scales scales, String unit) {
    Grid own = lateral(unit).grid(image.z(), scales);
    if (!isSame(own.x(), image.x()) || !isSame(own.y(), image.y())) {
      throw new Failure(
          "tfile= places the traces on "
              + x.n()
              + " by "
              + y.n()
              + " positions over x = "
              + DataExtent.show(x.range())
              + ", and the image must have that grid to be modelled");
    }
  }

  private static boolean isSame(Sampling a, Sampling b) {
    return a.n() == b.n()
        && (a.n() == 1
            || Math.abs(b.index(a.first())) + Math.abs(b.index(a.at(a.n() - 1)) - (a.n() - 1))
                < EvenAxes.ON_NODE);
  }

  /** The time axis of the grid's traces. */
  public Sampling times() {
    return time.axis();
  }

  /**
   * Where each trace of the file lies on the engine's form of this grid; null if it is skipped. The
   * unit is that of the headers' elevations.
   */
  public List<@Nullable Position> places(Grid grid, double unit) {
    List<@Nullable Position> places = new ArrayList<>();
    for (int t = 0; t < layout.count(); t++) {
      Trace trace = layout.trace(t);
      Position at = trace.receiver();
      places.add(
          trace.state() == Trace.State.SKIPPED
              ? null
              : new Position(
                  grid.x().at(Samplings.nearest(x, at.x())),
                  grid.y().at(Samplings.nearest(y, at.y())),
                  unit * (at.z() != 0 ? at.z() : trace.source().z())));
    }
    return places;
  }

  /** Whether the headers put any trace above or below depth 0. */
  public boolean hasRelief() {
    return layout
        .traces()
        .filter(trace -> trace.state() == Trace.State.LIVE)
        .anyMatch(trace -> trace.receiver().z() != 0);
  }

  private Sinc spread(Position at) {
    return Sinc.at(even ? node(at) : x.index(at.x()));
  }

  /** Reads a file's traces onto the grid. */
  public Volume read(TraceFile input, Storage storage) {
    if (input.header().samples() / input.vertical().n() != layout.count()
        || !input.isTraceOrder()) {
      throw new Failure(
          "tfile= has "
              + layout.count()
              + " trace headers, and "
              + input.name()
              + " has "
              + input.header().samples() / input.header().axis(1).n()
              + " traces along its first axis");
    }
    Volume grid = storage.volume(x.n() * y.n(), times().n());
    float[] trace = new float[time.recorded().n()], part = new float[times().n()];
    for (int t = 0, placed = 0; t < layout.count(); t++) {
      Trace about = layout.trace(t);
      input.readTrace(trace, about.state() != Trace.State.LIVE);
      float weight = about.state() == Trace.State.SKIPPED ? 0 : weight(about, placed++);
      if (about.state() == Trace.State.LIVE) {
        float[] common = time.toCommon(trace, about.delay());
        Sinc sinc = spread(about.receiver());
        for (int k = Math.max(0, -sinc.first());
            k < Math.min(sinc.weights().length, grid.planes() - sinc.first());
            k++) {
          for (int i = 0; i < part.length; i++) {
            part[i] = weight * sinc.weights()[k] * common[i];
          }
          grid.add(sinc.first() + k, 0, part, 0, part.length);
        }
      }
    }
    return grid;
  }

  /**
   * Writes the traces of the headers from a grid. Weighted, that is the transpose of {@link #read}.
   */
  public void write(Volume grid, boolean weighted, TraceSink output) {
    float[] part = new float[times().n()];
    for (int t = 0, placed = 0; t < layout.count(); t++) {
      Trace about = layout.trace(t);
      float weight =
          about.state() == Trace.State.SKIPPED ? 0 : weighted ? weight(about, placed++) : 1;
      float[] common = new float[part.length];
      Sinc sinc =
          about.state() == Trace.State.LIVE ? spread(about.receiver()) : new Sinc(0, new float[0]);
      for (int k = Math.max(0, -sinc.first());
          k < Math.min(sinc.weights().length, grid.planes() - sinc.first());
          k++) {
        grid.read(sinc.first() + k, 0, part, 0, part.length);
        for (int i = 0; i < part.length; i++) {
          common[i] += weight * sinc.weights()[k] * part[i];
        }
      }
      TraceWriter.trace(
          time.toRecorded(
              common, about.state() == Trace.State.LIVE ? about.delay() : layout.delays().min()),
          false,
          output);
    }
  }

  /** The traces, as their headers place them. */
  public HeaderLayout layout() {
    return layout;
  }
}
