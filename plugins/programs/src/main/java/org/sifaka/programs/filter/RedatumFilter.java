package org.sifaka.programs.filter;

import java.util.List;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.job.Redatuming;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.input.Clock;
import org.sifaka.programs.input.Cover;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.input.Ground;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.input.Unit;
import org.sifaka.programs.machine.Fingerprint;
import org.sifaka.programs.machine.Machine;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;

/** sfredatum. */
final class RedatumFilter implements Program {
  private enum Wave {
    UP,
    DOWN
  }

  private static final Param Z =
      Param.number(
          "z",
          "",
          "the depth to go to, above or below the datum, in the unit of the velocity's depth axis");
  private static final Param EVERY =
      Param.flag("every", "n", "write the wavefield at every depth on the way, as a further axis");
  private static final Param DZ =
      Param.number("dz", "", "the greatest step between those depths; the velocity's by default");
  private static final Param NT =
      Param.integer(
          "nt", "", "the output's number of time samples; by default it ends where the input does");
  private static final Param OT =
      Param.number(
          "ot",
          "",
          "the output's first time, in the unit of the input's time axis; the input's by default");
  private static final Param WAVE =
      Param.choice(
          "wave",
          "up",
          Wave.values(),
          "which way the wave travels: up to receivers, or down from a source");
  private static final Param ZO =
      Param.flag(
          "zo",
          "y",
          "the data is zero-offset, so the velocity is halved; n for a shot record or any real"
              + " wavefield");

  @Override
  public String name() {
    return "sfredatum";
  }

  @Override
  public String description() {
    return "One-way extrapolation of a wavefield, up or down";
  }

  @Override
  public String synopsis() {
    return "vel=vel.rsf z=500 < data.rsf > deeper.rsf";
  }

  @Override
  public String comments() {
    return """
    The input is a wavefield (t, x) or (t, x, y) at the depth datum=. The output has the same
        axes, unless nt= and ot= set its times, and its own depth as datum= in its header, which the migrations honour. Its timezero= keeps
        the depth that it came from, so that later programs hang a velocity in time from there. A wave moved
    along its path is delayed and takes the losses of amp= and q=. Moved back, it is advanced
    and they are undone.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        EarthInput.VELOCITY,
        List.of(Z, Datum.DEPTH, EVERY, DZ, NT, OT, WAVE, ZO, Lateral.SECTIONS),
        WaveParams.ofAnyMethod(),
        Machine.PARAMS);
  }

  @Override
  public void run(Invocation call) {
    Arguments arguments = call.arguments();
    Physics physics = WaveParams.physics(call);
    Machine machine = new Machine(call);
    Fingerprint none = new Fingerprint(false);
    EarthInput earth = new EarthInput(call, none);
    TraceFile input = new TraceFile(call.input(), TraceFile.Content.DATA, none);
    Lateral lateral = Lateral.of(input, earth.velocity(), call);
    Axis time = ascending(input.vertical());
    Clock clock = Clock.of(time, earth.velocity().unit());
    BandLimits limits = WaveParams.limits(call, clock);
    double first = arguments.number(OT, time.o());
    Axis times = outputTimes(arguments, time, first);
    Datum from = Datum.of(input.header(), arguments);
    double datum = from.depth();
    Axis depths =
        depths(
            arguments,
            datum,
            earth.velocity().has(0) ? earth.velocity().axis(0) : lateral.axes().get(0));
    boolean every = arguments.flag(EVERY);
    OutputHeader header =
        call.header()
            .from(input.header())
            .axes(lateral.around(times, every ? List.of(depths) : List.of()));
    RsfOutput output =
        call.output(
            header
                .put(Datum.DEPTH.name(), depths.at(depths.n() - 1))
                .put(Datum.TIME_ZERO.name(), from.timeZero()));
    if (call.isDryRun()) {
      return;
    }
    double samples = (double) lateral.traces() * Math.max(time.n(), times.n());
    machine
        .budget()
        .checkRoom(
            earth.bytes((double) lateral.traces() * depths.n())
                + Float.BYTES * samples * (4 + 2 * (every ? depths.n() : 1)));
    Scales scales = earth.settle(time, lateral.axes(), true, machine.budget());
    double unit = scales.ofModel(depths);
    Sampling z = TraceFile.sampling(depths, unit);
    Grid grid = lateral.grid(every ? z : new Sampling(1, z.at(z.n() - 1), z.step()), scales);
    Cover cover = Cover.of(grid, Ground.flat(datum * unit), "", call.console());
    Earth model =
        earth
            .earths(
                scales,
                clock,
                cover,
                z.ascending(),
                () -> Ground.flat(from.timeZero() * unit),
                machine.budget())
            .get(0);
    Redatuming job =
        call.own(
            new Redatuming(
                physics,
                arguments.flag(ZO) ? model.halved() : model,
                grid,
                TraceFile.sampling(time, Scales.ofTime(time)),
                datum * unit,
                arguments.choice(WAVE, Wave.values()) == Wave.DOWN,
                machine.resources()));
    earth.release();
    call.console().expect((double) lateral.count());
    for (long section = 0; section < lateral.count(); section++) {
      try (Volume data = input.readTraces(lateral.traces(), machine.budget())) {
        job.run(
            data,
            limits,
            first * Scales.ofTime(time),
            (int) times.n(),
            traces -> TraceWriter.traces(traces, output));
      }
    }
  }

  private static Axis ascending(Axis time) {
    Sampling given = TraceFile.sampling(time, 1).ascending();
    return new Axis(given.n(), given.first(), given.step(), time.label(), time.unit());
  }

  /** By default the output ends where the input does. */
  private static Axis outputTimes(Arguments arguments, Axis time, double first) {
    long n =
        arguments.has(NT)
            ? arguments.integer(NT, 1, Frequencies.MOST)
            : Math.max(
                1,
                Math.min(Frequencies.MOST, time.n() + Math.round((time.o() - first) / time.d())));
    return new Axis(n, first, time.d(), time.label(), time.unit());
  }

  /** From the datum to z= in equal steps, no longer than those of a guide. */
  private static Axis depths(Arguments arguments, double datum, Axis guide) {
    double distance = arguments.number(Z) - datum,
        step = arguments.has(DZ) ? arguments.positive(DZ) : Math.abs(guide.d());
    double steps = Math.ceil(Math.abs(distance) / step - 1e-3);
    if (!(steps < Levels.MOST)) {
      throw arguments.refuse(
          Z, "is over the limit of " + Levels.MOST + " depth steps away; check its unit");
    }
    return new Axis(
        (long) steps + 1,
        datum,
        steps > 0 ? distance / steps : step,
        "Depth",
        Unit.ofLength(guide));
  }
}
