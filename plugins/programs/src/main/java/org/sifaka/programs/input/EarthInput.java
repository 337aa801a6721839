package org.sifaka.programs.input;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Absorption;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Unit;
import org.sifaka.rsf.Axis;

/** The rock of a job as the user gave it: velocity, Q and anisotropy. */
public final class EarthInput {
  static final Param VEL =
      Param.file(
          "vel",
          "the true interval velocity: a number, which may carry a unit as in 1480m/s, or a file of"
              + " (z), (z, x) or (z, x, y)");
  private static final Param VELUNIT =
      Param.text(
          "velunit",
          "the unit of the values in the files of vel= and vs=, such as km/s, whatever their"
              + " headers say");

  /** What zeros at the top stand for. */
  public static final Param WATER =
      Param.number(
          "water",
          "",
          "the velocity of water, in the unit of vel=, for a model that has zeros above the sea"
              + " floor");

  static final Param VELTYPE =
      Param.choice(
          "veltype",
          "",
          VelocityInput.Timed.values(),
          "says that the velocity's first axis is two-way time, and whether it holds rms or"
              + " interval velocities; other models may then be in time too");
  private static final Param AIR =
      Param.flag(
          "air",
          "y",
          "take zeros, or 300 to 350 m/s, at the top of the velocity for air; n keeps the model as"
              + " it is");
  private static final Param Q =
      Param.file("q", "the quality factor, a number or a file, for constant-Q compensation");
  private static final Param QFREQ =
      Param.frequency("qfreq", "30", "the frequency at which the velocity holds, with q=");
  private static final Param QLIMIT =
      Param.number("qlimit", "40", "the most gain of Q compensation, in dB");

  /** The velocity of converted waves. */
  public static final Param VS =
      Param.file(
          "vs", "the shear velocity, a number or a file: waves go down as P and come up as S");

  /** Where velocity analysis must leave the velocity. */
  public static final Param FIXED =
      Param.file(
          "fixed",
          "a model that is 1 where the velocity must stay as it is, and 0 where it may change");

  /** The velocity and the anisotropy, which come first in a program's list. */
  public static final List<Param> VELOCITY =
      Param.join(
          List.of(VEL, VELUNIT, VELTYPE, Datum.TIME_ZERO, AIR, WATER), AnisotropyInput.PARAMS);

  /** The parameters of attenuation. */
  public static final List<Param> ATTENUATION = List.of(Q, QFREQ, QLIMIT);

  private final Arguments arguments;
  private final VelocityInput velocity;
  private final @Nullable VelocityInput shear;
  private final @Nullable ModelFile q;
  private final AnisotropyInput anisotropy;
  private final @Nullable ModelFile fixed;
  private @Nullable Model fixedModel;

  /** Opens the files, and reads only their headers. */
  public EarthInput(Invocation call) {
    arguments = call.arguments();
    ModelFile file = speeds(call, VEL);
    velocity =
        new VelocityInput(
            file,
            arguments.has(VELTYPE) && file.has(0)
                ? arguments.choice(VELTYPE, VelocityInput.Timed.values())
                : null,
            call.console());
    q = arguments.has(Q) ? ModelFile.of(call, Q, TraceFile.Content.Q) : null;
    anisotropy = new AnisotropyInput(call);
    fixed = arguments.has(FIXED) ? ModelFile.of(call, FIXED, TraceFile.Content.ANISOTROPY) : null;
    ModelFile vs = arguments.has(VS) ? speeds(call, VS) : null;
    boolean timed = vs != null && isInTime(vs);
    if (timed
        && arguments.choice(VELTYPE, VelocityInput.Timed.values()) == VelocityInput.Timed.RMS) {
      throw arguments.refuse(VS, "may be on a time axis only with veltype=interval");
    }
    shear =
        vs == null
            ? null
            : new VelocityInput(vs, timed ? VelocityInput.Timed.INTERVAL : null, call.console());
    if (Stream.concat(Stream.ofNullable(q), anisotropy.files().stream()).anyMatch(this::isInTime)) {
      arguments.excuse(List.of(VELTYPE));
    }
  }

  private static ModelFile speeds(Invocation call, Param param) {
    ModelFile model = ModelFile.of(call, param, TraceFile.Content.VELOCITY);
    if (model.file() != null && call.arguments().has(VELUNIT)) {
      if (!Unit.isSpeedOrSlowness(call.arguments().text(VELUNIT))) {
        throw call.arguments()
            .refuse(VELUNIT, "must be a unit of velocity or slowness, such as km/s, ft/s or us/ft");
      }
      model.setUnit(call.arguments().text(VELUNIT));
    }
    return model;
  }

  private boolean isInTime(ModelFile file) {
    return arguments.has(VELTYPE) && file.isInTime(velocity.file());
  }

  /** The velocity. */
  public VelocityInput velocity() {
    return velocity;
  }

  /** Its numbers and files, the velocity first. */
  public List<ModelFile> models() {
    return Stream.concat(
            Stream.of(velocity.file(), shear == null ? null : shear.file(), q, fixed)
                .filter(Objects::nonNull),
            anisotropy.files().stream())
        .toList();
  }

  /** Whether any of its models changes along x or y. */
  public boolean variesLaterally() {
    return models().stream().anyMatch(ModelFile::variesLaterally);
  }

  /** Whether its rock has a direction, by tilt=. */
  public boolean isTilted() {
    return anisotropy.isTilted();
  }

  /** Settles the job's units; see {@link VelocityInput#settle}. */
  public Scales settle(Axis time, List<Axis> lengths, boolean gridded, Storage storage) {
    Scales scales = velocity.settle(time, lengths, gridded, storage);
    if (shear != null) {
      // A number, or a file without units, is in the velocity's.
      shear.settleLike(velocity, time, lengths, gridded, storage);
    }
    return scales;
  }

  /** The bytes of the models as read, and as resampled to a grid of {@code samples} cells. */
  public double bytes(double samples) {
    double each = Float.BYTES * samples;
    return velocity.file().bytes()
        + each
        + (q == null ? 0 : q.bytes() + each)
        + (shear == null ? 0 : shear.file().bytes() + each)
        + anisotropy.bytes(samples);
  }

  /**
   * The earth, and after it that of the converted waves if there are any.
   *
   * @param depths those of the image
   * @param timeZero gives the surface from which models on a time axis hang
   */
  public List<Earth> earths(
      Scales scales,
      TimeBase timeBase,
      DataExtent data,
      Sampling depths,
      Supplier<Ground> timeZero,
      Storage storage) {
    boolean seeks = !(velocity.has(0) || shear != null) || arguments.flag(AIR);
    Model model =
        velocity.model(
            data,
            depths,
            timeZero,
            seeks ? Air.Sought.ZEROS_AND_SOUND : Air.Sought.NOTHING,
            velocity.has(0) && arguments.has(WATER) ? arguments.positive(WATER) : 0,
            storage);
    DepthModels others =
        new DepthModels(
            velocity, scales, data, depths, arguments.has(VELTYPE) ? timeZero : null, storage);
    Absorption absorption =
        q == null
            ? null
            : new Absorption(
                others.inDepth(q, others.given(q, "Q"), DepthConversion.Blend.RECIPROCAL),
                timeBase.positiveFrequency(arguments, QFREQ),
                arguments.positive(QLIMIT));
    fixedModel = fixed == null ? null : others.given(fixed, "fixed=");
    Earth earth = new Earth(model, absorption, anisotropy.read(others));
    if (shear == null) {
      return List.of(earth);
    }
    if (earth.anisotropy() != null) {
      throw arguments.refuse(VS, "cannot go with anisotropy, which is that of qP waves only");
    }
    Model given;
    if (isInTime(shear.file())) {
      shear.file().check("velocity", scales, data);
      given = shear.asGiven(storage);
    } else {
      // Soil has shear velocities of 300 m/s, so only zeros are filled, as they are in water.
      given =
          shear.model(
              data, depths, timeZero, seeks ? Air.Sought.ZEROS : Air.Sought.NOTHING, 0, storage);
      if (velocity.hadAir() && Air.seemsToBeIn(given)) {
        data.listener()
            .warn(
                shear.file().name()
                    + " has 300 to 350 m/s at its top, which is kept as soil, though vel= has air;"
                    + " if it is air too, set it to 0");
      }
    }
    return List.of(
        earth,
        new Earth(others.inDepth(shear.file(), given, DepthConversion.Blend.LINEAR), absorption));
  }

  /** The model of fixed=, if there is one, once the earth has been read. */
  public @Nullable Model fixed() {
    return fixedModel;
  }

  /** Lets the samples go, once the engine has resampled them. */
  public void release() {
    velocity.release();
    anisotropy.release();
    if (q != null) {
      q.release();
    }
    if (shear != null) {
      shear.release();
    }
  }
}
