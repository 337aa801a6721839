package org.sifaka.programs.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Sinc;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Samplings;
import org.sifaka.engine.internal.acquisition.Coverage;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.input.DataExtent;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.RsfOutput;

/**
 * The regular grid of a stack whose traces are placed by their headers. They may come in any order,
 * and the grid is zero where there are none. Along a 2-D line they may be unevenly spaced: a trace
 * off the grid is spread by a sinc, and weighted by the length that it stands for.
 */
public final class StackGrid {
  /** A trace this many cells from a node is on it, as it would be but for rounded coordinates. */
  private static final double ON_NODE = 0.12;

  private final HeaderLayout layout;
  private final CommonTime time;
  private final Sampling x;
  private final Sampling y;
  private final float[] weights;
  private final boolean even;

  /** Finds the grid, in the headers' unit of length. */
  public StackGrid(HeaderLayout layout, boolean cube, Sampling recorded) {
    this.layout = layout;
    time = new CommonTime(recorded, layout.delays());
    List<Position> placed = new ArrayList<>();
    BitSet live = new BitSet();
    for (int t = 0; t < layout.count(); t++) {
      if (layout.trace(t).state() != Trace.State.SKIPPED) {
        live.set(placed.size(), layout.trace(t).state() == Trace.State.LIVE);
        placed.add(layout.trace(t).receiver());
      }
    }
    double[] steps =
        IntStream.range(1, placed.size())
            .mapToDouble(
                t ->
                    Math.hypot(
                        placed.get(t).x() - placed.get(t - 1).x(),
                        placed.get(t).y() - placed.get(t - 1).y()))
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    if (steps.length == 0) {
      throw new Failure(
          "the trace headers put every trace of the stack at one place; check cdpx, cdpy and"
              + " scalco");
    }
    double near = cube ? 0.25 * steps[Math.min(steps.length / 2, 2)] : 0;
    x = lattice(placed.stream().mapToDouble(Position::x).sorted().toArray(), near);
    y =
        cube
            ? lattice(placed.stream().mapToDouble(Position::y).sorted().toArray(), near)
            : Sampling.POINT;
    even = placed.stream().allMatch(at -> isOnNode(x, at.x(), cube) && isOnNode(y, at.y(), cube));
    if ((double) x.n() * y.n() > Math.min(Plane.MOST / 2, 50.0 * placed.size())
        || (cube && (!even || x.n() * y.n() < placed.size() / 2))) {
      throw new Failure(
          "the traces of the stack do not lie on a grid along the model's axes; check cdpx and cdpy"
              + (cube
                  ? ", and if the grid is turned give "
                      + layout.frameThrough(placed.get(0), placed.get(1))
                  : ""));
    }
    layout.checkStraight(x.step());
    weights = Coverage.cells(placed, x, Sampling.POINT);
    // Traces at one place share it, and a dead one leaves its share to the live ones.
    Map<Long, int[]> sharing = new HashMap<>();
    for (int t = 0; t < weights.length; t++) {
      sharing.putIfAbsent(place(placed.get(t)), new int[2]);
      Objects.requireNonNull(sharing.get(place(placed.get(t))))[live.get(t) ? 0 : 1]++;
    }
    for (int t = 0; t < weights.length; t++) {
      int[] counts = Objects.requireNonNull(sharing.get(place(placed.get(t))));
      weights[t] = (even ? 1f : weights[t] * (counts[0] + counts[1])) / Math.max(1, counts[0]);
    }
  }

  private long place(Position at) {
    return even ? node(at) : Math.round(100 * x.index(at.x()));
  }

  private static boolean isOnNode(Sampling axis, double coordinate, boolean cube) {
    return axis.n() == 1
        || Math.abs(axis.index(coordinate) - Math.rint(axis.index(coordinate)))
            <= (cube ? 2 : 1) * ON_NODE;
  }

  /** The even axis that sorted coordinates lie on, where those within {@code near} are one. */
  private static Sampling lattice(double[] sorted, double near) {
    List<Double> nodes = new ArrayList<>();
    for (int from = 0, to = 1; to <= sorted.length; to++) {
      if (to == sorted.length || sorted[to] - sorted[to - 1] > near) {
        nodes.add((sorted[from] + sorted[to - 1]) / 2);
        from = to;
      }
    }
    double[] gaps =
        IntStream.range(1, nodes.size())
            .mapToDouble(i -> nodes.get(i) - nodes.get(i - 1))
            .sorted()
            .toArray();
    if (gaps.length == 0) {
      return new Sampling(1, nodes.get(0), Math.max(1e-9, sorted[sorted.length - 1] - sorted[0]));
    }
    // Where many traces are missing the usual gap is a multiple of the step, so a low one is taken.
    double low = gaps[gaps.length / 10], span = nodes.get(nodes.size() - 1) - nodes.get(0);
    double step =
        Arrays.stream(gaps).filter(gap -> gap > 0.7 * low && gap < 1.4 * low).average().orElse(low);
    double cells = Arrays.stream(gaps).map(gap -> Math.rint(gap / step)).sum();
    Sampling axis = new Sampling((int) Math.min(Plane.MOST, cells) + 1, nodes.get(0), span / cells);
    if (nodes.stream().allMatch(node -> isOnNode(axis, node, near > 0))) {
      return axis;
    }
    cells = Math.min(Plane.MOST, Math.max(1, Math.rint(span / gaps[gaps.length / 2])));
    return new Sampling((int) cells + 1, nodes.get(0), span / cells);
  }

  private int node(Position at) {
    return (y.n() == 1 ? 0 : (int) Math.rint(y.index(at.y()))) * x.n()
        + (x.n() == 1 ? 0 : (int) Math.rint(x.index(at.x())));
  }

  /** The grid's axes, labelled with a unit. */
  public Lateral lateral(String unit) {
    Axis first = new Axis(x.n(), x.first(), x.step(), "Distance", unit),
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
            || Math.abs(b.index(a.first())) + Math.abs(b.index(a.max()) - (a.n() - 1)) < ON_NODE);
  }

  /** The time axis of the grid's traces. */
  public Sampling times() {
    return time.axis();
  }

  /** Where each trace of the file lies on the engine's form of this grid; null if it is skipped. */
  public List<@Nullable Position> places(Grid grid) {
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
                  0));
    }
    return places;
  }

  /** Whether the headers put any trace above or below depth 0. */
  public boolean hasRelief() {
    return IntStream.range(0, layout.count())
        .mapToObj(layout::trace)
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
      float weight = about.state() == Trace.State.SKIPPED ? 0 : weights[placed++];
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
  public void write(Volume grid, boolean weighted, RsfOutput output) {
    float[] part = new float[times().n()];
    for (int t = 0, placed = 0; t < layout.count(); t++) {
      Trace about = layout.trace(t);
      float weight = about.state() == Trace.State.SKIPPED ? 0 : weighted ? weights[placed++] : 1;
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
}
