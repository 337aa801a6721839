package org.sifaka.programs.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Topography;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Unit;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.internal.segy.TraceStore;

/** The topo= of a zero-offset job: a number, or a file of (x) or (x, y). */
public final class TopographyInput {
  /** The parameter. */
  public static final Param TOPO =
      Param.file(
          "topo",
          "the depth of the ground on which each trace was recorded, negative above depth 0: a file"
              + " of (x) or (x, y), a number, or gelev for that key of the trace headers; a file"
              + " labelled as elevation is negated");

  private static final Set<String> TRACES = Set.of("trace", "traces");

  private TopographyInput() {}

  /**
   * The ground under a grid. A file whose axes only count the traces has a value for each, in their
   * own order; any other is interpolated by its coordinates.
   *
   * @param depthUnit what turns unlabelled depths into the engine's
   * @param traces where each trace of the input lies, if headers say so; null for one that is
   *     skipped
   * @param headers those that came with the input, if any did
   */
  public static Topography read(
      Invocation call,
      Grid grid,
      Scales scales,
      double depthUnit,
      @Nullable List<@Nullable Position> traces,
      @Nullable TraceStore headers) {
    float[] depths = new float[grid.traces()];
    if (ModelFile.isNumber(call.arguments().text(TOPO))) {
      Arrays.fill(depths, (float) (call.arguments().number(TOPO) * depthUnit));
      return Topography.of(depths);
    }
    if (isFromHeaders(call.arguments())) {
      if (traces == null) {
        throw call.arguments().refuse(TOPO, "needs trace headers, from SEG-Y or tfile=");
      }
      return Topography.of(
          Ground.through(traces.stream().filter(Objects::nonNull).toList(), grid.x(), grid.y())
              .on(grid.x(), grid.y()));
    }
    TraceStore file = SegyInput.stored(call, TOPO);
    SegyInput.requireOrder(file.traceHeaders(), headers);
    List<Integer> numbers =
        IntStream.rangeClosed(1, file.header().rank())
            .filter(n -> file.axis(n).n() > 1)
            .boxed()
            .toList();
    if (numbers.size() > (grid.y().n() > 1 ? 2 : 1)
        || file.remaining() > Plane.MOST
        || file.format().type() == DataFormat.Type.COMPLEX) {
      throw call.arguments()
          .refuse(TOPO, "must hold one real depth for each position: (x) in 2-D, or (x, y) in 3-D");
    }
    float[] values =
        values(file, numbers.isEmpty() ? 1 : (int) file.axis(numbers.get(0)).n(), call.arguments());
    Axis meaning = new Axis(1, 0, 1, file.header().getName("label"), file.header().getName("unit"));
    double scale =
        (Labels.isElevation(meaning) ? -1 : 1)
            * Unit.first(Unit.metres(Unit.of(meaning)), depthUnit);
    if (traces != null
        && values.length == traces.size()
        && numbers.stream().map(file::axis).allMatch(TopographyInput::counts)) {
      List<Position> points = new ArrayList<>();
      for (int t = 0; t < values.length; t++) {
        Position at = traces.get(t);
        if (at != null) {
          points.add(new Position(at.x(), at.y(), values[t] * (float) scale));
        }
      }
      return Topography.of(Ground.through(points, grid.x(), grid.y()).on(grid.x(), grid.y()));
    }
    Sampling[] axes = {Sampling.POINT, Sampling.POINT};
    for (int i = 0; i < numbers.size(); i++) {
      Axis axis = file.axis(numbers.get(i));
      Sampling data = i == 0 ? grid.x() : grid.y();
      boolean counted =
          axis.n() == data.n()
              && counts(axis)
              && (axis.o() == 0 || axis.o() == 1 || Labels.says(axis, TRACES));
      if (!counted && counts(axis) && Labels.says(axis, TRACES)) {
        throw call.arguments()
            .refuse(
                TOPO,
                "counts traces, and does not have one depth for each; or give it the data's"
                    + " coordinates with sfput");
      }
      axes[i] = counted ? data : TraceFile.sampling(axis, scales.ofInput(axis));
    }
    Model ground =
        new Model(
            new Grid(Sampling.POINT, axes[0], axes[1]), Volume.of(new float[][] {values}), scale);
    DataExtent.of(grid, Ground.flat(0), "", call.console())
        .check("topography " + file.name(), ground.grid(), "");
    return Topography.of(new Ground(ground).on(grid.x(), grid.y()));
  }

  private static float[] values(TraceStore file, int nx, Arguments arguments) {
    float[] values = new float[(int) file.remaining()];
    file.read(values);
    SampleCheck.Nulls nulls = new SampleCheck.Nulls(arguments);
    for (int i = 0; i < values.length; i++) {
      if (nulls.is(values[i])) {
        values[i] = Float.NaN;
      } else if (!Float.isFinite(values[i])
          || (SampleCheck.isUsual(values[i]) && values[i] != -999)) {
        throw new Failure(
            file.name()
                + ": sample "
                + i
                + " (from 0) is "
                + Numbers.format(values[i], 7)
                + "; it must be finite, and if it is a null value, give null="
                + Numbers.format(Float.isFinite(values[i]) ? values[i] : -999.25, 7));
      }
    }
    NullFill.apply(Volume.of(new float[][] {values}), nx, file.name());
    return values;
  }

  private static boolean isFromHeaders(Arguments arguments) {
    return arguments.text(TOPO).equals("gelev") && !Files.exists(Path.of("gelev"));
  }

  /** Whether topo= is a file, whose coordinates may tie a job to its frame. */
  public static boolean isFile(Arguments arguments) {
    return arguments.has(TOPO)
        && !isFromHeaders(arguments)
        && !ModelFile.isNumber(arguments.text(TOPO));
  }

  private static boolean counts(Axis axis) {
    return axis.d() == 1 && Unit.ofLength(axis).isEmpty();
  }
}
