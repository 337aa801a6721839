package org.sifaka.programs.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Mute;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.geometry.ShotParams;
import org.sifaka.programs.input.Labels;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.rsf.Axis;

/**
 * The sections of a wavefield whose lateral axes are offsets. Each is then a shot record, and lies
 * round its own source.
 */
public final class ShotRecords {
  /** The axes of the sources' x and y; none if every section lies on the same rock. */
  private final List<Axis> sources = new ArrayList<>();

  /** Finds them, unless the data is said to be zero-offset. */
  public ShotRecords(JobInput input, Lateral lateral, boolean zeroOffset) {
    Axis first = lateral.axes().get(0);
    if (Lateral.areOffsets(first) && zeroOffset) {
      input
          .call
          .console()
          .warn(
              input.file.name()
                  + " has an axis of offsets, and is taken for zero-offset data; give zo=n for shot"
                  + " records");
    }
    if (!zeroOffset
        && Labels.isSource(first)
        && input.file.beyond(1).stream().anyMatch(Lateral::areOffsets)) {
      throw new Failure(
          input.file.name()
              + " has its sources before its offsets, and a wavefield is one shot's traces; put the"
              + " offsets first with sftransp");
    }
    if (!Lateral.areOffsets(first) || zeroOffset || !input.earth.variesLaterally()) {
      return;
    }
    int count = lateral.axes().size();
    boolean shots = input.file.beyond(2 * count).isEmpty() && !Labels.isHalfOffset(first);
    for (int i = 0; i < count; i++) {
      sources.add(input.file.lateral(count + i));
      shots &=
          Lateral.areOffsets(lateral.axes().get(i))
              && !Labels.says(
                  sources.get(i),
                  Set.of("midpoint", "midpoints", "cmp", "cdp", "offset", "receiver", "receivers"));
    }
    if (!shots) {
      throw new Failure(
          input.file.name()
              + " has an axis of offsets, and in rock that changes laterally must be shots: (t,"
              + " offset, source x), or (t, offset x, offset y, source x, source y) with a 3-D"
              + " model");
    }
  }

  /** What mute= does to each section, in place, on a grid of offsets. */
  public static Consumer<Volume> mute(
      JobInput input, StackInput stack, Grid offsets, boolean zeroOffset) {
    if (!input.arguments.has(RecordingParams.MUTE)) {
      return unused -> {};
    }
    if (zeroOffset
        || !stack.lateral().axes().stream()
            .allMatch(axis -> Lateral.areOffsets(axis) && !Labels.isHalfOffset(axis))) {
      throw input.arguments.refuse(
          RecordingParams.MUTE,
          "needs shot records: zo=n, and lateral axes that are labelled Offset");
    }
    Mute mute =
        RecordingParams.mute(
                input.arguments,
                input.earth.velocity(),
                stack.settle(),
                ShotParams.wavelet(input.call, input.time, input.timeBase),
                false)
            .get(0);
    Spread spread =
        new Spread(
            new Position(0, 0, 0),
            IntStream.range(0, offsets.traces())
                .mapToObj(
                    r ->
                        new Position(
                            offsets.x().at(r % offsets.x().n()),
                            offsets.y().at(r / offsets.x().n()),
                            0))
                .toList());
    return traces -> mute.apply(new Shot(spread, traces), stack.gridTimes(), offsets.y().n() > 1);
  }

  /** Whether each section has a grid of its own. */
  public boolean move() {
    return !sources.isEmpty();
  }

  /** The grid of a section, from that of the offsets. */
  public Grid under(long section, Grid offsets, Scales scales) {
    Sampling[] axes = {offsets.x(), offsets.y()};
    long rest = section;
    for (int i = 0; i < sources.size(); rest /= sources.get(i++).n()) {
      Axis source = sources.get(i);
      axes[i] =
          new Sampling(
              axes[i].n(),
              axes[i].first() + source.at(rest % source.n()) * scales.ofInput(source),
              axes[i].step());
    }
    return new Grid(offsets.z(), axes[0], axes[1]);
  }

  /** A grid that spans those of all the sections. */
  public Grid whole(Grid offsets, Scales scales) {
    Sampling[] axes = {offsets.x(), offsets.y()};
    for (int i = 0; i < sources.size(); i++) {
      Sampling source = TraceFile.sampling(sources.get(i), scales.ofInput(sources.get(i)));
      double length = axes[i].range().length() + source.range().length();
      axes[i] = new Sampling(axes[i].n(), axes[i].min() + source.min(), length / (axes[i].n() - 1));
    }
    return new Grid(offsets.z(), axes[0], axes[1]);
  }
}
