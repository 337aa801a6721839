package org.sifaka.programs.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.internal.acquisition.Recording;
import org.sifaka.engine.internal.job.ShotSettings;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.geometry.CommonTime;
import org.sifaka.programs.geometry.DefaultGrid;
import org.sifaka.programs.geometry.Geometry;
import org.sifaka.programs.geometry.HeaderLayout;
import org.sifaka.programs.geometry.Layout;
import org.sifaka.programs.geometry.Part;
import org.sifaka.programs.geometry.SegyLayout;
import org.sifaka.programs.geometry.ShotParams;
import org.sifaka.programs.geometry.SurveyGround;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.DataExtent;
import org.sifaka.programs.input.Labels;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.SegyInput;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.VelocityInput;
import org.sifaka.programs.map.Georeference;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.OutputHeader;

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

  private final ShotTraces traces;
  private @Nullable Geometry geometry;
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
   * @param recording their ghosts and their mute
   */
  public record Placed(
      Geometry geometry,
      CommonTime time,
      Grid grid,
      ShotSettings settings,
      List<Earth> earths,
      double unit,
      Recording recording) {}

  /**
   * Reads the headers of the files, and the wavelet. Trace headers are read now only if the image's
   * axes depend on them.
   */
  ShotInput(JobInput input) {
    this.input = input;
    call = input.call;
    arguments = call.arguments();
    traces = new ShotTraces(input);
    wavelet = ShotParams.wavelet(call, input.time, input.timeBase);
    VelocityInput velocity = input.earth.velocity();
    boolean cube =
        traces.frame(input.migrates && !velocity.has(1) && !ShotParams.X.isGiven(arguments));
    if (!input.migrates) {
      image.addAll(List.of(input.file.vertical(), input.file.lateral(0), input.file.lateral(1)));
      if (!input.file.beyond(2).isEmpty()) {
        throw new Failure(
            input.file.name() + " has more than three axes; an image has depth, x and y");
      }
    }
    shotAxes =
        traces.axes(input.migrates ? cube : isCube(), input.migrates ? "" : Unit.of(image.get(1)));
    if (input.migrates) {
      chooseAxes(cube);
    }
  }

  /** The velocity's axes, or the parameters'; those that are in neither follow from the shots. */
  private void chooseAxes(boolean cube) {
    VelocityInput velocity = input.earth.velocity();
    List<AxisParams> params = List.of(AxisParams.DEPTH, ShotParams.X, ShotParams.Y);
    List<String> labels = List.of("Depth", "Distance", "Distance y");
    boolean[] open = new boolean[3];
    for (int i = 0; i < 3; i++) {
      boolean own = i == 0 ? velocity.file().has(0) : velocity.has(i);
      open[i] = !own && (i < 2 || cube) && !params.get(i).isGiven(arguments);
      image.add(
          i == 0 || open[i] || (i == 2 && !cube)
              ? new Axis(1, 0, 1)
              : own
                  ? params.get(i).over(arguments, velocity.axis(i))
                  : params
                      .get(i)
                      .read(
                          arguments, labels.get(i), traces.ownUnit().isEmpty() ? "" : plainUnit()));
    }
    if (!open[0]) {
      image.set(
          0,
          velocity.file().has(0)
              ? input.imageDepths(this::suggestedDepths)
              : AxisParams.DEPTH.read(
                  arguments, "Depth", traces.ownUnit().isEmpty() ? "" : plainUnit()));
    }
    for (int i = 0; i < 3; i++) {
      if (open[i]) {
        double unit = settle().model(),
            depth = Math.abs(image.get(0).n() * image.get(0).d()) * unit(0, settle());
        Sampling axis =
            i == 0
                ? depthsUnderShots()
                : DefaultGrid.along(i == 2, geometry(), wavelength(), depth, unit);
        image.set(
            i,
            params
                .get(i)
                .over(
                    arguments,
                    new Axis(axis.n(), axis.first(), axis.step(), labels.get(i), plainUnit())));
      }
    }
  }

  /** The name of the unit that lengths without one are in, or nothing. */
  private String plainUnit() {
    List<String> units = new ArrayList<>(List.of(input.earth.velocity().lengthUnit(lengths())));
    lengths().forEach(axis -> units.add(Unit.ofLength(axis)));
    units.add(arguments.has(SegyInput.TUNIT) ? "m" : "");
    return units.stream()
        .filter(unit -> Unit.metres(unit) == settle().model())
        .findFirst()
        .orElse("");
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

  /**
   * In a constant velocity: from depth 0 or the highest source or receiver, to what the record
   * reaches from the deepest.
   */
  private Sampling depthsUnderShots() {
    Axis reach =
        input.earth.velocity().depthsFor(input.times(), plainUnit(), input.machine.storage());
    Range ends = geometry().extent().z();
    double step = reach.d() * settle().model(),
        above = Math.ceil(Math.max(0, -ends.min()) / step - 0.01);
    return new Sampling(
        (int)
            Math.min(
                Levels.MOST,
                (double) reach.n() + above + Math.ceil(Math.max(0, ends.max()) / step)),
        0 - above * reach.d(),
        reach.d());
  }

  private double wavelength() {
    return input.earth.velocity().typical() / wavelet.band(1e-3, input.timeBase.nyquist()).high();
  }

  private Geometry geometry() {
    if (geometry == null) {
      Scales scales = settle();
      geometry =
          new Geometry(
              traces.layout(
                  shotAxes, scales, unit(0, scales), unit(1, scales), depthUnit(), wavelength()),
              wavelength(),
              input.machine.budget());
    }
    return geometry;
  }

  /** The header of any output, with where the job lies on the map as far as that is known yet. */
  OutputHeader header() {
    OutputHeader header = inFrame(call.header(input.file.header()));
    return arguments.has(Part.PART)
        ? header
            .put(Part.PART.name(), Part.of(arguments).toString())
            .put(Part.JOB, Long.toHexString(call.fingerprint().wholeWith(Part.PART.name(), "")))
        : header;
  }

  /** Notes in a header where the job lies on the map. */
  OutputHeader inFrame(OutputHeader header) {
    Georeference reference = traces.reference();
    // Axes that name no unit are taken to have the map's.
    boolean plain =
        reference != null
            && Unit.ofLength(image.get(1)).isEmpty()
            && arguments.has(SegyInput.TUNIT)
            && geometry != null;
    return Georeference.noteIn(
        header, plain ? Objects.requireNonNull(reference).in(plainUnit()) : reference);
  }

  /** What modelled shots are in SEG-Y. */
  SegyLayout modelledLayout() {
    double scale = Unit.ratio(Unit.of(image.get(0)), Unit.of(image.get(1)));
    return geometry != null && geometry.layout() instanceof HeaderLayout copied
        ? SegyLayout.of(copied)
        : new SegyLayout(
            false,
            scale * arguments.number(ShotParams.SZ, 0),
            scale * arguments.number(ShotParams.GZ, 0),
            null);
  }

  /** Whether the job is 3-D. */
  public boolean isCube() {
    return image.get(2).n() > 1;
  }

  /** The image's axes as a file has them. */
  public List<Axis> imageAxes() {
    return image.subList(0, isCube() ? 3 : 2);
  }

  private Scales settle() {
    return input.earth.settle(
        input.time, input.migrates ? lengths() : imageAxes(), !input.migrates, models());
  }

  /**
   * Where the models are kept as they were read. Under a small image, most of one is never used,
   * and stays out of memory.
   */
  private Storage models() {
    double share = 1;
    for (int i = 1; i < image.size(); i++) {
      Axis own = input.earth.velocity().has(i) ? input.earth.velocity().axis(i) : image.get(i);
      share *=
          Math.min(
              1,
              Math.abs(
                  image.get(i).n()
                      * image.get(i).d()
                      * Unit.ratio(Unit.of(image.get(i)), Unit.of(own))
                      / (own.n() * own.d())));
    }
    return share > 0.25 || !input.machine.storage().equals(input.machine.budget())
        ? input.machine.storage()
        : input.machine.budget().tables();
  }

  /** The axes of the shots that are lengths, or one that has the unit of their own headers. */
  private List<Axis> lengths() {
    return traces.ownUnit().isEmpty() ? shotAxes : List.of(new Axis(1, 0, 1, "", traces.ownUnit()));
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
            TraceFile.sampling(Labels.asDepth(image.get(0)), unit(0, scales)).ascending(),
            TraceFile.sampling(image.get(1), unit(1, scales)),
            TraceFile.sampling(image.get(2), unit(2, scales)));
    Geometry geometry = geometry();
    Layout layout = geometry.layout();
    CommonTime common = new CommonTime(input.times(), layout.delays());
    Extent extent = geometry.extent();
    checkExtent(extent, grid, layout, wavelength());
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
            () -> traces.timeZero(geometry, grid, depthUnit(), unit(0, scales)),
            models());
    ShotSettings settings =
        new ShotSettings(
            common.axis(),
            wavelet,
            input.limits,
            aperture,
            extent.z().min(),
            extent,
            (x, y) -> SurveyGround.of(geometry, extent, grid).on(x, y));
    return new Placed(
        geometry,
        common,
        grid,
        settings,
        earths,
        unit(1, scales),
        traces.recording(geometry, scales, wavelet));
  }

  private String depthUnit() {
    return Unit.ofLength(image.get(0)).isEmpty()
        ? input.earth.velocity().lengthUnit(shotAxes)
        : Unit.ofLength(image.get(0));
  }

  private double unit(int axis, Scales scales) {
    return input.migrates ? scales.ofModel(image.get(axis)) : scales.ofInput(image.get(axis));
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
              + (traces.headers == null ? "" : "; check gelev, selev, sdepth and scalel"));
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
