package org.sifaka.programs.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.internal.job.ShotSettings;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.geometry.CommonTime;
import org.sifaka.programs.geometry.Geometry;
import org.sifaka.programs.geometry.HeaderLayout;
import org.sifaka.programs.geometry.Layout;
import org.sifaka.programs.geometry.RegularLayout;
import org.sifaka.programs.geometry.ShotParams;
import org.sifaka.programs.geometry.SurveyGround;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.DataExtent;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.Ground;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.Unit;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.RsfInput;

/**
 * The one reader of shots: the image's axes, where each trace lies, the wavelet, and the earth
 * under them. With an image for its input, they are the shots that are to be modelled.
 */
public final class ShotInput {
  private final JobInput input;
  private final Invocation call;
  private final Arguments arguments;

  /** The image's depth, x and y. */
  private final List<Axis> image = new ArrayList<>();

  /** The axes of the shots after time. With trace headers there are none to read. */
  private final List<Axis> shotAxes;

  private final @Nullable RsfInput headers;
  private final Wavelet wavelet;

  /**
   * The shots in the model's frame and the engine's units.
   *
   * @param geometry their spreads
   * @param time the axis that their traces are put on
   * @param grid the image's grid
   * @param settings what the engine needs to know of them
   * @param earths the earth, and after it that of any converted waves
   * @param unit the engine's lengths in one unit of the image's x
   */
  public record Placed(
      Geometry geometry,
      CommonTime time,
      Grid grid,
      ShotSettings settings,
      List<Earth> earths,
      double unit) {}

  /** Reads the headers of the files, and the wavelet. */
  ShotInput(JobInput input) {
    this.input = input;
    call = input.call;
    arguments = call.arguments();
    headers = arguments.has(HeaderLayout.TFILE) ? call.input(HeaderLayout.TFILE) : null;

    wavelet = ShotParams.wavelet(call, input.time, input.timeBase);
    if (input.migrates) {
      image.add(new Axis(1, 0, 1));
      image.add(lateralAxis(1, ShotParams.X, "Distance"));
      image.add(
          input.earth.velocity().has(2) || arguments.has(ShotParams.Y.n())
              ? lateralAxis(2, ShotParams.Y, "Distance y")
              : new Axis(1, 0, 1));
    } else {
      image.addAll(List.of(input.file.vertical(), input.file.lateral(0), input.file.lateral(1)));
      if (!input.file.beyond(2).isEmpty()) {
        throw new Failure(
            input.file.name() + " has more than three axes; an image has depth, x and y");
      }
    }
    shotAxes = shotAxes();
    if (input.migrates) {
      image.set(
          0,
          input.earth.velocity().has(0) || input.earth.velocity().file().has(0)
              ? input.imageDepths(this::suggestedDepths)
              : AxisParams.DEPTH.read(arguments, "Depth", ""));
    }
  }

  private Axis lateralAxis(int index, AxisParams params, String label) {
    return input.earth.velocity().has(index)
        ? params.over(arguments, input.earth.velocity().axis(index))
        : params.read(arguments, label, "");
  }

  private Axis suggestedDepths() {
    settle();
    String unit = shotAxes.isEmpty() ? "" : Unit.ofLength(shotAxes.get(0));
    return input
        .earth
        .velocity()
        .depthsFor(
            input.times(),
            unit.isEmpty() ? Unit.ofLength(image.get(1)) : unit,
            input.machine.storage());
  }

  /** Whether the job is 3-D. */
  public boolean isCube() {
    return image.get(2).n() > 1;
  }

  /** The image's axes as a file has them. */
  public List<Axis> imageAxes() {
    return image.subList(0, isCube() ? 3 : 2);
  }

  private List<Axis> shotAxes() {
    if (headers != null) {
      return input.migrates
          ? List.of()
          : headers.header().axes().subList(1, headers.header().rank());
    }
    if (!input.migrates) {
      return ShotParams.axes(arguments, isCube(), Unit.of(image.get(1)));
    }
    if (!input.file.beyond(isCube() ? 4 : 2).isEmpty()
        || (isCube() && input.file.header().rank() == 3 && !input.file.header().has("o4"))) {
      throw new Failure(
          input.file.name()
              + " has "
              + input.file.header().rank()
              + " axes; shots are (t, offset, source x) with a 2-D velocity, and (t, offset x,"
              + " offset y, source x, source y) with a 3-D one");
    }
    if (input.file.header().rank() < 3
        && (input.file.header().has("head")
            || (input.file.lateral(0).d() == 1
                && TraceFile.says(input.file.lateral(0), Set.of("trace"))))) {
      call.console()
          .warn(
              "the traces of the input are only counted, and are read as one shot with a spacing of"
                  + " 1; give tfile= to place them by their headers");
    }
    return isCube()
        ? List.of(
            input.file.lateral(0),
            input.file.lateral(1),
            input.file.lateral(2),
            input.file.lateral(3))
        : List.of(input.file.lateral(0), input.file.lateral(1));
  }

  private Scales settle() {
    return input.earth.settle(
        input.time,
        input.migrates ? shotAxes : imageAxes(),
        !input.migrates,
        input.machine.storage());
  }

  /** The axes of modelled shots. */
  List<Axis> modelledAxes() {
    return Stream.concat(Stream.of(input.time), shotAxes.stream()).toList();
  }

  /** Reads the models and the geometry, and checks them against each other. */
  Placed place() {
    double samples = (double) image.get(0).n() * image.get(1).n() * image.get(2).n();
    input.machine.budget().checkRoom(input.earth.bytes(samples) + 2.0 * Float.BYTES * samples);
    if ((double) image.get(1).n() * image.get(2).n() > Plane.MOST / 2) {
      throw new Failure(
          "the image has over the limit of "
              + Plane.MOST / 2
              + " lateral positions that memory is set aside for");
    }
    Scales scales = settle();
    Grid grid =
        new Grid(
            TraceFile.sampling(TraceFile.asDepth(image.get(0)), unit(0, scales)).ascending(),
            TraceFile.sampling(image.get(1), unit(1, scales)),
            TraceFile.sampling(image.get(2), unit(2, scales)));
    double wavelength =
        input.earth.velocity().typical() / wavelet.band(1e-3, input.timeBase.nyquist()).high();
    Layout layout = layout(scales, wavelength);
    Geometry geometry = new Geometry(layout, wavelength, input.machine.budget());
    CommonTime common = new CommonTime(input.times(), layout.delays());
    Extent extent = geometry.extent();
    checkExtent(extent, grid, layout, wavelength);
    double aperture =
        arguments.has(ShotParams.APERTURE)
            ? Math.max(0, arguments.number(ShotParams.APERTURE)) * unit(1, scales)
            : Double.NaN;
    List<Earth> earths =
        input.earth.earths(
            scales,
            input.timeBase,
            new DataExtent(extent, SurveyGround.points(geometry), layout.advice(), call.console()),
            grid.z(),
            () -> timeZero(geometry, extent, grid, unit(0, scales)),
            input.machine.storage());
    ShotSettings settings =
        new ShotSettings(
            common.axis(),
            wavelet,
            input.limits,
            aperture,
            extent.z().min(),
            extent,
            (x, y) -> SurveyGround.of(geometry, extent, grid).on(x, y));
    return new Placed(geometry, common, grid, settings, earths, unit(1, scales));
  }

  private String depthUnit() {
    return Unit.ofLength(image.get(0)).isEmpty()
        ? input.earth.velocity().lengthUnit(shotAxes)
        : Unit.ofLength(image.get(0));
  }

  private Ground timeZero(Geometry geometry, Extent extent, Grid grid, double unit) {
    return arguments.has(Datum.TIME_ZERO)
            || (isRedatumed() && input.file.header().has(Datum.TIME_ZERO.name()))
        ? Ground.flat(Datum.of(input.file.header(), depthUnit(), arguments).timeZero() * unit)
        : SurveyGround.of(geometry, extent, grid);
  }

  private boolean isRedatumed() {
    return input.migrates && Datum.of(input.file.header(), depthUnit()).isMoved();
  }

  /**
   * The receivers' depth where gz= does not give it: that to which sfredatum has moved them, if it
   * has.
   */
  private double receiverDepth(double otherwise) {
    if (!isRedatumed()) {
      return otherwise;
    }
    double datum = Datum.of(input.file.header(), depthUnit()).depth();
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

  private double unit(int axis, Scales scales) {
    return input.migrates ? scales.ofModel(image.get(axis)) : scales.ofInput(image.get(axis));
  }

  private Layout layout(Scales scales, double wavelength) {
    double fallback = headers == null ? 0 : Double.NaN;
    double sz = arguments.number(ShotParams.SZ, fallback) * unit(0, scales),
        gz =
            (arguments.has(ShotParams.GZ)
                    ? arguments.number(ShotParams.GZ)
                    : receiverDepth(fallback))
                * unit(0, scales);
    double before = isRedatumed() ? Datum.of(input.file.header(), depthUnit()).timeZero() : 0;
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
    double unit =
        arguments.has(HeaderLayout.TUNIT)
            ? Unit.metres(input.headerUnit(""))
            : unit(1, scales) == 1000 ? 1 : unit(1, scales);
    HeaderLayout layout =
        new HeaderLayout(
            call,
            headers,
            new HeaderLayout.Settings(
                false,
                !isCube(),
                unit,
                sz,
                gz,
                input.times().first(),
                input.migrates ? input.file.header().history() : "",
                input.timeBase),
            input.machine.budget());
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

  private void checkExtent(Extent extent, Grid grid, Layout layout, double wavelength) {
    double width = Math.max(extent.x().length(), extent.y().length());
    if (layout.count() > 8 && width < Math.min(2 * grid.x().spacing(), wavelength)) {
      throw new Failure(
          "all the sources and receivers lie within "
              + Numbers.format(width, 4)
              + " of each other, on a grid with a step of "
              + Numbers.format(grid.x().spacing(), 4)
              + "; check their coordinates and units, m, km or ft"
              + layout.advice());
    }
    if (extent.z().max() > grid.z().max()) {
      throw new Failure(
          "a source or receiver at depth "
              + Numbers.format(extent.z().max(), 6)
              + " is below the image, which ends at "
              + Numbers.format(grid.z().max(), 6)
              + (headers == null ? "" : "; check gelev, selev, sdepth and scalel"));
    }
    if (!arguments.has(AxisParams.DEPTH.o())
        && extent.z().min() < grid.z().min() - grid.z().spacing()) {
      call.console()
          .warn(
              "sources or receivers lie above the model, from depth "
                  + Numbers.format(extent.z().min(), 6)
                  + ", so its first row is used above it");
    }
  }
}
