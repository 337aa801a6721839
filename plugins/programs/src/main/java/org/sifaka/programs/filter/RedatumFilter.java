package org.sifaka.programs.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.RedatumJob;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.geometry.HeaderLayout;
import org.sifaka.programs.geometry.Results;
import org.sifaka.programs.geometry.SegyLayout;
import org.sifaka.programs.geometry.ShotParams;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.input.Ground;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.input.VelocityInput;
import org.sifaka.programs.job.JobInput;
import org.sifaka.programs.job.PhysicsParams;
import org.sifaka.programs.job.RecordingParams;
import org.sifaka.programs.job.ShotRecords;
import org.sifaka.programs.job.StackInput;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.map.Georeference;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.OutputHeader;

/** sfredatum. */
final class RedatumFilter implements Program {
  private enum Travel {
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
          Travel.values(),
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
    the depth that it came from, so that later programs hang a velocity in time from there. With zo=n, an axis labelled as offset counts from each record's source, which the next
    axis gives. A wave moved along its path is delayed and takes the losses of amp= and q=. Moved back, it is advanced
    and they are undone.
    With mute= and a wavelet, shot records first lose their direct wave.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        EarthInput.VELOCITY,
        List.of(Z, Datum.DEPTH, EVERY, DZ, NT, OT, WAVE, ZO, Lateral.SECTIONS),
        List.of(RecordingParams.MUTE),
        ShotParams.WAVELET,
        HeaderLayout.PARAMS,
        PhysicsParams.ofAnyMethod(),
        Machine.PARAMS);
  }

  @Override
  public void run(Invocation call) {
    Arguments arguments = call.arguments();
    Scheme scheme = PhysicsParams.scheme(call);
    JobInput input = new JobInput(call, new Machine(call), PhysicsParams.Direction.MIGRATE);
    if (!arguments.flag(ZO)
        && (arguments.has(HeaderLayout.TFILE) || input.file.traceHeaders() != null)) {
      throw arguments.refuse(
          ZO,
          "needs shot records on regular axes; traces with headers are redatumed only as a stack");
    }
    StackInput stack = new StackInput(input);
    Lateral lateral = stack.lateral();
    VelocityInput velocity = input.earth.velocity();
    Axis guide = velocity.has(0) ? velocity.axis(0) : lateral.axes().get(0);
    Datum from = stack.datum(guide);
    Axis times = outputTimes(arguments, stack.gridAxis()),
        depths = depths(arguments, from.depth(), guide);
    boolean every = arguments.flag(EVERY);
    ShotRecords records = new ShotRecords(input, lateral, arguments.flag(ZO));

    TraceSink output = open(input, stack, times, depths, from);
    if (call.isDryRun()) {
      return;
    }
    double samples = (double) lateral.traces() * Math.max(input.time.n(), times.n());
    input
        .machine
        .budget()
        .checkRoom(
            input.earth.bytes((double) lateral.traces() * depths.n())
                + Float.BYTES * samples * (4 + 2 * (every ? depths.n() : 1)));
    Scales scales = stack.settle();
    double unit = scales.ofModel(depths);
    Sampling z = TraceFile.sampling(depths, unit);
    Grid grid = lateral.grid(every ? z : new Sampling(1, z.at(z.n() - 1), z.step()), scales);
    // The wave is at both depths, so what is air to it is judged from the higher.
    Earth model =
        stack.earth(
            stack.extent(records.whole(grid, scales), Ground.flat(z.min())),
            z.ascending(),
            Ground.flat(from.timeZero() * unit));
    Earth earth = arguments.flag(ZO) ? model.halved() : model;
    boolean down = arguments.choice(WAVE, Travel.values()) == Travel.DOWN;
    Consumer<Volume> mute = ShotRecords.mute(input, stack, grid, arguments.flag(ZO));
    call.console().expect((double) lateral.count());
    for (long section = 0; section < lateral.count(); ) {
      try (RedatumJob job =
          new RedatumJob(
              scheme,
              earth,
              records.under(section, grid, scales),
              stack.gridTimes(),
              from.depth() * unit,
              down,
              input.machine.resources())) {
        if (!records.move()) {
          input.earth.release();
        }
        for (long end = records.move() ? section + 1 : lateral.count(); section < end; section++) {
          try (Volume data = stack.read(input.file)) {
            mute.accept(data);
            job.run(
                data,
                input.limits,
                times.o() * Scales.ofTime(times),
                (int) times.n(),
                traces -> TraceWriter.traces(traces, output));
          }
        }
      }
    }
  }

  private static TraceSink open(
      JobInput input, StackInput stack, Axis times, Axis depths, Datum from) {
    Invocation call = input.call;
    Lateral lateral = stack.lateral();
    Header parent = input.file.header();
    Datum to = new Datum(depths.at(depths.n() - 1), from.timeZero(), from.unit());
    OutputHeader header =
        Georeference.noteIn(call.header().from(parent), stack.reference())
            .axes(
                call.arguments().flag(EVERY)
                    ? lateral.around(times, List.of(depths))
                    : stack.headers() != null
                        ? lateral.around(times, List.of())
                        : withPlaces(lateral.around(times, List.of()), parent));
    return Results.main(
        call,
        to.noteIn(header, parent)
            .put(Datum.DEPTH.name(), to.depth())
            .put(Datum.TIME_ZERO.name(), to.timeZero()),
        SegyLayout.IN_TIME);
  }

  /** By default the output ends where the input does. */
  private static Axis outputTimes(Arguments arguments, Axis given) {
    Sampling time = TraceFile.sampling(given, 1).ascending();
    double first = arguments.number(OT, time.first());
    long n =
        arguments.has(NT)
            ? arguments.integer(NT, 1, Frequencies.MOST)
            : Math.max(
                1,
                Math.min(
                    Frequencies.MOST, time.n() + Math.round((time.first() - first) / time.step())));
    return new Axis(n, first, time.step(), given.label(), given.unit());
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

  /**
   * Some axes, and after them the input's last axes of one sample, which say where a single shot or
   * line lies.
   */
  private static List<Axis> withPlaces(List<Axis> axes, Header input) {
    List<Axis> all = new ArrayList<>(axes);
    for (int last = Axis.MOST; last > Math.max(2, input.rank()); last--) {
      if (input.axis(last).o() != 0) {
        all.subList(Math.max(2, input.rank()), all.size()).clear();
        while (all.size() < last) {
          all.add(input.axis(all.size() + 1));
        }
        break;
      }
    }
    return all;
  }
}
