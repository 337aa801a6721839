package org.sifaka.programs.filter;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.shot.AngleGather;
import org.sifaka.engine.shot.Batch;
import org.sifaka.engine.shot.Products;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.ShotImaging;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Survey;
import org.sifaka.engine.shot.Window;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.Sink;
import org.sifaka.programs.input.Source;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.machine.Stacking;
import org.sifaka.programs.survey.Geometry;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.RsfOutput;

/** What sfshotmig writes: the image, and whichever of its other products are asked for. */
final class ShotOutputs {
  private enum Condition {
    XCORR,
    DECON
  }

  private static final Param IC =
      Param.choice(
          "ic",
          "xcorr",
          Condition.values(),
          "the imaging condition: cross-correlation, or that over the illumination, which estimates"
              + " the reflection coefficient");
  private static final Param EPS =
      Param.number(
          "eps",
          "0.002",
          "the share of each depth's strongest illumination that ic=decon adds to its divisor");
  private static final Param ILLUM =
      Param.file(
          "illum",
          "an output: the sources' illumination, the integral of their squared wavefields");
  private static final Param IMAGES =
      Param.file("images", "an output: each shot's own image, along a further axis");
  private static final Param CIG =
      Param.file("cig", "an output: subsurface-offset gathers (z, half-offset, position)");
  private static final Param ADCIG =
      Param.file("adcig", "an output: angle gathers (z, angle, position)");
  private static final Param CIGX = Param.numbers("cigx", "the x of each gather");
  private static final Param CIGY = Param.numbers("cigy", "the y of each gather, in 3-D");
  private static final Param NLAG =
      Param.integer("nlag", "30", "the half-offsets on each side of zero, one cell apart along x");
  private static final Param AMAX =
      Param.number("amax", "60", "the greatest angle on each side, in degrees");
  private static final Param DA = Param.number("da", "2", "the step in angle");

  static final List<Param> PARAMS =
      List.of(IC, EPS, ILLUM, IMAGES, CIG, ADCIG, CIGX, CIGY, NLAG, AMAX, DA);

  private final Invocation call;
  private final Arguments arguments;
  private final Header parent;
  private final List<Axis> image;
  private final boolean decon;
  private final int[] gathers;

  ShotOutputs(Invocation call, Header parent, List<Axis> image, boolean migrates) {
    this.call = call;
    this.parent = parent;
    this.image = image;
    arguments = call.arguments();
    decon = arguments.choice(IC, Condition.values()) == Condition.DECON;
    if (decon && (!migrates || arguments.has(WaveParams.ADJ))) {
      throw arguments.refuse(IC, "has no transpose; modelling and adj= go with ic=xcorr");
    }
    for (Param product : List.of(ILLUM, IMAGES, CIG, ADCIG)) {
      if (!migrates && arguments.has(product)) {
        throw arguments.refuse(product, "is an output of migration, not of modelling");
      }
    }
    gathers = arguments.has(CIG) || arguments.has(ADCIG) ? positions() : new int[0];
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

  /** Migrates the shots, and writes everything. */
  void migrate(
      Survey survey,
      Geometry geometry,
      Iterator<Shot> shots,
      Machine machine,
      Stacking stacking,
      RsfOutput output)
      throws IOException {
    Products products =
        new Products(
            survey.grid().traces(),
            decon || arguments.has(ILLUM),
            gathers,
            arguments.integer(NLAG, 0, 10_000));
    ShotImaging imaging = new ShotImaging(survey, products);
    plan(imaging, geometry, machine);
    // Opened before the work, so that a name that cannot be written costs nothing.
    RsfOutput illumination = open(ILLUM, image);
    Axis lags =
        new Axis(
            products.gatherWidth(),
            -products.offsets() * image.get(1).d(),
            image.get(1).d(),
            "Half-offset",
            image.get(1).unit());
    RsfOutput offsets = open(CIG, List.of(image.get(0), lags, positionAxis())),
        angles = open(ADCIG, List.of(image.get(0), angleAxis(), positionAxis()));
    RsfOutput each =
        open(
            IMAGES,
            Stream.concat(image.stream(), Stream.of(new Axis(geometry.shots(), 0, 1, "Shot", "")))
                .toList());
    if (each != null) {
      stacking.refuseFor("images=");
    }
    try (Volume sum =
        each == null
            ? stacking.sum(imaging, Batch.group(shots, survey))
            : oneByOne(imaging, shots, machine, each)) {
      write(sum, products, output);
      if (illumination != null) {
        Sink.planes(sum, products.illuminationAt(), products.traces(), image.get(0), illumination);
      }
      if (offsets != null) {
        Sink.planes(
            sum,
            products.gatherAt(0),
            gathers.length * products.gatherWidth(),
            image.get(0),
            offsets);
      }
      for (int g = 0; angles != null && g < gathers.length; g++) {
        float[][] gather = sum.readColumns(products.gatherAt(g), products.gatherWidth());
        for (float[] trace :
            AngleGather.of(
                gather,
                survey.grid().z().step(),
                survey.grid().x().step(),
                Source.sampling(angleAxis(), 1))) {
          Sink.trace(trace, image.get(0).d() < 0, angles);
        }
      }
    }
  }

  private void plan(ShotImaging imaging, Geometry geometry, Machine machine) {
    long most = 0;
    int missed = 0;
    for (int shot = 0; shot < geometry.shots(); shot++) {
      Spread spread = geometry.spread(shot);
      Window window = imaging.survey().window(spread);
      missed += window == null ? 1 : 0;
      most =
          Math.max(
              most, window == null ? 0 : imaging.threadBytes(window, spread.receivers().size()));
    }
    if (missed == geometry.shots()) {
      throw new Failure(
          "every shot misses the image and its velocity model; check the origins and the units");
    }
    if (missed > 0) {
      call.console()
          .warn(
              missed
                  + " of "
                  + geometry.shots()
                  + " shots lie too far outside the image to reach it");
    }
    machine.plan(most, 0);
  }

  private Volume oneByOne(
      ShotImaging imaging, Iterator<Shot> shots, Machine machine, RsfOutput each) {
    Volume total = imaging.blank(machine.budget());
    while (shots.hasNext()) {
      try (Volume sum = imaging.migrate(List.of(shots.next()).iterator(), machine.resources())) {
        total.add(sum);
        write(sum, imaging.products(), each);
      }
    }
    return total;
  }

  private void write(Volume sum, Products products, RsfOutput output) {
    if (decon) {
      products.deconvolve(sum, arguments.positive(EPS));
    }
    Sink.planes(sum, 0, products.traces(), image.get(0), output);
  }

  private @Nullable RsfOutput open(Param file, List<Axis> axes) {
    return arguments.has(file) ? call.output(file, call.header(parent).axes(axes)) : null;
  }

  private Axis angleAxis() {
    if (arguments.positive(AMAX) >= 90 || arguments.positive(DA) < 0.01) {
      throw new Failure("amax= must be below 90 degrees, and da= at least 0.01");
    }
    long side = (long) (arguments.number(AMAX) / arguments.number(DA) + 1e-6);
    return new Axis(
        2 * side + 1, -side * arguments.number(DA), arguments.number(DA), "Angle", "degrees");
  }

  /** The gathers' x if they are evenly spaced along a line, else just their number. */
  private Axis positionAxis() {
    Axis x = image.get(1);
    int step = gathers.length > 1 ? gathers[1] - gathers[0] : 1;
    boolean even = image.size() == 2 && gathers.length > 0 && step != 0;
    for (int g = 1; g < gathers.length; g++) {
      even &= gathers[g] - gathers[g - 1] == step;
    }
    return even
        ? new Axis(gathers.length, x.at(gathers[0]), step * x.d(), x.label(), x.unit())
        : new Axis(gathers.length, 0, 1, "Gather", "");
  }
}
