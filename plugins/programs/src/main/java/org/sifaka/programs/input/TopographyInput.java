package org.sifaka.programs.input;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Resampler;
import org.sifaka.engine.internal.acquisition.Topography;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.RsfInput;

/** The topo= of a zero-offset job: a number, or a file of (x) or (x, y). */
public final class TopographyInput {
  /** The parameter. */
  public static final Param TOPO =
      Param.file(
          "topo",
          "the depth of the ground on which each trace was recorded, negative above depth 0: a file"
              + " of (x) or (x, y), or a number; a file labelled as elevation is negated");

  private TopographyInput() {}

  /**
   * The ground under a grid. A file whose axes only count the grid's traces has a value for each;
   * any other is interpolated by its coordinates.
   *
   * @param depthUnit what turns unlabelled depths into the engine's
   */
  public static Topography read(Invocation call, Grid grid, Scales scales, double depthUnit) {
    float[] depths = new float[grid.traces()];
    if (Numbers.parse(call.arguments().text(TOPO).replace(',', '.')).isPresent()) {
      Arrays.fill(depths, (float) (call.arguments().number(TOPO) * depthUnit));
      return Topography.of(depths);
    }
    RsfInput file = call.input(TOPO);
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
    float[] values = new float[(int) file.remaining()];
    file.read(values);
    for (int i = 0; i < values.length; i++) {
      if (!Float.isFinite(values[i])) {
        throw new Failure(
            file.name()
                + ": sample "
                + i
                + " (from 0) is "
                + Numbers.format(values[i])
                + "; it must be finite");
      }
    }
    Sampling[] axes = {Sampling.POINT, Sampling.POINT};
    for (int i = 0; i < numbers.size(); i++) {
      Axis axis = file.axis(numbers.get(i));
      Sampling data = i == 0 ? grid.x() : grid.y();
      boolean counted =
          axis.n() == data.n()
              && axis.d() == 1
              && Unit.ofLength(axis).isEmpty()
              && (axis.o() == 0 || axis.o() == 1);
      axes[i] = counted ? data : TraceFile.sampling(axis, scales.ofInput(axis));
    }
    Axis meaning = new Axis(1, 0, 1, file.header().getName("label"), file.header().getName("unit"));
    Model ground =
        new Model(
            new Grid(Sampling.POINT, axes[0], axes[1]),
            Volume.of(new float[][] {values}),
            (TraceFile.isElevation(meaning) ? -1 : 1)
                * Unit.first(Unit.metres(Unit.of(meaning)), depthUnit));
    new Cover(Extent.of(grid), "", call.console())
        .check("topography " + file.name(), ground.grid());
    new Resampler(ground, grid.x(), grid.y(), false).at(0, depths);
    return Topography.of(depths);
  }
}
