package org.sifaka.programs.job;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Topography;
import org.sifaka.engine.internal.job.Preconditioners;
import org.sifaka.engine.internal.job.SectionTransform;
import org.sifaka.engine.internal.job.StackJob;
import org.sifaka.engine.internal.operator.ZeroOffsetOperator;
import org.sifaka.engine.internal.solver.HeldResidual;
import org.sifaka.engine.internal.solver.Residual;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.geometry.HeaderLayout;
import org.sifaka.programs.geometry.Results;
import org.sifaka.programs.geometry.SegyLayout;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.DataExtent;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.Ground;
import org.sifaka.programs.input.Labels;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TopographyInput;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.map.Georeference;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.OutputHeader;

/**
 * A zero-offset job, from its files to a {@link StackJob} and its image. Only headers are read
 * until {@link #load}.
 */
public final class StackSetup {
  private final JobInput input;
  private final Invocation call;
  private final Arguments arguments;
  private final Scheme scheme;
  private final StackInput stack;
  private final Axis depth;
  private final Datum datum;
  private final @Nullable Inversion inversion;
  private @Nullable StackJob loaded;

  /** Checks the parameters against the headers. */
  public StackSetup(JobInput input, Scheme scheme) {
    this.input = input;
    this.scheme = scheme;
    call = input.call;
    arguments = call.arguments();
    inversion = input.iterates() ? new Inversion(input) : null;
    stack = new StackInput(input);
    if (input.migrates && Lateral.areOffsets(stack.lateral().axes().get(0))) {
      call.console()
          .warn(
              input.file.name()
                  + " has an axis of offsets, which a zero-offset program takes for positions; use"
                  + " sfshotmig for shots");
    }
    depth = stack.depths();
    datum = stack.datum(depth);
    if (inversion != null) {
      inversion.open(stack.lateral().sections());
    }
  }

  /** The header of the result. */
  public OutputHeader header() {
    Header parent = input.file.header();
    return datum.noteIn(
        Georeference.noteIn(call.header(parent), stack.reference())
            .axes(input.migrates ? stack.lateral().around(depth, List.of()) : stack.modelledAxes()),
        parent);
  }

  /** Opens the main output. */
  public TraceSink open() {
    HeaderLayout headers = stack.headers();
    return Results.main(
        call,
        header(),
        input.migrates
            ? SegyLayout.IN_DEPTH
            : headers == null ? SegyLayout.IN_TIME : SegyLayout.of(headers));
  }

  /** Its input. */
  public StackInput stack() {
    return stack;
  }

  /** The number of independent sections. */
  public long sections() {
    return stack.lateral().count();
  }

  /** Reads the models, and checks them against the data. */
  public void load() {
    plan();
    Scales scales = stack.settle();
    double unit = input.migrates ? scales.ofModel(depth) : scales.ofInput(depth);
    Grid grid =
        stack.lateral().grid(TraceFile.sampling(Labels.asDepth(depth), unit).ascending(), scales);
    Topography ground = stack.ground(grid, unit);
    Ground traces =
        ground == null
            ? Ground.flat(datum.depth() * unit)
            : Ground.of(ground.depths(), grid.x(), grid.y());
    Ground timeZero =
        ground == null
            ? Ground.flat(datum.timeZero() * unit)
            : arguments.has(Datum.TIME_ZERO)
                ? Ground.flat(arguments.number(Datum.TIME_ZERO) * unit)
                : traces;
    DataExtent extent = stack.extent(grid, traces);
    Earth earth = stack.earth(extent, grid.z(), timeZero);
    checkDepths(extent.extent().z(), earth.velocity().grid().z(), grid.z(), unit);
    call.fingerprint().add("datum " + datum.depth());
    loaded =
        call.own(
            StackJob.of(
                scheme,
                earth,
                grid,
                stack.gridTimes(),
                datum.depth() * unit,
                ground,
                input.machine.resources()));
    input.earth.release();
    call.warnOfUnused();
    call.console().expect(sections() * (inversion == null ? 1 : inversion.passes()));
  }

  private void plan() {
    Lateral lateral = stack.lateral();
    double image = (double) depth.n() * lateral.traces(),
        data = (double) input.time.n() * lateral.traces();
    double volumes =
        input.earth.bytes(image)
            + Float.BYTES * (inversion == null ? image + 2.5 * data : 7 * image + 4.5 * data);
    input.machine.budget().checkRoom(volumes);
    if (depth.n() > Levels.MOST) {
      throw new Failure(
          depth.n()
              + " depths are over the limit of "
              + Levels.MOST
              + " that memory is set aside for; check nz= and dz=");
    }
    Grid grid = lateral.grid(Sampling.POINT, new Scales(1, 1, 1));
    input.machine.plan(
        ZeroOffsetOperator.bytes(
            scheme,
            new Plane(grid.x(), grid.y()),
            input.migrates && inversion == null ? 1 : 2,
            MAX_LANES),
        volumes);
  }

  private void checkDepths(Range surface, Sampling model, Sampling image, double unit) {
    boolean flat = !arguments.has(TopographyInput.TOPO);
    if (input.earth.velocity().has(0) && model.min() > surface.min() + 1.5 * model.spacing()) {
      call.console()
          .warn(
              "the velocity starts below the data, so its first row is used above it"
                  + (flat ? "; if the data is at that depth, say so with datum=" : ""));
    }
    if (image.n() > 1 && surface.min() >= image.max()) {
      call.console()
          .warn(
              "the data lies at depth "
                  + Numbers.format(surface.min() / unit, 6)
                  + ", below all of the image, which is empty; depths are negative above 0, so"
                  + " check datum=, topo= and any axis of elevation");
    } else if (!flat
        && surface.min() < image.min() - image.spacing()
        && !arguments.has(AxisParams.DEPTH.o())) {
      call.console()
          .warn(
              "the ground rises to depth "
                  + Numbers.format(surface.min() / unit, 6)
                  + ", above the image; give oz= to include it");
    }
  }

  /** The job, once it has been loaded. */
  public StackJob job() {
    return Objects.requireNonNull(loaded);
  }

  private StackJob job(Band band, boolean physical) {
    if (arguments.has(PhysicsParams.ADJ)) {
      input.carried(band, job().highestFrequency(), () -> 0);
    }
    StackJob job = job().in(band, physical, input.machine.resources().listener());
    call.console()
        .tell(
            job.frequencies().count()
                + " frequencies from "
                + input.timeBase.show(band.start())
                + " to "
                + input.timeBase.show(band.end()));
    return job;
  }

  private boolean hasFixedBand() {
    return arguments.has(PhysicsParams.ADJ) || input.limits.areBothGiven();
  }

  /** The next section of the data. */
  public Volume read() {
    return stack.read(input.file);
  }

  /** The image of the next section. */
  public Volume image() throws IOException {
    if (inversion != null || !hasFixedBand() || !stack.isStream()) {
      return image(read());
    }
    StackJob job = job(input.limits.fixed(input.timeBase.step()), false);
    Reach reach = new Reach(input, stack.gridTimes());
    return sum(
        job,
        reach,
        SectionTransform.of(
            (first, count) -> noted(input.file.readTraces(count, Storage.MEMORY), reach),
            job.grid().traces(),
            job.frequencies(),
            input.machine.resources()));
  }

  /**
   * The image of a section, by migration or least squares. The section is closed as soon as it is
   * not needed.
   */
  public Volume image(Volume data) throws IOException {
    Reach reach = new Reach(input, stack.gridTimes());
    noted(data, reach);
    if (inversion != null) {
      return invert(inversion, data, reach);
    }
    Resources resources = input.machine.resources();
    StackJob job =
        job(
            hasFixedBand()
                ? input.limits.fixed(input.timeBase.step())
                : job().band(data, input.limits, resources),
            false);
    Spectra spectra;
    try (data) {
      spectra = job.analyse(data, resources);
    }
    return sum(job, reach, spectra);
  }

  private Volume sum(StackJob job, Reach reach, Spectra spectra) {
    try (spectra) {
      return judged(
          input
              .checkpoints
              .keptBy(input.machine.runner(), List.of())
              .sum(job, StackJob.chunks(spectra)),
          job,
          reach);
    }
  }

  private Volume noted(Volume traces, Reach reach) {
    reach.note(traces, unused -> 1.2 * job().medium().verticalTime(), true);
    return traces;
  }

  /** One section among several may well be empty. */
  private Volume judged(Volume image, StackJob job, Reach reach) {
    if (sections() == 1 || input.file.hasSignal()) {
      reach.report(
          image,
          job.frequencies().band(),
          0,
          job.medium().verticalTime() / job.medium().levels().count());
    }
    return image;
  }

  /** Physical modelling, in as much of a section's band as the image can carry. */
  private StackJob fitting(Volume data) {
    Resources resources = input.machine.resources();
    Band band = job().band(data, input.limits, resources);
    BandLimits limits =
        input.carried(
            band,
            job().highestFrequency(),
            () ->
                SectionTransform.frequencyLeaving(
                    JobInput.MISSED, data, input.timeBase.step(), input.limits, resources));
    return job(job().band(data, limits, resources), true);
  }

  /** That modelling as an operator. */
  public LinearOperator modelling(Volume data) {
    return fitting(data).on(input.machine.runner());
  }

  private Volume invert(Inversion iterations, Volume data, Reach reach) throws IOException {
    StackJob job = fitting(data);
    TraceFile weights = iterations.weights();
    try (Volume mute = weights == null ? null : stack.read(weights);
        Volume scales = Preconditioners.ofZeroOffset(job, input.machine.storage())) {
      Residual residual =
          new HeldResidual(job.on(input.machine.runner()), data, input.machine.storage())
              .weigh(mute);
      data.close();
      return judged(
          iterations.solve(residual, scales, iterations.checkpoint(job, List.of(), job.grid())),
          job,
          reach);
    }
  }

  /** Writes the image of one section, or of several side by side. */
  public void write(Volume image, TraceSink output) {
    TraceWriter.planes(image, 0, image.planeSize(), depth, output);
  }

  /** Models the next section of an image, and writes it. */
  public void model(TraceSink output) {
    boolean physical = input.direction == PhysicsParams.Direction.MODEL;
    StackJob job = job(input.limits.fixed(input.timeBase.step()), physical);
    try (Volume image = input.file.readPlanes(job.grid().traces(), input.machine.storage());
        Volume data = job.on(input.machine.runner()).forward(image)) {
      stack.write(data, !physical, output);
    }
  }
}
