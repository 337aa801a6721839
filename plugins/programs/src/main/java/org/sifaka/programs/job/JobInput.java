package org.sifaka.programs.job;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.programs.checkpoint.Checkpoints;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.geometry.HeaderLayout;
import org.sifaka.programs.geometry.ShotParams;
import org.sifaka.programs.geometry.Ties;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.SegyInput;
import org.sifaka.programs.input.TimeBase;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.map.Georeference;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.internal.segy.Stores;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * What every one-way job knows once its headers have been read: the main file, the earth, the time
 * axis and the band.
 */
public final class JobInput {
  /** The share of the energy that least squares may leave out of its band without a warning. */
  static final double MISSED = 0.01;

  public final Invocation call;
  public final Machine machine;
  public final PhysicsParams.Direction direction;

  /** Whether the main file is data. Otherwise it is an image. */
  public final boolean migrates;

  public final EarthInput earth;

  /**
   * The main file. An image may be replaced by the same in the frame of the traces that are
   * modelled.
   */
  public TraceFile file;

  /** The data's time axis, whether it is read or modelled. */
  public final Axis time;

  public final TimeBase timeBase;
  public final BandLimits limits;
  final Arguments arguments;
  final Checkpoints checkpoints;

  /** Opens the files. */
  public JobInput(Invocation call, Machine machine, PhysicsParams.Direction direction) {
    this.call = call;
    this.machine = machine;
    this.direction = direction;
    arguments = call.arguments();
    migrates = direction == PhysicsParams.Direction.MIGRATE;
    checkpoints = new Checkpoints(call);
    earth = new EarthInput(call);
    file = TraceFile.input(call, migrates ? TraceFile.Content.DATA : TraceFile.Content.IMAGE);
    time = migrates ? file.vertical() : AxisParams.TIME.readTime(arguments, earth.velocity());
    timeBase = TimeBase.of(time, earth.velocity().unit());
    limits = PhysicsParams.limits(call, timeBase);
    if (arguments.has(PhysicsParams.ADJ)) {
      // One command line serves both directions, and each leaves the other's axes unused.
      arguments.excuse(
          Param.join(
              AxisParams.TIME.params(),
              AxisParams.DEPTH.params(),
              ShotParams.AXES,
              ShotParams.CUBE_AXES,
              ShotParams.IMAGE_AXES,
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
      refuse(Invocation.CHECKPOINT, "modelling");
    }
  }

  /** The same in the direction of adj= and inv=. */
  public JobInput(Invocation call, Machine machine) {
    this(call, machine, PhysicsParams.direction(call.arguments()));
  }

  /** Whether the job is least squares. */
  boolean iterates() {
    return migrates && !arguments.has(PhysicsParams.ADJ) && arguments.has(Inversion.NITER);
  }

  /** Refuses a parameter, if it is given, for what it cannot go with. */
  void refuse(Param param, String other) {
    if (arguments.has(param)) {
      throw arguments.refuse(param, "cannot be used with " + other);
    }
  }

  /** The time axis in the engine's unit and order. */
  public Sampling times() {
    return TraceFile.sampling(time, Scales.ofTime(time)).ascending();
  }

  /**
   * The velocity's depth axis, or the one that a velocity without any suggests, changed by nz=, dz=
   * and oz=.
   */
  Axis imageDepths(Supplier<Axis> suggested) {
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
  double time(Param param, double usual) {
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

  /** The trace headers of tfile=, or else those that came with the data; or null. */
  @Nullable TraceStore traceHeaders() {
    if (!arguments.has(HeaderLayout.TFILE)) {
      return migrates ? file.traceHeaders() : null;
    }
    TraceStore named = SegyInput.stored(call, HeaderLayout.TFILE);
    return Objects.requireNonNullElse(named.traceHeaders(), named);
  }

  /** The text of the data's header, as {@link HeaderLayout.Settings} wants it. */
  @Nullable String history() {
    return !migrates
        ? ""
        : file.traceHeaders() != null && !arguments.has(HeaderLayout.TFILE)
            ? null
            : file.header().history();
  }

  /** The unit of some headers' lengths, beside a model in some unit. */
  String headerUnit(TraceStore headers, String models) {
    return SegyInput.unit(arguments, headers.header().getName(Stores.LENGTH_UNIT), models);
  }

  /** What ties the job to a map in some unit. */
  Ties ties(String unit) {
    return new Ties(call, earth.models(), earth.isTilted(), unit, machine.storage());
  }

  /** The frame of a main file on regular axes, if there is one. The models are brought into it. */
  @Nullable Georeference regularFrame() {
    Georeference own = file.reference();
    String lengths = earth.velocity().lengthUnit(List.of(file.lateral(0)));
    return ties(own != null
            ? own.unit()
            : arguments.has(Ties.XAXIS)
                ? SegyInput.unit(arguments, "", lengths)
                : Unit.metres(lengths) == 1000 ? "m" : lengths)
        .ofRegular(file);
  }

  /**
   * The limits of a band that least squares can fit: above {@code highest}, a reflection is an
   * alias of the image's depth step. Where the user's band or that of adj= goes higher, they are
   * told.
   *
   * @param wanted gives the frequency that leaves {@link #MISSED} of the energy above it
   */
  BandLimits carried(Band band, double highest, DoubleSupplier wanted) {
    if (!arguments.has(PhysicsParams.ADJ)
        && Double.isNaN(limits.fmax())
        && band.end() > highest
        && !(limits.fmin() >= highest)) {
      if (iterates() && wanted.getAsDouble() > highest) {
        call.console()
            .warn(
                "niter= ends its band at "
                    + timeBase.show(highest)
                    + ", which is all that the image's depth step carries in this rock, though"
                    + " there is energy up to "
                    + timeBase.show(wanted.getAsDouble())
                    + "; give a smaller dz=, or fmax= to choose the band");
      }
      return new BandLimits(limits.fmin(), highest);
    }
    if ((iterates() || arguments.has(PhysicsParams.ADJ)) && band.high() > highest) {
      call.console()
          .warn(
              "the band reaches "
                  + timeBase.show(band.end())
                  + ", and the image's depth step carries only "
                  + timeBase.show(highest)
                  + ", so modelling makes aliases that stall least squares; give fmax="
                  + Numbers.format(highest, 3)
                  + " or a smaller dz=");
    }
    return limits;
  }
}
