package org.sifaka.programs.filter;

import java.util.List;
import java.util.function.DoubleSupplier;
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
  /** The share of the energy that least squares may leave out of its band without a warning. */
  static final double MISSED = 0.01;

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
      // sfconjgrad hands on its own niter=, along with mod=.
      if (arguments.has(Inversion.NITER) && !arguments.given().has("mod")) {
        call.console()
            .warn(
                "niter= is ignored, since adj= asks for the plain operator; leave out adj= to"
                    + " iterate");
      }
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

  /**
   * A parameter that holds a time, in the engine's unit. It is given in the data's, but on data in
   * ms a value far below the usual one can only be in seconds.
   */
  final double time(Param param, double usual) {
    double given = arguments.positive(param), scale = Scales.ofTime(time);
    if (scale != 1 && given * scale < usual * Math.sqrt(scale)) {
      call.console()
          .warn(
              param.name()
                  + "= is too small to be in ms, as the data is, and is taken to be in seconds");
      return given;
    }
    return given * scale;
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
   *
   * @param wanted gives the frequency that leaves {@link #MISSED} of the energy above it
   */
  final BandLimits carried(Band band, double highest, DoubleSupplier wanted) {
    if (inversion != null
        && Double.isNaN(limits.fmax())
        && band.end() > highest
        && !(limits.fmin() >= highest)) {
      if (wanted.getAsDouble() > highest) {
        call.console()
            .warn(
                "niter= ends its band at "
                    + clock.show(highest)
                    + ", which is all that the image's depth step carries in this rock, though"
                    + " there is energy up to "
                    + clock.show(wanted.getAsDouble())
                    + "; give a smaller dz=, or fmax= to choose the band");
      }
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
