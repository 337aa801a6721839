package org.sifaka.programs.filter;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.job.ZeroOffset;
import org.sifaka.engine.job.ZeroOffsetImaging;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.Sink;
import org.sifaka.programs.input.Source;
import org.sifaka.programs.input.Unit;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.machine.Stacking;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;

/** The zero-offset migrations, which differ only in their depth step and their default amp=. */
record ZeroOffsetFilter(MethodName method) implements Program {
  /** The header key, and the parameter, that says at what depth data is. */
  static final Param DATUM =
      Param.number("datum", "", "the depth of the data; the input's datum= by default, else 0");

  @Override
  public String name() {
    return "sf" + Param.word(method);
  }

  @Override
  public String description() {
    return method.description;
  }

  @Override
  public String synopsis() {
    return "vel=vel.rsf < stack.rsf > image.rsf";
  }

  @Override
  public String comments() {
    return """
    The input is zero-offset data (t, x) or (t, x, y) in two-way time, and the output its
    image (z, x) or (z, x, y). The velocity is halved and resampled by coordinates.
    With inv=y or adj=n the input is an image, the output is data, and nt= and dt= are needed.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        EarthInput.VELOCITY,
        WaveParams.of(method),
        AxisParams.DEPTH.params(),
        List.of(DATUM, Lateral.SECTIONS, WaveParams.ADJ, WaveParams.INV),
        AxisParams.TIME.params(),
        Machine.PARAMS,
        Stacking.PARAMS);
  }

  @Override
  public void run(Invocation call) throws IOException {
    new Run(call, WaveParams.physics(call.arguments(), method)).run();
  }

  private static final class Run extends WaveRun {
    private final Physics physics;
    private final Lateral lateral;

    Run(Invocation call, Physics physics) {
      super(call);
      this.physics = physics;
      lateral = Lateral.of(input, earth.velocity(), call);
    }

    void run() throws IOException {
      Axis depth = migrates ? imageDepths() : input.vertical();
      double datum = arguments.number(DATUM, input.header().getDouble(DATUM.name(), 0));
      OutputHeader header =
          call.header(input.header()).axes(lateral.around(migrates ? depth : time, List.of()));
      RsfOutput output =
          call.output(
              datum == 0 && !input.header().has(DATUM.name())
                  ? header
                  : header.put(DATUM.name(), datum));
      if (call.isDryRun()) {
        return;
      }
      plan(depth);
      Scales scales = settle();
      double unit = migrates ? scales.ofModel(depth) : scales.ofInput(depth);
      Grid grid = lateral.grid(Source.sampling(depth, unit).ascending(), scales);
      Earth model = earth.earth(scales, Extent.of(grid), machine.budget());
      checkDatum(model.velocity().grid().z(), datum * unit);
      stacking.fingerprint().add("datum " + datum);
      Sampling times = times();
      ZeroOffset job =
          call.own(new ZeroOffset(physics, model, grid, times, datum * unit, machine.resources()));
      earth.release();
      call.console().expect((double) lateral.count());
      for (long section = 0; section < lateral.count(); section++) {
        if (migrates) {
          migrate(job, times, depth, output);
        } else {
          model(job, times, output);
        }
      }
    }

    private Scales settle() {
      List<Axis> lengths = new ArrayList<>(lateral.axes());
      if (!migrates) {
        lengths.add(input.vertical());
      }
      return earth.velocity().settle(time, lengths, true, machine.budget(), call.console());
    }

    /** The velocity's depth axis. One that has none gives a depth for each time sample. */
    private Axis imageDepths() {
      Axis x = lateral.axes().get(0);
      if (earth.velocity().has(0)) {
        Axis z = earth.velocity().axes().get(0);
        boolean length = Double.isNaN(Unit.seconds(Unit.of(z)));
        return AxisParams.DEPTH.over(
            arguments,
            new Axis(
                z.n(),
                z.o(),
                z.d(),
                length && !z.label().isEmpty() ? z.label() : "Depth",
                length ? z.unit() : ""));
      }
      Scales scales = settle();
      Axis unit =
          new Axis(1, 0, 1, "Depth", Double.isNaN(Unit.metres(Unit.of(x))) ? "" : Unit.of(x));
      float[] slowness = new float[1];
      earth
          .velocity()
          .model(scales, scales.velocity(), machine.budget())
          .reciprocal(Sampling.POINT, Sampling.POINT)
          .at(0, slowness);
      Sampling times = times();
      double dz =
          Double.parseDouble(
              Numbers.format(times.spacing() / (2 * slowness[0] * scales.ofModel(unit)), 6));
      return AxisParams.DEPTH.over(
          arguments,
          new Axis(
              Math.max(1, Math.round(times.max() / times.spacing()) + 1),
              0,
              dz,
              unit.label(),
              unit.unit()));
    }

    private void plan(Axis depth) {
      double image = (double) depth.n() * lateral.traces(),
          data = (double) time.n() * lateral.traces();
      double volumes = earth.bytes(image) + Float.BYTES * (image + 2.5 * data);
      machine.budget().checkRoom(volumes);
      if (depth.n() > Levels.MOST) {
        throw new Failure(
            depth.n()
                + " depths are over the limit of "
                + Levels.MOST
                + " that memory is set aside for; check nz= and dz=");
      }
      Grid shape = lateral.grid(Sampling.POINT, new Scales(1, 1, 1));
      machine.plan(ZeroOffset.threadBytes(physics, shape, Kernels.MAX_LANES), volumes);
    }

    private void checkDatum(Sampling model, double datum) {
      if (model.n() > 1 && model.min() > datum + 1.5 * model.spacing()) {
        call.console()
            .warn(
                "the velocity starts below the data, so its first row goes on upward; if the data"
                    + " is at that depth, say so with datum=");
      }
    }

    private void migrate(ZeroOffset job, Sampling times, Axis depth, RsfOutput output)
        throws IOException {
      BandLimits limits = WaveParams.limits(arguments);
      boolean fixed = arguments.has(WaveParams.ADJ) || limits.areBothGiven();
      ZeroOffsetImaging imaging;
      Spectra spectra;
      if (fixed && input.isTraceOrder()) {
        imaging = imaging(job, limits.fixed(times.step()));
        spectra = job.analyse((first, count) -> input.readTraces(count, Storage.MEMORY), imaging);
      } else {
        try (Volume data = input.readTraces(lateral.traces(), machine.budget())) {
          imaging = imaging(job, fixed ? limits.fixed(times.step()) : job.band(data, limits));
          spectra = job.analyse(data, imaging);
        }
      }
      try (spectra;
          Volume image = stacking.sum(imaging, imaging.pieces(spectra))) {
        Sink.planes(image, 0, lateral.traces(), depth, output);
      }
    }

    private ZeroOffsetImaging imaging(ZeroOffset job, Band band) {
      ZeroOffsetImaging imaging = job.imaging(band);
      call.console()
          .tell(
              imaging.frequencies().count()
                  + " frequencies from "
                  + Numbers.format(band.start(), 3)
                  + " to "
                  + Numbers.format(band.end(), 3));
      return imaging;
    }

    private void model(ZeroOffset job, Sampling times, RsfOutput output) {
      Band band = WaveParams.limits(arguments).fixed(times.step());
      try (Volume image = input.readPlanes(lateral.traces(), machine.budget());
          Volume data =
              direction == WaveParams.Direction.MODEL
                  ? job.model(image, band)
                  : job.transpose(image, band)) {
        Sink.traces(data, output);
      }
    }
  }
}
