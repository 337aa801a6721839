package org.sifaka.programs.filter;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.shot.BornModelling;
import org.sifaka.engine.shot.Survey;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.input.AxisParams;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.Source;
import org.sifaka.programs.input.Unit;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.machine.Stacking;
import org.sifaka.programs.survey.Acquisition;
import org.sifaka.programs.survey.Geometry;
import org.sifaka.programs.survey.HeaderGeometry;
import org.sifaka.programs.survey.ShotReader;
import org.sifaka.programs.survey.ShotWriter;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.RsfInput;
import org.sifaka.rsf.RsfOutput;

/** sfshotmig and sfshotmod: one pair of operators, with adj= the other way by default. */
record ShotFilter(boolean migratesByDefault) implements Program {
  private static final Param TFILE =
      Param.file(
          "tfile",
          "trace headers from sfsegyread, for irregular shots: sx, sy, gx, gy, scalco, selev,"
              + " sdepth, gelev, scalel, trid");
  private static final Param TUNIT =
      Param.text(
          "tunit",
          "the unit of their lengths: m, km or ft; the model's by default, or m if that is km");
  private static final Param APERTURE =
      Param.number(
          "aperture",
          "",
          "how far past its source and receivers a shot is imaged, at least; by default a third of"
              + " the depth, or more for a short spread");
  private static final AxisParams X =
      AxisParams.of("nx", "dx", "ox", "image positions along x; the velocity's by default");
  private static final AxisParams Y =
      AxisParams.of("ny", "dy", "oy", "image positions along y; the velocity's by default");

  @Override
  public String name() {
    return migratesByDefault ? "sfshotmig" : "sfshotmod";
  }

  @Override
  public String description() {
    return migratesByDefault
        ? "Shot-profile migration"
        : "Born modelling of shots, the transpose of sfshotmig";
  }

  @Override
  public String synopsis() {
    return migratesByDefault
        ? "vel=vel.rsf fpeak=20 < shots.rsf > image.rsf"
        : "vel=vel.rsf fpeak=20 nt=500 dt=0.004 nh=96 dh=25 h0=0 ns=1 s0=3000 < image.rsf >"
            + " shots.rsf";
  }

  @Override
  public String comments() {
    return """
    Shots are (t, offset, source x), or in 3-D (t, offset x, offset y, source x, source y), or
    traces in any order with tfile=. The image has the velocity's grid, and a velocity increase
    is a positive, zero-phase event. With ic=xcorr it is additive over shots.
    Modelling takes an image, and needs nt= and dt=, and either tfile= or the shots' axes.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        EarthInput.VELOCITY,
        Acquisition.PARAMS,
        List.of(TFILE, TUNIT, APERTURE),
        WaveParams.ofAnyMethod(),
        ShotOutputs.PARAMS,
        AxisParams.DEPTH.params(),
        X.params(),
        Y.params(),
        List.of(
            migratesByDefault ? WaveParams.ADJ : WaveParams.ADJ.withFallback("n"), WaveParams.INV),
        AxisParams.TIME.params(),
        Acquisition.AXES,
        Acquisition.CUBE_AXES,
        Machine.PARAMS,
        Stacking.PARAMS);
  }

  @Override
  public void run(Invocation call) throws IOException {
    new Run(call).run();
  }

  private static final class Run extends WaveRun {
    private final @Nullable RsfInput headers;

    /** The image's depth, x and y. */
    private final List<Axis> image = new ArrayList<>();

    Run(Invocation call) {
      super(call);
      headers = arguments.has(TFILE) ? call.input(TFILE) : null;
      if (migrates) {
        image.addAll(List.of(imageAxis(0, AxisParams.DEPTH, "Depth"), imageAxis(1, X, "Distance")));
        image.add(
            earth.velocity().has(2) || arguments.has(Y.n())
                ? imageAxis(2, Y, "Distance y")
                : new Axis(1, 0, 1));
      } else {

        image.addAll(List.of(input.vertical(), input.lateral(0), input.lateral(1)));
        if (!input.beyond(2).isEmpty()) {
          throw new Failure(
              input.name() + " has more than three axes; an image has depth, x and y");
        }
      }
    }

    private Axis imageAxis(int index, AxisParams params, String label) {
      return earth.velocity().has(index)
          ? params.over(arguments, earth.velocity().axes().get(index))
          : params.read(arguments, label, "");
    }

    private boolean isCube() {
      return image.get(2).n() > 1;
    }

    /** The axes of the shots after time. */
    private List<Axis> shotAxes() {
      if (headers != null) {
        return migrates ? List.of() : headers.header().axes().subList(1, headers.header().rank());
      }
      if (!migrates) {
        return Acquisition.axes(arguments, isCube(), Unit.of(image.get(1)));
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
      if (input.header().has("head") && input.header().rank() < 3) {
        call.console()
            .warn(
                "the input names trace headers with head=, but its axes are used; give tfile= to"
                    + " use the headers");
      }
      return isCube()
          ? List.of(input.lateral(0), input.lateral(1), input.lateral(2), input.lateral(3))
          : List.of(input.lateral(0), input.lateral(1));
    }

    void run() throws IOException {
      Physics physics = WaveParams.physics(call);
      Wavelet wavelet = Acquisition.wavelet(call, time, stacking.fingerprint());
      List<Axis> shotAxes = shotAxes(), data = new ArrayList<>(List.of(time));
      data.addAll(shotAxes);
      List<Axis> imageAxes = image.subList(0, isCube() ? 3 : 2);
      RsfOutput output = call.output(call.header(input.header()).axes(migrates ? imageAxes : data));
      ShotOutputs outputs = new ShotOutputs(call, input.header(), imageAxes, migrates);
      if (call.isDryRun()) {
        return;
      }
      double samples = (double) image.get(0).n() * image.get(1).n() * image.get(2).n();
      machine.budget().checkRoom(earth.bytes(samples) + 2.0 * Float.BYTES * samples);
      if ((double) image.get(1).n() * image.get(2).n() > Plane.MOST / 2) {
        throw new Failure(
            "the image has over the limit of "
                + Plane.MOST / 2
                + " lateral positions that memory is set aside for");
      }
      Scales scales =
          earth
              .velocity()
              .settle(
                  time,
                  migrates ? shotAxes : imageAxes,
                  !migrates,
                  machine.budget(),
                  call.console());
      Grid grid =
          new Grid(sampling(0, scales).ascending(), sampling(1, scales), sampling(2, scales));
      Geometry geometry = geometry(shotAxes, scales);
      Survey survey = call.own(survey(physics, wavelet, grid, geometry, scales));
      earth.release();
      call.console().expect(geometry.shots());
      call.console()
          .tell(
              geometry.shots()
                  + " shots, "
                  + survey.frequencies().count()
                  + " frequencies up to "
                  + Numbers.format(survey.frequencies().band().end(), 3));
      if (migrates) {
        outputs.migrate(
            survey,
            geometry,
            new ShotReader(input, geometry, machine.budget()),
            machine,
            stacking,
            output);
      } else {
        Volume reflectivity = input.readPlanes(grid.traces(), machine.budget());
        BornModelling born =
            new BornModelling(
                survey, reflectivity, direction == WaveParams.Direction.MODEL, machine.resources());
        ShotWriter.write(geometry, (int) time.n(), born::model, machine.budget(), output);
      }
    }

    private Survey survey(
        Physics physics, Wavelet wavelet, Grid grid, Geometry geometry, Scales scales) {
      Extent extent = geometry.extent();
      checkExtent(extent, grid, geometry);
      double aperture =
          arguments.has(APERTURE)
              ? Math.max(0, arguments.number(APERTURE)) * unit(1, scales)
              : Double.NaN;
      Survey.Settings settings =
          new Survey.Settings(
              times(), wavelet, WaveParams.limits(arguments), aperture, extent.z().min());
      Earth model = earth.earth(scales, extent, machine.budget());
      return Survey.of(physics, model, grid, settings, machine.resources());
    }

    private double unit(int axis, Scales scales) {
      return migrates ? scales.ofModel(image.get(axis)) : scales.ofInput(image.get(axis));
    }

    private Sampling sampling(int axis, Scales scales) {
      return Source.sampling(image.get(axis), unit(axis, scales));
    }

    private Geometry geometry(List<Axis> shotAxes, Scales scales) {
      double fallback = headers == null ? 0 : Double.NaN;
      double sz = arguments.number(Acquisition.SZ, fallback) * unit(0, scales),
          gz = arguments.number(Acquisition.GZ, fallback) * unit(0, scales);
      if (headers == null) {
        return Acquisition.regular(shotAxes, scales, sz, gz);
      }
      double unit =
          arguments.has(TUNIT)
              ? Unit.metres(arguments.text(TUNIT))
              : unit(1, scales) == 1000 ? 1 : unit(1, scales);
      if (Double.isNaN(unit)) {
        throw arguments.refuse(TUNIT, "must be m, km or ft");
      }
      Geometry geometry =
          new HeaderGeometry(headers, unit, sz, gz, machine.budget(), stacking.fingerprint());
      if (migrates && input.header().samples() / time.n() != geometry.traceCount()) {
        throw new Failure(
            headers.name()
                + " has "
                + geometry.traceCount()
                + " trace headers, and "
                + input.name()
                + " has "
                + input.header().samples() / time.n()
                + " traces");
      }
      return geometry;
    }

    private void checkExtent(Extent extent, Grid grid, Geometry geometry) {
      double width = Math.max(extent.x().length(), extent.y().length());
      if (geometry.traceCount() > 8 && width < 2 * grid.x().spacing()) {
        throw new Failure(
            "all the sources and receivers lie within "
                + Numbers.format(width, 4)
                + " of each other, on a grid with a step of "
                + Numbers.format(grid.x().spacing(), 4)
                + "; check their coordinates and units, m, km or ft");
      }
      if (extent.z().max() > grid.z().max()) {
        throw new Failure(
            "a source or receiver at depth "
                + Numbers.format(extent.z().max(), 6)
                + " is below the image, which ends at "
                + Numbers.format(grid.z().max(), 6));
      }
      if (!arguments.has(AxisParams.DEPTH.o())
          && extent.z().min() < grid.z().min() - grid.z().spacing()) {
        call.console()
            .warn(
                "sources or receivers lie above the model, from depth "
                    + Numbers.format(extent.z().min(), 6)
                    + "; its first row goes on upward");
      }
    }
  }
}
