package org.sifaka.programs.filter;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Topography;
import org.sifaka.engine.internal.job.ExplodingReflectors;
import org.sifaka.engine.internal.job.Preconditioners;
import org.sifaka.engine.internal.job.SectionTransform;
import org.sifaka.engine.internal.job.ZeroOffsetSetting;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.Cover;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.Ground;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TopographyInput;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.input.Unit;
import org.sifaka.programs.input.VelocityInput;
import org.sifaka.programs.survey.HeaderLayout;
import org.sifaka.programs.survey.StackGrid;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.RsfInput;
import org.sifaka.rsf.RsfOutput;

/** One zero-offset migration or modelling, from its files to its output. */
final class ZeroOffsetRun extends WaveRun {
  private final Physics physics;
  private final Lateral lateral;

  /** Where the traces lie, if headers say so. */
  private final @Nullable StackGrid stack;

  private final List<Axis> tracesOfHeaders = new ArrayList<>();

  ZeroOffsetRun(Invocation call, Physics physics) {
    super(call);
    this.physics = physics;
    stack = arguments.has(HeaderLayout.TFILE) ? readHeaders() : null;
    lateral =
        stack == null || !migrates
            ? Lateral.of(input, earth.velocity(), call)
            : stack.lateral(headerUnit(modelUnit()));
  }

  private String modelUnit() {
    VelocityInput velocity = earth.velocity();
    return !migrates
        ? Unit.ofLength(input.lateral(0))
        : velocity.has(1)
            ? Unit.ofLength(velocity.axis(1))
            : velocity.has(0) ? Unit.ofLength(velocity.axis(0)) : "";
  }

  private StackGrid readHeaders() {
    RsfInput file = call.input(HeaderLayout.TFILE);
    tracesOfHeaders.addAll(file.header().axes().subList(1, file.header().rank()));
    boolean cube =
        earth.velocity().has(2)
            || (arguments.has(Lateral.SECTIONS) && !arguments.flag(Lateral.SECTIONS));
    HeaderLayout layout =
        new HeaderLayout(
            call,
            file,
            new HeaderLayout.Settings(
                true,
                !cube,
                1,
                Double.NaN,
                Double.NaN,
                times().first(),
                migrates ? input.header().history() : "",
                clock),
            machine.budget(),
            stacking.fingerprint());
    StackGrid grid = new StackGrid(layout, cube, times());
    if (grid.hasRelief() && !arguments.has(TopographyInput.TOPO) && !arguments.has(Datum.DEPTH)) {
      call.console()
          .warn(
              file.name()
                  + " has elevations in gelev, which a stack does not use; give topo= if the traces"
                  + " lie on the ground, or datum= if they are at a flat datum");
    }
    return grid;
  }

  void run() throws IOException {
    Axis depth = migrates ? imageDepths(this::suggestedDepths) : input.vertical();
    boolean flat = !arguments.has(TopographyInput.TOPO);
    Datum datum = flat ? Datum.of(input.header(), arguments) : new Datum(0, 0);
    List<Axis> axes =
        stack != null && !migrates
            ? Stream.concat(Stream.of(time), tracesOfHeaders.stream()).toList()
            : lateral.around(migrates ? depth : time, List.of());
    RsfOutput output =
        call.output(datum.noteIn(call.header(input.header()).axes(axes), input.header()));
    if (inversion != null) {
      inversion.open(input, lateral.sections());
    }
    if (call.isDryRun()) {
      return;
    }
    plan(depth);
    ZeroOffsetSetting setting = call.own(setting(depth, datum));
    earth.release();
    call.warnOfUnused();
    call.console().expect(lateral.count() * (inversion == null ? 1 : inversion.passes()));
    for (long section = 0; section < lateral.count(); section++) {
      if (inversion != null) {
        invert(inversion, setting, depth, output);
      } else if (migrates) {
        migrate(setting, depth, output);
      } else {
        model(setting, output);
      }
    }
  }

  private Scales settle() {
    List<Axis> lengths = new ArrayList<>(lateral.axes());
    if (!migrates) {
      lengths.add(input.vertical());
    }
    return earth.settle(time, lengths, true, machine.budget());
  }

  private Sampling gridTimes() {
    return stack == null ? times() : stack.times();
  }

  private Axis suggestedDepths() {
    settle();
    return earth
        .velocity()
        .depthsFor(gridTimes(), Unit.ofLength(lateral.axes().get(0)), machine.budget());
  }

  private void plan(Axis depth) {
    double image = (double) depth.n() * lateral.traces(),
        data = (double) time.n() * lateral.traces();
    double volumes =
        earth.bytes(image)
            + Float.BYTES * (inversion == null ? image + 2.5 * data : 7 * image + 4.5 * data);
    machine.budget().checkRoom(volumes);
    if (depth.n() > Levels.MOST) {
      throw new Failure(
          depth.n()
              + " depths are over the limit of "
              + Levels.MOST
              + " that memory is set aside for; check nz= and dz=");
    }
    machine.plan(
        ExplodingReflectors.threadBytes(
            physics,
            lateral.grid(Sampling.POINT, new Scales(1, 1, 1)),
            migrates && inversion == null ? 1 : 2,
            MAX_LANES),
        volumes);
  }

  private ZeroOffsetSetting setting(Axis depth, Datum flat) {
    double datum = flat.depth();
    Scales scales = settle();
    double unit = migrates ? scales.ofModel(depth) : scales.ofInput(depth);
    Grid grid =
        lateral.grid(TraceFile.sampling(TraceFile.asDepth(depth), unit).ascending(), scales);
    if (stack != null && !migrates) {
      stack.requireUnder(grid, scales, headerUnit(modelUnit()));
    }
    Topography ground =
        arguments.has(TopographyInput.TOPO)
            ? TopographyInput.read(
                call, grid, scales, unit, stack == null ? null : stack.places(grid))
            : null;
    Ground traces =
        ground == null ? Ground.flat(datum * unit) : Ground.of(ground.depths(), grid.x(), grid.y());
    Cover cover =
        Cover.of(
            grid,
            traces,
            stack == null ? "" : ", and the headers' scalco, tunit= and xaxis=",
            call.console());
    Range surface = cover.extent().z();
    Supplier<Ground> timeZero =
        () ->
            ground == null
                ? Ground.flat(flat.timeZero() * unit)
                : arguments.has(Datum.TIME_ZERO)
                    ? Ground.flat(arguments.number(Datum.TIME_ZERO) * unit)
                    : traces;
    Earth model = earth.earths(scales, clock, cover, grid.z(), timeZero, machine.budget()).get(0);
    Sampling z = model.velocity().grid().z();
    if (z.n() > 1 && z.min() > surface.min() + 1.5 * z.spacing()) {
      call.console()
          .warn(
              "the velocity starts below the data, so its first row is used above it"
                  + (ground == null ? "; if the data is at that depth, say so with datum=" : ""));
    }
    if (grid.z().n() > 1 && surface.min() >= grid.z().max()) {
      call.console()
          .warn(
              "the data lies at depth "
                  + Numbers.format(surface.min() / unit, 6)
                  + ", below all of the image, which is empty; depths are negative above 0, so"
                  + " check datum=, topo= and any axis of elevation");
    } else if (ground != null
        && surface.min() < grid.z().min() - grid.z().spacing()
        && !arguments.has(AxisParams.DEPTH.o())) {
      call.console()
          .warn(
              "the ground rises to depth "
                  + Numbers.format(surface.min() / unit, 6)
                  + ", above the image; give oz= to include it");
    }
    stacking.fingerprint().add("datum " + datum);
    return ZeroOffsetSetting.of(
        physics, model, grid, gridTimes(), datum * unit, ground, machine.resources());
  }

  private Volume read(TraceFile file) {
    return stack == null
        ? file.readTraces(lateral.traces(), machine.budget())
        : stack.read(file, machine.budget());
  }

  private ExplodingReflectors job(ZeroOffsetSetting setting, Band band, boolean physical) {
    if (arguments.has(WaveParams.ADJ)) {
      carried(band, setting.highestFrequency(), () -> 0);
    }
    ExplodingReflectors job = setting.in(band, physical, call.console());
    call.console()
        .tell(
            job.frequencies().count()
                + " frequencies from "
                + clock.show(band.start())
                + " to "
                + clock.show(band.end()));
    return job;
  }

  private void migrate(ZeroOffsetSetting setting, Axis depth, RsfOutput output) throws IOException {
    boolean fixed = arguments.has(WaveParams.ADJ) || limits.areBothGiven();
    ExplodingReflectors job;
    Spectra spectra;
    if (fixed && input.isTraceOrder() && stack == null) {
      job = job(setting, limits.fixed(clock.step()), false);
      spectra =
          SectionTransform.of(
              (first, count) -> input.readTraces(count, Storage.MEMORY),
              lateral.traces(),
              job.frequencies(),
              machine.resources());
    } else {
      try (Volume data = read(input)) {
        job =
            job(
                setting,
                fixed
                    ? limits.fixed(clock.step())
                    : setting.band(data, limits, machine.resources()),
                false);
        spectra = SectionTransform.of(data, job.frequencies(), machine.resources());
      }
    }
    try (spectra;
        Volume image = stacking.sum(job, ExplodingReflectors.pieces(spectra))) {
      TraceWriter.planes(image, 0, lateral.traces(), depth, output);
    }
  }

  private void invert(Inversion solver, ZeroOffsetSetting setting, Axis depth, RsfOutput output)
      throws IOException {
    Volume data = read(input);
    BandLimits fitted =
        carried(
            setting.band(data, limits, machine.resources()),
            setting.highestFrequency(),
            () ->
                SectionTransform.frequencyLeaving(MISSED, data, clock.step(), machine.resources()));
    ExplodingReflectors job = job(setting, setting.band(data, fitted, machine.resources()), true);
    solver.solve(
        job,
        job.operator(stacking.runner(), machine.resources()),
        setting.grid(),
        data,
        this::read,
        unused -> Preconditioners.ofZeroOffset(job, machine.budget()),
        image -> TraceWriter.planes(image, 0, lateral.traces(), depth, output));
  }

  private void model(ZeroOffsetSetting setting, RsfOutput output) {
    boolean physical = direction == WaveParams.Direction.MODEL;
    LinearOperator operator =
        job(setting, limits.fixed(clock.step()), physical)
            .operator(stacking.runner(), machine.resources());
    try (Volume image = input.readPlanes(lateral.traces(), machine.budget());
        Volume data = operator.forward(image)) {
      if (stack == null) {
        TraceWriter.traces(data, output);
      } else {
        stack.write(data, !physical, output);
      }
    }
  }
}
