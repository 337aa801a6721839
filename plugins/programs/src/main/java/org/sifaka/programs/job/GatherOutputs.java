package org.sifaka.programs.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.ImageProduct;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.imaging.SpaceLags;
import org.sifaka.engine.internal.imaging.TimeLags;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.shot.AngleGather;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.geometry.Results;
import org.sifaka.programs.input.Labels;
import org.sifaka.programs.input.TimeBase;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.input.VelocityInput;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.OutputHeader;

/** The image gathers of sfshotmig: subsurface offsets, angles and time shifts. */
final class GatherOutputs {
  private static final Param CIG =
      Param.file("cig", "an output: subsurface-offset gathers (z, half-offset, position)");
  private static final Param ADCIG =
      Param.file("adcig", "an output: angle gathers (z, angle, position)");
  private static final Param TCIG =
      Param.file(
          "tcig",
          "an output: time-shift gathers (z, lag, position); lag tau is the image of the data"
              + " delayed by 2 tau");
  private static final Param CIGX = Param.numbers("cigx", "the x of each gather");
  private static final Param CIGY = Param.numbers("cigy", "the y of each gather, in 3-D");
  private static final Param NLAG =
      Param.integer(
          "nlag",
          "30",
          "the half-offsets on each side of zero, one cell of the wavefield apart along x");
  private static final Param AMAX =
      Param.number("amax", "60", "the greatest angle on each side, in degrees");
  private static final Param DA = Param.number("da", "2", "the step in angle, in degrees");
  private static final Param NTAU =
      Param.integer("ntau", "20", "the time lags on each side of zero");
  private static final Param DTAU =
      Param.number(
          "dtau",
          "",
          "the step in time lag, in the unit of the data's time axis; by default half the data's"
              + " time step");
  static final List<Param> FILES = List.of(CIG, ADCIG, TCIG);
  static final List<Param> PARAMS =
      List.of(CIG, ADCIG, TCIG, CIGX, CIGY, NLAG, AMAX, DA, NTAU, DTAU);

  private final JobInput input;
  private final Invocation call;
  private final Arguments arguments;
  private final ShotInput shots;
  private final List<Axis> image;
  private final int[] positions;

  /** The least depth of any source or receiver, in the image's unit. */
  private double surface;

  /** What writes each file from a finished sum. */
  private final List<BiConsumer<Volume, Imaging>> writers = new ArrayList<>();

  GatherOutputs(JobInput input, ShotInput shots) {
    this.input = input;
    call = input.call;
    this.shots = shots;
    image = shots.imageAxes();
    arguments = call.arguments();
    positions =
        arguments.has(CIG) || arguments.has(ADCIG) || arguments.has(TCIG)
            ? positions()
            : new int[0];
  }

  private int[] positions() {
    int[] cells = nearest(CIGX, image.get(1));
    if (image.size() == 3) {
      int[] lines = nearest(CIGY, image.get(2));
      if (lines.length != cells.length) {
        throw arguments.refuse(CIGY, "needs one number for each of cigx=");
      }
      Arrays.setAll(cells, g -> cells[g] + lines[g] * (int) image.get(1).n());
    }
    return cells;
  }

  private int[] nearest(Param param, Axis axis) {
    int[] cells =
        Arrays.stream(arguments.numbers(param))
            .mapToInt(x -> (int) Math.rint((x - axis.o()) / axis.d()))
            .toArray();
    if (Arrays.stream(cells).anyMatch(cell -> cell < 0 || cell >= axis.n())) {
      throw arguments.refuse(
          param,
          "must lie in the image, from "
              + Numbers.format(axis.o())
              + " to "
              + Numbers.format(axis.at(axis.n() - 1)));
    }
    return cells;
  }

  /**
   * Opens the files that are asked for, and adds the imaging conditions that they need to a list.
   */
  void open(ShotJob job, double top, List<ImageProduct> products) {
    TimeBase timeBase = input.timeBase;
    surface = top * Math.abs(image.get(0).d()) / job.grid().z().step();
    if (arguments.has(CIG) || arguments.has(ADCIG)) {
      int side = arguments.integer(NLAG, 0, 10_000), index = products.size();
      double step = image.get(1).d() * job.down().x().step() / job.grid().x().step();
      products.add(new SpaceLags(positions, -side, 2 * side + 1));
      openPlain(
          CIG,
          new Axis(2L * side + 1, -side * step, step, "Half-offset", image.get(1).unit()),
          index);
      if (arguments.has(ADCIG)) {
        openAngles(job, 2 * side + 1, index);
      }
    }
    if (arguments.has(TCIG)) {
      int side = arguments.integer(NTAU, 0, 10_000);
      double step =
          arguments.has(DTAU) ? input.time(DTAU, timeBase.step() / 2) : timeBase.step() / 2;
      // The axis is in ms where dtau= is.
      double shown = arguments.has(DTAU) ? arguments.number(DTAU) : step;
      double gap = (job.frequencies().period() - job.frequencies().time().n()) * timeBase.step();
      if (2 * side * step > gap) {
        call.console()
            .warn(
                "time lags beyond "
                    + Numbers.format(gap / 2 * shown / step, 3)
                    + " wrap the end of the record round to its start; lower ntau= or dtau=, unless"
                    + " the record ends in zeros for twice the longest lag");
      }
      openPlain(
          TCIG,
          new Axis(
              2L * side + 1,
              -side * shown,
              shown,
              "Time lag",
              shown != step ? "ms" : timeBase.seconds() < 1 ? "" : "s"),
          products.size());
      products.add(new TimeLags(positions, new Sampling(2 * side + 1, -side * step, step), true));
    }
  }

  private TraceSink create(Param file, Axis lags) {
    Axis x = image.get(1);
    OutputHeader header = shots.header().axes(List.of(image.get(0), lags, positionAxis()));
    header.put("gatherdatum", surface);
    // sfrmo needs to know where gathers are even when they are not evenly spaced.
    header.put(
        "gatherx",
        Arrays.stream(positions)
            .mapToObj(at -> Numbers.format(x.at(at % x.n()), 9))
            .collect(Collectors.joining(",")));
    if (image.size() == 3) {
      header.put(
          "gathery",
          Arrays.stream(positions)
              .mapToObj(at -> Numbers.format(image.get(2).at(at / x.n()), 9))
              .collect(Collectors.joining(",")));
    }
    return Results.named(call, file, header);
  }

  private void openPlain(Param file, Axis lags, int condition) {
    if (arguments.has(file)) {
      TraceSink output = create(file, lags);
      writers.add(
          (sum, layout) ->
              TraceWriter.planes(
                  sum,
                  layout.start(condition),
                  positions.length * (int) lags.n(),
                  image.get(0),
                  output));
    }
  }

  private void openAngles(ShotJob job, int width, int condition) {
    if (arguments.positive(AMAX) >= 90 || arguments.positive(DA) < 0.01) {
      throw new Failure("amax= must be below 90 degrees, and da= at least 0.01");
    }
    checkCut(job, width);
    long side = (long) (arguments.number(AMAX) / arguments.number(DA) + 1e-6);
    Axis angles =
        new Axis(
            2 * side + 1, -side * arguments.number(DA), arguments.number(DA), "Angle", "degrees");
    TraceSink output = create(ADCIG, angles);
    writers.add(
        (sum, layout) -> {
          for (int g = 0; g < positions.length; g++) {
            float[][] offsets = sum.readColumns(layout.start(condition) + g * width, width);
            for (float[] trace :
                AngleGather.of(
                    offsets,
                    job.grid().z().step(),
                    job.down().x().step(),
                    TraceFile.sampling(angles, 1))) {
              TraceWriter.trace(trace, Labels.isReversed(image.get(0)), output);
            }
          }
        });
  }

  void write(Volume sum, Imaging layout) {
    for (BiConsumer<Volume, Imaging> writer : writers) {
      writer.accept(sum, layout);
    }
  }

  /** The gathers' x if they are evenly spaced along a line, else just their number. */
  private Axis positionAxis() {
    Axis x = image.get(1);
    int step = positions.length > 1 ? positions[1] - positions[0] : 1;
    boolean even = image.size() == 2 && step != 0;
    for (int g = 1; g < positions.length; g++) {
      even &= positions[g] - positions[g - 1] == step;
    }
    return even
        ? new Axis(positions.length, x.at(positions[0]), step * x.d(), x.label(), x.unit())
        : new Axis(positions.length, 0, 1, "Gather", "");
  }

  /**
   * The slant stack for an angle reaches h tan(angle) up and down, and has only the image's depths.
   */
  private void checkCut(ShotJob job, int width) {
    VelocityInput velocity = input.earth.velocity();
    Sampling own = TraceFile.sampling(image.get(0), 1),
        model = velocity.has(0) ? TraceFile.sampling(velocity.axis(0), 1) : own;
    if (own.min() > model.min() + own.spacing() || own.max() < model.max() - own.spacing()) {
      double reach =
          (width - 1)
              / 2.0
              * job.down().x().spacing()
              * Math.tan(Math.toRadians(arguments.number(AMAX)))
              * own.spacing()
              / job.grid().z().spacing();
      call.console()
          .warn(
              "the angle gathers are incomplete within "
                  + Numbers.format(reach, 3)
                  + " of where oz= or nz= cuts the model, at their widest angles; leave that margin"
                  + " round what you need");
    }
  }
}
