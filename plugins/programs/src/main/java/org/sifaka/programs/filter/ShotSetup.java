package org.sifaka.programs.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.internal.Media;
import org.sifaka.engine.internal.acquisition.Imaging;
import org.sifaka.engine.internal.job.BornScattering;
import org.sifaka.engine.internal.job.ShotMigration;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Survey;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.Cover;
import org.sifaka.programs.input.Datum;
import org.sifaka.programs.input.Ground;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.Unit;
import org.sifaka.programs.survey.CommonTime;
import org.sifaka.programs.survey.Geometry;
import org.sifaka.programs.survey.HeaderLayout;
import org.sifaka.programs.survey.Layout;
import org.sifaka.programs.survey.RegularLayout;
import org.sifaka.programs.survey.ShotParams;
import org.sifaka.programs.survey.SurveyGround;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.RsfInput;

/**
 * What a prestack job makes of its inputs before it propagates anything: the image, the survey and
 * the rock.
 */
class ShotSetup extends WaveRun {
  /** The image's depth, x and y. */
  final List<Axis> image = new ArrayList<>();

  /** The axes of the shots after time. With trace headers there are none to read. */
  final List<Axis> shotAxes;

  final Physics physics;
  private final @Nullable RsfInput headers;
  private final Wavelet wavelet;

  /**
   * The job as it has been understood.
   *
   * @param born the operator
   * @param geometry the shots
   * @param time the axis that their traces are put on
   * @param extent the box of the sources and receivers
   * @param unit the engine's lengths in one unit of the image's x
   */
  record Understood(
      BornScattering born, Geometry geometry, CommonTime time, Extent extent, double unit) {}

  ShotSetup(Invocation call) {
    super(call);
    headers = arguments.has(HeaderLayout.TFILE) ? call.input(HeaderLayout.TFILE) : null;
    physics = WaveParams.physics(call);
    wavelet = ShotParams.wavelet(call, time, clock, stacking.fingerprint());
    if (migrates) {
      image.add(new Axis(1, 0, 1));
      image.add(lateralAxis(1, ShotFilter.X, "Distance"));
      image.add(
          earth.velocity().has(2) || arguments.has(ShotFilter.Y.n())
              ? lateralAxis(2, ShotFilter.Y, "Distance y")
              : new Axis(1, 0, 1));
    } else {
      image.addAll(List.of(input.vertical(), input.lateral(0), input.lateral(1)));
      if (!input.beyond(2).isEmpty()) {
        throw new Failure(input.name() + " has more than three axes; an image has depth, x and y");
      }
    }
    shotAxes = shotAxes();
    if (migrates) {
      image.set(
          0,
          earth.velocity().has(0) || earth.velocity().file().has(0)
              ? imageDepths(this::suggestedDepths)
              : AxisParams.DEPTH.read(arguments, "Depth", ""));
    }
  }

  private Axis lateralAxis(int index, AxisParams params, String label) {
    return earth.velocity().has(index)
        ? params.over(arguments, earth.velocity().axis(index))
        : params.read(arguments, label, "");
  }

  private Axis suggestedDepths() {
    settle();
    String unit = shotAxes.isEmpty() ? "" : Unit.ofLength(shotAxes.get(0));
    return earth
        .velocity()
        .depthsFor(times(), unit.isEmpty() ? Unit.ofLength(image.get(1)) : unit, machine.budget());
  }

  final boolean isCube() {
    return image.get(2).n() > 1;
  }

  /** The image's axes as a file has them. */
  final List<Axis> imageAxes() {
    return image.subList(0, isCube() ? 3 : 2);
  }

  private List<Axis> shotAxes() {
    if (headers != null) {
      return migrates ? List.of() : headers.header().axes().subList(1, headers.header().rank());
    }
    if (!migrates) {
      return ShotParams.axes(arguments, isCube(), Unit.of(image.get(1)));
    }
    if (!input.beyond(isCube() ? 4 : 2).isEmpty()
        || (isCube() && input.header().rank() == 3 && !input.header().has("o4"))) {
      throw new Failure(
          input.name()
              + " has "
              + input.header().rank()
              + " axes; shots are (t, offset, source x) with a 2-D velocity, and (t, offset x,"
              + " offset y, source x, source y) with a 3-D one");
    }
    if (input.header().rank() < 3
        && (input.header().has("head")
            || (input.lateral(0).d() == 1 && TraceFile.says(input.lateral(0), Set.of("trace"))))) {
      call.console()
          .warn(
              "the traces of the input are only counted, and are read as one shot with a spacing of"
                  + " 1; give tfile= to place them by their headers");
    }
    return isCube()
        ? List.of(input.lateral(0), input.lateral(1), input.lateral(2), input.lateral(3))
        : List.of(input.lateral(0), input.lateral(1));
  }

  private Scales settle() {
    return earth.settle(time, migrates ? shotAxes : imageAxes(), !migrates, machine.budget());
  }

  /** Reads the models and the geometry, and checks them against each other. */
  final Understood understand() {
    double samples = (double) image.get(0).n() * image.get(1).n() * image.get(2).n();
    machine.budget().checkRoom(earth.bytes(samples) + 2.0 * Float.BYTES * samples);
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
    double wavelength = earth.velocity().typical() / wavelet.band(1e-3, clock.nyquist()).high();
    Layout layout = layout(scales, wavelength);
    Geometry geometry = new Geometry(layout, wavelength, machine.budget());
    CommonTime common = new CommonTime(times(), layout.delays());
    Extent extent = geometry.extent();
    checkExtent(extent, grid, layout, wavelength);
    double aperture =
        arguments.has(ShotFilter.APERTURE)
            ? Math.max(0, arguments.number(ShotFilter.APERTURE)) * unit(1, scales)
            : Double.NaN;
    List<Earth> earths =
        earth.earths(
            scales,
            clock,
            new Cover(extent, SurveyGround.points(geometry), layout.advice(), call.console()),
            grid.z(),
            () -> timeZero(geometry, extent, grid, unit(0, scales)),
            machine.budget());
    Survey.Settings settings =
        new Survey.Settings(common.axis(), wavelet, limits, aperture, extent.z().min());
    BornScattering born =
        call.own(BornScattering.of(physics, earths, grid, settings, extent, machine.resources()));
    earth.release();
    Medium medium = born.upgoing();
    born.startLossAt(() -> SurveyGround.of(geometry, extent, grid).on(medium.x(), medium.y()));
    if (inversion != null || arguments.has(WaveParams.ADJ)) {
      double slowness =
          Media.prevailingSlowness(born.survey().medium())
              + Media.prevailingSlowness(born.upgoing());
      born =
          born.in(
              new Survey.Settings(
                  common.axis(),
                  wavelet,
                  carried(
                      born.survey().frequencies().band(),
                      0.5 / (grid.z().spacing() * slowness),
                      () ->
                          Math.min(clock.nyquist(), wavelet.band(MISSED, clock.nyquist()).high())),
                  aperture,
                  0));
    }
    return new Understood(
        born.with(inversion != null || direction == WaveParams.Direction.MODEL),
        geometry,
        common,
        extent,
        unit(1, scales));
  }

  private Ground timeZero(Geometry geometry, Extent extent, Grid grid, double unit) {
    return arguments.has(Datum.TIME_ZERO)
            || (isRedatumed() && input.header().has(Datum.TIME_ZERO.name()))
        ? Ground.flat(Datum.of(input.header(), arguments).timeZero() * unit)
        : SurveyGround.of(geometry, extent, grid);
  }

  private boolean isRedatumed() {
    return migrates && Datum.of(input.header()).isMoved();
  }

  /**
   * The receivers' depth where gz= does not give it: that to which sfredatum has moved them, if it
   * has.
   */
  private double receiverDepth(double otherwise) {
    if (!isRedatumed()) {
      return otherwise;
    }
    double datum = Datum.of(input.header()).depth();
    // Only sfredatum writes both keys. The first alone may be left from a stack that was modelled.
    if (!input.header().has(Datum.TIME_ZERO.name())
        || headers != null
        || arguments.has(WaveParams.ADJ)) {
      call.console()
          .warn(
              "the receivers are taken to lie at datum="
                  + Numbers.format(datum)
                  + ", as the header of "
                  + input.name()
                  + " says; gz= gives their depth");
    }
    return datum;
  }

  private double unit(int axis, Scales scales) {
    return migrates ? scales.ofModel(image.get(axis)) : scales.ofInput(image.get(axis));
  }

  private Layout layout(Scales scales, double wavelength) {
    double fallback = headers == null ? 0 : Double.NaN;
    double sz = arguments.number(ShotParams.SZ, fallback) * unit(0, scales),
        gz =
            (arguments.has(ShotParams.GZ)
                    ? arguments.number(ShotParams.GZ)
                    : receiverDepth(fallback))
                * unit(0, scales);
    if (headers == null) {
      return new RegularLayout(shotAxes, scales, sz, gz, call.console());
    }
    double unit =
        arguments.has(HeaderLayout.TUNIT)
            ? Unit.metres(headerUnit(""))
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
                times().first(),
                migrates ? input.header().history() : "",
                clock),
            machine.budget(),
            stacking.fingerprint());
    if (migrates && input.header().samples() / time.n() != layout.count()) {
      throw new Failure(
          headers.name()
              + " has "
              + layout.count()
              + " trace headers, and "
              + input.name()
              + " has "
              + input.header().samples() / time.n()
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

  /** The memory that a thread needs for the widest shot. Shots that miss the image are reported. */
  final long threadBytes(Understood job) {
    ShotMigration migration = new ShotMigration(job.born, Imaging.image(job.born.survey().grid()));
    long most = 0;
    int missed = 0;
    for (Spread spread : job.geometry) {
      Window window = job.born.survey().window(spread);
      missed += window == null ? 1 : 0;
      most =
          Math.max(
              most, window == null ? 0 : migration.threadBytes(window, spread.receivers().size()));
    }
    if (missed == job.geometry.size() && migrates) {
      throw new Failure(
          "every shot misses the image and its velocity model; check the origins and the units"
              + job.geometry.layout().advice());
    }
    if (missed > 0) {
      call.console()
          .warn(
              missed
                  + " of "
                  + job.geometry.size()
                  + " shots lie too far outside the image to reach it");
    }
    return Math.max(1, most);
  }
}
