package org.sifaka.api;

import java.util.List;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.job.ZeroOffset;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.programs.frame.Console;
import org.sifaka.programs.frame.Installation;
import org.sifaka.programs.input.Air;
import org.sifaka.programs.input.Cover;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.Ground;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.ModelFile;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.input.VelocityInput;
import org.sifaka.programs.machine.Fingerprint;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfInput;
import org.sifaka.rsf.RsfOutput;

/**
 * A zero-offset stack and its velocity, read from RSF files and ready to migrate. Axes and units
 * are read as the programs read them. The image has the velocity's depths and the stack's lateral
 * axes.
 */
public final class StackMigration implements AutoCloseable {
  private final Header header;
  private final List<Axis> axes;
  private final Volume data;
  private final ZeroOffset job;
  private final double highest;

  private StackMigration(RsfInput stack, RsfInput model, Physics physics, Resources resources) {
    Fingerprint none = new Fingerprint(false);
    TraceFile traces = new TraceFile(stack, TraceFile.Content.DATA, none);
    VelocityInput velocity =
        new VelocityInput(
            new ModelFile(new TraceFile(model, TraceFile.Content.VELOCITY, none)),
            null,
            resources.listener());
    if (!traces.beyond(2).isEmpty() || !velocity.has(0)) {
      throw new IllegalArgumentException(
          "the stack must be (t, x) or (t, x, y), and the velocity must have an axis of depth");
    }
    Axis depth = velocity.axis(0),
        x = traces.lateral(0),
        y = traces.lateral(1),
        time = traces.vertical();
    Scales scales = velocity.settle(time, List.of(x, y), true, resources.storage());
    Grid grid =
        new Lateral(List.of(), List.of(x), y, List.of())
            .grid(
                TraceFile.sampling(TraceFile.asDepth(depth), scales.ofModel(depth)).ascending(),
                scales);
    double datum = Datum.of(stack.header()).depth() * scales.ofModel(depth);
    Ground flat = Ground.flat(datum);
    Earth earth =
        new Earth(
            velocity.model(
                Cover.of(grid, flat, "", resources.listener()),
                grid.z(),
                () -> flat,
                Air.Sought.ZEROS_AND_SOUND,
                resources.storage()));
    header = stack.header();
    axes = y.n() > 1 ? List.of(depth, x, y) : List.of(depth, x);
    data = traces.readTraces(grid.traces(), resources.storage());
    job =
        new ZeroOffset(
            physics,
            earth,
            grid,
            TraceFile.sampling(time, Scales.ofTime(time)).ascending(),
            datum,
            resources);
    highest = job.highestFrequency();
    velocity.release();
  }

  /** Reads both files, for the fastest kernels and every core. Warnings go to standard error. */
  public static StackMigration open(String stack, String velocity, Physics physics) {
    Resources all = Resources.all();
    return open(
        stack,
        velocity,
        physics,
        new Resources(all.kernels(), all.threads(), all.storage(), new Console("sifaka")));
  }

  /** The same with other resources. */
  public static StackMigration open(
      String stack, String velocity, Physics physics, Resources resources) {
    try (RsfInput traces = RsfInput.open(DataPath.path(stack));
        RsfInput model = RsfInput.open(DataPath.path(velocity))) {
      return new StackMigration(traces, model, physics, resources);
    }
  }

  /** The stack, with a plane for each trace. */
  public Volume data() {
    return data;
  }

  /** Its image. */
  public Volume migrate() {
    return job.migrate(data);
  }

  /** Modelling with physical amplitudes, in as much of the stack's band as the image can carry. */
  public LinearOperator modelling() {
    Band band = job.band(data, BandLimits.OPEN);
    return job.operator(
        band.end() <= highest ? band : job.band(data, new BandLimits(Double.NaN, highest)), true);
  }

  /** Writes an image as one packed RSF file. */
  public void write(Volume image, String file) {
    try (RsfOutput output =
        RsfOutput.packed(
            DataPath.path(file),
            new OutputHeader("sifaka-" + Installation.version()).from(header).axes(axes))) {
      TraceWriter.planes(image, 0, image.planeSize(), axes.get(0), output);
      output.finish();
    }
  }

  @Override
  public void close() {
    job.close();
    data.close();
  }
}
