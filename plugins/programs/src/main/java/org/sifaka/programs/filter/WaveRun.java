package org.sifaka.programs.filter;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.Clock;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.Unit;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.machine.Stacking;
import org.sifaka.programs.survey.HeaderLayout;
import org.sifaka.programs.survey.ShotParams;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/** One run of a migration, or of its modelling: what is known once the headers have been read. */
abstract class WaveRun {
  final Invocation call;
  final Arguments arguments;
  final WaveParams.Direction direction;
  final boolean migrates;
  final Machine machine;
  final Stacking stacking;
  final EarthInput earth;
  final TraceFile input;

  /** The data's time axis, whether it is read or modelled. */
  final Axis time;

  final Clock clock;
  final BandLimits limits;
  final @Nullable Inversion inversion;

  WaveRun(Invocation call) {
    this.call = call;
    arguments = call.arguments();
    direction = WaveParams.direction(arguments);
    migrates = direction == WaveParams.Direction.MIGRATE;
    machine = new Machine(call);
    stacking = new Stacking(call, machine);
    earth = new EarthInput(call, stacking.fingerprint());
    input =
        new TraceFile(
            call.input(),
            migrates ? TraceFile.Content.DATA : TraceFile.Content.IMAGE,
            stacking.fingerprint());
    time = migrates ? input.vertical() : AxisParams.TIME.readTime(arguments, earth.velocity());
    clock = Clock.of(time, earth.velocity().unit());
    limits = WaveParams.limits(call, clock);
    // sfconjgrad hands on its own niter=, along with adj=.
    inversion =
        migrates && !arguments.has(WaveParams.ADJ) && arguments.has(Inversion.NITER)
            ? new Inversion(call, machine, stacking)
            : null;
    if (arguments.has(WaveParams.ADJ)) {
      // One command line serves both directions, and each leaves the other's axes unused.
      arguments.excuse(
          Param.join(
              AxisParams.TIME.params(),
              AxisParams.DEPTH.params(),
              ShotParams.AXES,
              ShotParams.CUBE_AXES,
              ShotFilter.IMAGE_AXES,
              List.of(Inversion.NITER)));
    }
    if (!migrates) {
      stacking.refuseFor("modelling", false);
    }
  }

  /** That axis in the engine's unit and order. */
  final Sampling times() {
    return TraceFile.sampling(time, Scales.ofTime(time)).ascending();
  }

  /**
   * The velocity's depth axis, or the one that a velocity without any suggests, changed by nz=, dz=
   * and oz=.
   */
  final Axis imageDepths(Supplier<Axis> suggested) {
    if (!earth.velocity().has(0)) {
      return AxisParams.DEPTH.over(arguments, suggested.get());
    }
    Axis z = earth.velocity().axis(0);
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

  /** The unit that tunit= names, else the model's, with m for km. */
  final String headerUnit(String models) {
    if (!arguments.has(HeaderLayout.TUNIT)) {
      return Unit.metres(models) == 1000 ? "m" : models;
    }
    if (Double.isNaN(Unit.metres(arguments.text(HeaderLayout.TUNIT)))) {
      throw arguments.refuse(HeaderLayout.TUNIT, "must be a length: m, km, ft, kft, cm or mm");
    }
    return arguments.text(HeaderLayout.TUNIT);
  }

  /**
   * The limits of a band that least squares can fit: above {@code highest}, a reflection is an
   * alias of the image's depth step. Where the user's band or that of adj= goes higher, they are
   * told.
   */
  final BandLimits carried(Band band, double highest) {
    if (inversion != null
        && Double.isNaN(limits.fmax())
        && band.end() > highest
        && !(limits.fmin() >= highest)) {
      return new BandLimits(limits.fmin(), highest);
    }
    if ((inversion != null || arguments.has(WaveParams.ADJ)) && band.high() > highest) {
      call.console()
          .warn(
              "the band reaches "
                  + clock.show(band.end())
                  + ", and the image's depth step carries only "
                  + clock.show(highest)
                  + ", so modelling makes aliases that stall least squares; give fmax="
                  + Numbers.format(highest, 3)
                  + " or a smaller dz=");
    }
    return limits;
  }
}
