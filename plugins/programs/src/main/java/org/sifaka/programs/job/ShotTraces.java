package org.sifaka.programs.job;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.internal.acquisition.Ghosts;
import org.sifaka.engine.internal.acquisition.Mute;
import org.sifaka.engine.internal.acquisition.Recording;
import org.sifaka.engine.internal.acquisition.Signature;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.geometry.Framing;
import org.sifaka.programs.geometry.Geometry;
import org.sifaka.programs.geometry.HeaderLayout;
import org.sifaka.programs.geometry.Layout;
import org.sifaka.programs.geometry.RegularLayout;
import org.sifaka.programs.geometry.ShotFraming;
import org.sifaka.programs.geometry.ShotParams;
import org.sifaka.programs.geometry.SurveyGround;
import org.sifaka.programs.geometry.Ties;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.input.Ground;
import org.sifaka.programs.input.Labels;
import org.sifaka.programs.input.Lateral;
import org.sifaka.programs.input.ModelFile;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.map.Georeference;
import org.sifaka.programs.map.TraceHeaders;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.internal.segy.Stores;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * Where the traces of shots lie: by their headers or on regular axes, in the frame that the job is
 * worked in.
 */
final class ShotTraces {
  /** In wavelengths: the depth at which a ghost leaves an eighth of a wave. */
  private static final double CANCELLED = 0.01;

  /** The trace headers, if there are any. */
  final @Nullable TraceStore headers;

  private final JobInput input;
  private final Invocation call;
  private final Arguments arguments;
  private @Nullable TraceHeaders read;
  private @Nullable Framing framing;
  private @Nullable Georeference reference;

  ShotTraces(JobInput input) {
    this.input = input;
    call = input.call;
    arguments = call.arguments();
    headers = input.traceHeaders();
  }

  /** The unit of the headers' lengths, if their own file names one. */
  String ownUnit() {
    return headers == null || headers.header().getName(Stores.LENGTH_UNIT).isEmpty()
        ? ""
        : input.headerUnit(headers, "");
  }

  /**
   * Brings the models into the job's frame, and says whether a migration is 3-D. Where all the
   * files are on axes of their own, the headers are left until the velocity has been read, since
   * that order names checkpoints.
   *
   * @param open whether the image's x is still to be chosen
   */
  boolean frame(boolean open) {
    boolean cube =
        input.earth.velocity().has(2)
            || (arguments.has(ShotParams.Y.n()) && arguments.count(ShotParams.Y.n()) > 1);
    if (headers == null) {
      reference = input.regularFrame();
      // A velocity that is turned into that frame may gain a y axis.
      return input.earth.velocity().has(2)
          || cube
          || (open && input.file.header().rank() > 3)
          || (open
              && Lateral.areOffsets(input.file.lateral(0))
              && Lateral.areOffsets(input.file.lateral(1)));
    }
    boolean framed =
        input.earth.models().stream().anyMatch(ModelFile::isMapped)
            || (!input.migrates && input.file.isMapped());
    if (!open && !framed && arguments.has(HeaderLayout.TFILE) && !arguments.has(Ties.LINE)) {
      return cube;
    }
    read = HeaderLayout.read(call, headers, false, 1, Double.NaN, Double.NaN);
    return !framing(headers, read).line();
  }

  private Framing framing(TraceStore file, TraceHeaders keys) {
    if (framing == null) {
      Ties ties =
          input.ties(
              input.headerUnit(
                  file,
                  input.migrates
                      ? input.earth.velocity().lengthUnit(List.of())
                      : Unit.ofLength(input.file.lateral(0))));
      framing =
          input.migrates ? ShotFraming.of(ties, keys) : ShotFraming.of(ties, keys, input.file);
      reference = framing.reference();
    }
    return framing;
  }

  /** Where the job lies on the map, as far as that is known yet. */
  @Nullable Georeference reference() {
    return reference;
  }

  /**
   * The axes of the shots after time, for an image with some x. With trace headers there are none
   * to read.
   */
  List<Axis> axes(boolean cube, String unit) {
    if (headers != null) {
      return input.migrates
          ? List.of()
          : headers.header().axes().subList(1, headers.header().rank());
    }
    if (!input.migrates) {
      return ShotParams.axes(arguments, cube, unit);
    }
    if (!input.file.beyond(cube ? 4 : 2).isEmpty()
        || (cube && input.file.header().rank() == 3 && !input.file.header().has("o4"))) {
      throw new Failure(
          input.file.name()
              + " has "
              + input.file.header().rank()
              + " axes; shots are (t, offset, source x) with a 2-D velocity, and (t, offset x,"
              + " offset y, source x, source y) with a 3-D one");
    }
    if (input.file.header().rank() < 3
        && input.file.lateral(0).d() == 1
        && Unit.ofLength(input.file.lateral(0)).isEmpty()
        && (input.file.header().has("head")
            || Labels.says(input.file.lateral(0), Set.of("trace")))) {
      call.console()
          .warn(
              "the traces of the input are only counted, and are read as one shot with a spacing of"
                  + " 1; give tfile= to place them by their headers");
    }
    return cube
        ? List.of(
            input.file.lateral(0),
            input.file.lateral(1),
            input.file.lateral(2),
            input.file.lateral(3))
        : List.of(input.file.lateral(0), input.file.lateral(1));
  }

  /**
   * The traces in the engine's units.
   *
   * @param zUnit the engine's lengths in one of the image's depths, whose unit has some name
   * @param xUnit the same for its x
   */
  Layout layout(
      List<Axis> shotAxes,
      Scales scales,
      double zUnit,
      double xUnit,
      String depthUnit,
      double wavelength) {
    double fallback = headers == null ? 0 : Double.NaN;
    double sz = arguments.number(ShotParams.SZ, fallback) * zUnit,
        gz =
            (arguments.has(ShotParams.GZ)
                    ? arguments.number(ShotParams.GZ)
                    : receiverDepth(fallback, depthUnit))
                * zUnit;
    double before = isRedatumed() ? Datum.of(input.file.header(), depthUnit).timeZero() : 0;
    if (headers == null
        && before != 0
        && input.file.header().has(Datum.TIME_ZERO.name())
        && !arguments.has(ShotParams.SZ)) {
      call.console()
          .warn(
              "the sources are taken to lie at depth 0, though the receivers lay at "
                  + Numbers.format(before)
                  + " before they were redatumed; sz= gives the sources' depth");
    }
    if (headers == null) {
      return new RegularLayout(shotAxes, scales, sz, gz, call.console());
    }
    double unit = Unit.first(Unit.metres(input.headerUnit(headers, "")), xUnit == 1000 ? 1 : xUnit);
    if (read == null) {
      read = HeaderLayout.read(call, headers, false, unit, sz, gz);
    }
    HeaderLayout layout =
        new HeaderLayout(
            read,
            framing(headers, read),
            new HeaderLayout.Settings(
                false, unit, sz, gz, input.times().first(), input.history(), input.timeBase),
            call.console());
    if (input.migrates && input.file.header().samples() / input.time.n() != layout.count()) {
      throw new Failure(
          headers.name()
              + " has "
              + layout.count()
              + " trace headers, and "
              + input.file.name()
              + " has "
              + input.file.header().samples() / input.time.n()
              + " traces");
    }
    layout.checkStraight(wavelength / 8);
    return layout;
  }

  /**
   * The surface from which models in time hang, for depths that have some unit. At sea it is sea
   * level.
   */
  Ground timeZero(Geometry geometry, Grid grid, String depthUnit, double unit) {
    return arguments.has(Datum.TIME_ZERO)
            || (isRedatumed() && input.file.header().has(Datum.TIME_ZERO.name()))
        ? Ground.flat(Datum.of(input.file.header(), depthUnit, arguments).timeZero() * unit)
        : RecordingParams.isFree(arguments)
            ? Ground.flat(0)
            : SurveyGround.of(geometry, geometry.extent(), grid);
  }

  /**
   * The ghosts and the mute. Only a plain migration divides its ghosts out, since that is no
   * transpose.
   */
  Recording recording(Geometry geometry, Scales scales, Wavelet wavelet) {
    boolean free = RecordingParams.isFree(arguments);
    List<Mute> mute =
        RecordingParams.mute(arguments, input.earth.velocity(), scales, wavelet, free);
    if (!free) {
      return new Recording(Ghosts.NONE, 0, mute, null);
    }
    if (arguments.has(EarthInput.VS)) {
      throw arguments.refuse(
          RecordingParams.SURFACE,
          "cannot go with vs=, since shear waves do not cross water; put the source's ghost in"
              + " wav=");
    }
    if (isRedatumed()) {
      throw arguments.refuse(
          RecordingParams.SURFACE,
          "needs the receivers where they were recorded, and sfredatum has moved these");
    }
    Range[] depths = geometry.depths();
    RecordingParams.requireSubmerged(
        arguments,
        "source",
        depths[0].min(),
        headers == null ? "give sz=" : "give sz=, or check sdepth, selev and scalel");
    RecordingParams.requireSubmerged(
        arguments,
        "receiver",
        depths[1].min(),
        headers == null ? "give gz=" : "give gz=, or check gelev and scalel");
    if (Math.min(depths[0].max(), depths[1].max())
        < CANCELLED * input.earth.velocity().typical() * Signature.period(wavelet)) {
      call.console()
          .warn(
              "the sources or the receivers lie so near the surface that their ghosts cancel nearly"
                  + " all of the wavelet; check the unit of their depths");
    }
    return new Recording(
        input.migrates && !arguments.has(PhysicsParams.ADJ) ? Ghosts.REMOVED : Ghosts.MADE,
        geometry.extent().z().max(),
        mute,
        null);
  }

  private boolean isRedatumed() {
    return input.migrates && Datum.of(input.file.header(), "").isMoved();
  }

  /**
   * The receivers' depth where gz= does not give it: that to which sfredatum has moved them, if it
   * has.
   */
  private double receiverDepth(double otherwise, String depthUnit) {
    if (!isRedatumed()) {
      return otherwise;
    }
    double datum = Datum.of(input.file.header(), depthUnit).depth();
    // Only sfredatum writes both keys. The first alone may be left from a stack that was modelled.
    if (!input.file.header().has(Datum.TIME_ZERO.name())
        || headers != null
        || arguments.has(PhysicsParams.ADJ)) {
      call.console()
          .warn(
              "the receivers are taken to lie at datum="
                  + Numbers.format(datum)
                  + ", as the header of "
                  + input.file.name()
                  + " says; gz= gives their depth");
    }
    return datum;
  }
}
