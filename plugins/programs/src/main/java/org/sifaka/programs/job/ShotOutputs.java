package org.sifaka.programs.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Illumination;
import org.sifaka.engine.internal.imaging.ImageProduct;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.imaging.ZeroLag;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.geometry.Results;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.machine.Machine;
import org.sifaka.rsf.Axis;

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
  static final List<Param> PARAMS = List.of(IC, EPS, ILLUM, IMAGES);

  private final Invocation call;
  private final ShotInput shots;
  private final List<Axis> image;
  private final GatherOutputs gathers;

  /** What ic=decon adds to its divisor; zero for cross-correlation. */
  private final double stabiliser;

  private @Nullable TraceSink illumination;
  private @Nullable TraceSink each;

  /** Checks the parameters. Modelling and least squares have no product but their own. */
  ShotOutputs(JobInput input, ShotInput shots) {
    call = input.call;
    this.shots = shots;
    image = shots.imageAxes();
    Arguments arguments = call.arguments();
    boolean plain = input.migrates && !input.iterates();
    stabiliser =
        arguments.choice(IC, Condition.values()) == Condition.DECON ? arguments.positive(EPS) : 0;
    if (stabiliser > 0 && (!plain || arguments.has(PhysicsParams.ADJ))) {
      throw arguments.refuse(IC, "has no transpose; modelling, niter= and adj= go with ic=xcorr");
    }
    for (Param product : Param.join(List.of(ILLUM, IMAGES), GatherOutputs.FILES)) {
      if (!plain && arguments.has(product)) {
        throw arguments.refuse(
            product,
            "is an output of migration, not of " + (input.migrates ? "niter=" : "modelling"));
      }
    }
    gathers = new GatherOutputs(input, shots);
    if (arguments.has(IMAGES)) {
      input.refuse(Invocation.CHECKPOINT, "images=");
      input.refuse(Machine.MASTER, "images=");
    }
  }

  /** Whether each of them is a plain sum over the shots. */
  boolean areSums() {
    return stabiliser == 0 && !wantsEachImage();
  }

  boolean wantsEachImage() {
    return call.arguments().has(IMAGES);
  }

  /**
   * Opens the files, so that a name that cannot be written costs no work, and says what is to be
   * summed.
   */
  Imaging open(ShotJob job, ShotInput.Placed placed) {
    int count = placed.geometry().size();
    List<ImageProduct> products = new ArrayList<>(List.of(new ZeroLag()));
    if (stabiliser > 0 || call.arguments().has(ILLUM)) {
      products.add(new Illumination());
    }
    illumination =
        call.arguments().has(ILLUM)
            ? Results.named(call, ILLUM, shots.header().axes(image).put("label", "Illumination"))
            : null;
    each =
        wantsEachImage()
            ? Results.named(
                call,
                IMAGES,
                shots
                    .header()
                    .axes(
                        Stream.concat(image.stream(), Stream.of(new Axis(count, 0, 1, "Shot", "")))
                            .toList()))
            : null;
    gathers.open(job, placed.settings().top(), products);
    return new Imaging(job.grid(), products);
  }

  /** Writes one shot's image from its own sum, which it may change. */
  void writeOneShot(Volume sum, Imaging layout) {
    deconvolve(sum, layout);
    TraceWriter.planes(sum, 0, layout.grid().traces(), image.get(0), Objects.requireNonNull(each));
  }

  /** Finishes the sum of all the shots, and writes everything in it but the image. */
  void write(Volume sum, Imaging layout) {
    deconvolve(sum, layout);
    if (illumination != null) {
      TraceWriter.planes(sum, layout.start(1), layout.grid().traces(), image.get(0), illumination);
    }
    gathers.write(sum, layout);
  }

  private void deconvolve(Volume sum, Imaging layout) {
    if (stabiliser > 0) {
      layout.deconvolve(sum, stabiliser);
    }
  }
}
