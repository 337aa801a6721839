package org.sifaka.programs.job;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Topography;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.geometry.Framing;
import org.sifaka.programs.geometry.HeaderLayout;
import org.sifaka.programs.geometry.StackFraming;
import org.sifaka.programs.geometry.StackGrid;
import org.sifaka.programs.geometry.Ties;
import org.sifaka.programs.input.DataExtent;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.Ground;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TopographyInput;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.input.VelocityInput;
import org.sifaka.programs.map.Georeference;
import org.sifaka.programs.map.TraceHeaders;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * The one reader of a stack, or of a wavefield on a grid: where its traces lie, and the earth under
 * them. With an image for its input, it is the stack that is to be modelled.
 */
public final class StackInput {
  private final JobInput input;
  private final Invocation call;
  private final Arguments arguments;
  private final Lateral lateral;

  /** Where the traces lie, if headers say so. */
  private final @Nullable StackGrid stack;

  private final List<Axis> tracesOfHeaders = new ArrayList<>();
  private final @Nullable Georeference reference;
  private String headerUnit = "";

  /** Reads any trace headers. */
  public StackInput(JobInput input) {
    this.input = input;
    call = input.call;
    arguments = call.arguments();
    TraceStore headers = input.traceHeaders();
    stack = headers == null ? null : readHeaders(headers);
    reference = stack == null ? input.regularFrame() : stack.layout().framing().reference();
    lateral =
        stack == null || !input.migrates
            ? Lateral.of(input.file, input.earth.velocity(), call)
            : stack.lateral(headerUnit);
  }

  /** Where its grid lies on the map, if that is known. */
  public @Nullable Georeference reference() {
    return reference;
  }

  /** Its traces as their headers place them, if they have any. */
  public @Nullable HeaderLayout headers() {
    return stack == null ? null : stack.layout();
  }

  private String modelUnit() {
    VelocityInput velocity = input.earth.velocity();
    return !input.migrates
        ? Unit.ofLength(input.file.lateral(0))
        : velocity.has(1)
            ? Unit.ofLength(velocity.axis(1))
            : velocity.has(0) ? Unit.ofLength(velocity.axis(0)) : "";
  }

  private StackGrid readHeaders(TraceStore file) {
    tracesOfHeaders.addAll(file.header().axes().subList(1, file.header().rank()));
    headerUnit = input.headerUnit(file, modelUnit());
    TraceHeaders headers = HeaderLayout.read(call, file, true, 1, Double.NaN, Double.NaN);
    Ties ties = input.ties(headerUnit);
    Framing framing = StackFraming.of(ties, headers);
    HeaderLayout layout =
        new HeaderLayout(
            headers,
            framing,
            new HeaderLayout.Settings(
                true,
                1,
                Double.NaN,
                Double.NaN,
                input.times().first(),
                input.history(),
                input.timeBase),
            call.console());
    StackGrid grid = new StackGrid(layout, input.times(), call.console());
    if (!input.migrates) {
      Grid axes = grid.lateral("").grid(Sampling.POINT, new Scales(1, 1, 1));
      input.file =
          ties.moved(
              input.file, framing.reference(), framing.line(), List.of(axes.x(), axes.y()), null);
    }
    if (grid.hasRelief() && !arguments.has(TopographyInput.TOPO) && !arguments.has(Datum.DEPTH)) {
      call.console()
          .warn(
              file.name()
                  + " has elevations in gelev, which a stack does not use; give topo=gelev if the"
                  + " traces lie on the ground, or datum= if they are at a flat datum");
    }
    return grid;
  }

  /** How its axes are used. */
  public Lateral lateral() {
    return lateral;
  }

  /** The axes of the modelled stack. */
  List<Axis> modelledAxes() {
    return stack != null
        ? Stream.concat(Stream.of(input.time), tracesOfHeaders.stream()).toList()
        : lateral.around(input.time, List.of());
  }

  /** The image's depths, as its file has them. */
  Axis depths() {
    return input.migrates ? input.imageDepths(this::suggestedDepths) : input.file.vertical();
  }

  /** Where it lies if it is flat, in the unit of some depths. */
  public Datum datum(Axis depths) {
    if (arguments.has(TopographyInput.TOPO)) {
      return Datum.ZERO;
    }
    String own =
        Unit.ofLength(depths).isEmpty() && !input.migrates ? modelUnit() : Unit.ofLength(depths);
    return Datum.of(
        input.file.header(),
        own.isEmpty() ? input.earth.velocity().lengthUnit(lateral.axes()) : own,
        arguments);
  }

  /** Reads the velocity, and settles the units. */
  public Scales settle() {
    List<Axis> lengths = new ArrayList<>(lateral.axes());
    if (!input.migrates) {
      lengths.add(input.file.vertical());
    }
    return input.earth.settle(input.time, lengths, true, input.machine.storage());
  }

  /** The time axis of the grid's traces. */
  public Sampling gridTimes() {
    return stack == null ? input.times() : stack.times();
  }

  /** The same as a header has it. */
  public Axis gridAxis() {
    double scale = Scales.ofTime(input.time);
    return stack == null
        ? input.time
        : new Axis(
            stack.times().n(),
            stack.times().first() / scale,
            stack.times().step() / scale,
            input.time.label(),
            input.time.unit());
  }

  private Axis suggestedDepths() {
    settle();
    return input
        .earth
        .velocity()
        .depthsFor(gridTimes(), Unit.ofLength(lateral.axes().get(0)), input.machine.storage());
  }

  /** The ground of topo= under a grid, or null. Unlabelled depths have some unit. */
  @Nullable Topography ground(Grid grid, double unit) {
    if (stack != null && !input.migrates) {
      stack.requireUnder(grid, settle(), headerUnit);
    }
    return arguments.has(TopographyInput.TOPO)
        ? TopographyInput.read(
            call,
            grid,
            settle(),
            unit,
            stack == null
                ? null
                : stack.places(grid, settle().ofInput(new Axis(1, 0, 1, "", headerUnit))),
            input.file.traceHeaders())
        : null;
  }

  /** Where traces on some surface lie. */
  public DataExtent extent(Grid grid, Ground traces) {
    return DataExtent.of(
        grid,
        traces,
        stack == null ? "" : ", and the headers' scalco, tunit= and xaxis=",
        call.console());
  }

  /** The earth under them, down some depths. Models on a time axis hang from a surface. */
  public Earth earth(DataExtent extent, Sampling depths, Ground timeZero) {
    return input
        .earth
        .earths(settle(), input.timeBase, extent, depths, () -> timeZero, input.machine.storage())
        .get(0);
  }

  /**
   * The next section of the main file, or of one with its axes, as a plane for each position of the
   * grid.
   */
  public Volume read(TraceFile file) {
    return stack == null
        ? file.readTraces(lateral.traces(), input.machine.storage())
        : stack.read(file, input.machine.storage());
  }

  /**
   * Whether the main file's traces are the grid's in order, so that they need not be held whole.
   */
  boolean isStream() {
    return stack == null && input.file.isTraceOrder();
  }

  /** Writes a modelled section. With {@code weighted}, that is the transpose of reading one. */
  void write(Volume data, boolean weighted, TraceSink output) {
    if (stack == null) {
      TraceWriter.traces(data, output);
    } else {
      stack.write(data, weighted, output);
    }
  }
}
