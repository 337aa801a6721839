package org.sifaka.programs.job;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.marine.SeaFloor;
import org.sifaka.engine.internal.marine.ShotFit;
import org.sifaka.engine.internal.marine.Water;
import org.sifaka.engine.internal.marine.WaterLayer;
import org.sifaka.engine.internal.marine.WaveletFit;
import org.sifaka.engine.internal.marine.WaveletSum;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Plan;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Unit;
import org.sifaka.programs.input.Scales;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.RsfOutput;

/** Least squares that explains surface multiples, and the wavelet that it can find from them. */
final class Multiples {
  static final Param MULTIPLES =
      Param.flag(
          "multiples",
          "n",
          "with niter= and surface=free, send the data back down as a source, so that surface"
              + " multiples are explained and not imaged");
  private static final Param WAVOUT =
      Param.file(
          "wavout",
          "an output: with multiples=y, the wavelet that is found from them and used, starting from"
              + " fpeak= or wav=");
  static final List<Param> PARAMS = List.of(MULTIPLES, WAVOUT);

  /**
   * The search starts again from its own result once. Each round images the sea floor in ITERATIONS
   * iterations.
   */
  private static final int ROUNDS = 2, ITERATIONS = 3;

  /**
   * In degrees. Wider waves reflect far more strongly than one image can say, or not at all as
   * one-way waves.
   */
  private static final double WIDEST = 50;

  /** The same for the wavelet, since an image makes up for a wrong delay at only one angle. */
  private static final double NARROW = 35;

  /** The number of shots that the wavelet is checked against. */
  private static final int CHECKED = 3;

  /** A misfit of the wavelet that leaves the multiples about half as strong as they were. */
  private static final double WRONG = 0.4;

  private final JobInput input;
  private final Inversion inversion;
  private final Invocation call;

  private Multiples(JobInput input, Inversion inversion) {
    this.input = input;
    this.inversion = inversion;
    call = input.call;
  }

  /** Checks the parameters; null if multiples are not asked for. */
  static @Nullable Multiples of(JobInput input, @Nullable Inversion inversion) {
    Arguments arguments = input.arguments;
    if (!arguments.flag(MULTIPLES)) {
      if (arguments.has(WAVOUT)) {
        throw arguments.refuse(
            WAVOUT, "needs multiples=y, since the multiples are what tell the wavelet");
      }
      return null;
    }
    if (inversion == null) {
      throw arguments.refuse(
          MULTIPLES,
          input.migrates
              ? "is for least squares; give niter=12, and no adj="
              : "is for migration; sftwoway surface=free models multiples");
    }
    if (!RecordingParams.isFree(arguments)) {
      throw arguments.refuse(MULTIPLES, "needs surface=free");
    }
    return new Multiples(input, inversion);
  }

  /** The sweeps that it adds to the job, in migrations. */
  double passes() {
    return input.arguments.has(WAVOUT) ? ROUNDS * (2.0 * ITERATIONS + 2) : 0;
  }

  /** A job's fit of its multiples, with any output open. */
  final class Run {
    private final ShotFit primaries;
    private final ShotInput.Placed placed;
    private final Water water;
    private final WaterLayer layer;
    private final MultiplesAdvice advice;
    private final @Nullable RsfOutput wavelet;

    /** For a fit that has no multiples yet. */
    Run(ShotFit plain, ShotInput.Placed placed, Water water) {
      this.placed = placed;
      this.water = water;
      ShotJob job = plain.job();
      layer = new WaterLayer(job, water);
      primaries = plain.with(job.with(layer.muted(placed.geometry()).within(water.beyond(WIDEST))));
      advice = new MultiplesAdvice(call.console(), placed, primaries.job(), water, layer);
      advice.ofGeometry();
      Sampling times = WaveletFit.times(water, job.frequencies().time().step());
      double unit = Scales.ofTime(input.time);
      wavelet =
          input.arguments.has(WAVOUT)
              ? call.output(
                  WAVOUT,
                  call.header()
                      .axes(
                          List.of(
                              new Axis(
                                  times.n(),
                                  times.first() / unit,
                                  times.step() / unit,
                                  "Time",
                                  Unit.of(input.time))))
                      .put("label", "Wavelet"))
              : null;
    }

    /** The fit as it is with the wavelet that was given. */
    ShotFit fit() {
      return primaries.echoing(water);
    }

    /** The image, from the scales of a gradient, which it changes. */
    Volume image(FittedShots shots, Volume scales) throws IOException {
      advice.ofTraces(shots.plan(MultiplesAdvice.SHOTS));
      if (wavelet != null && !(advice.holdsFloor() && advice.holdsMultiple())) {
        throw input.arguments.refuse(
            WAVOUT,
            advice.holdsFloor()
                ? "needs the sea floor's first multiple, and the record ends before it or has had"
                    + " it removed (or the wavelet is much later than delay= says)"
                : "needs an image that holds the sea floor under the shots and their receivers");
      }
      if (wavelet != null) {
        advice.ofWavelet();
      }
      layer.clear(scales);
      ShotFit fit = primaries;
      for (int round = 0; wavelet != null && round < ROUNDS; round++) {
        call.console().tell("finding the wavelet, round " + (round + 1) + " of " + ROUNDS);
        fit = fit.with(fit.job().with(found(narrow(fit), shots, scales)));
      }
      Volume image =
          inversion.solve(
              shots.residual(fit.echoing(water)),
              scales,
              inversion.checkpoint(fit.job(), placed.geometry(), placed.grid()));
      if (wavelet != null) {
        wavelet.write(fit.job().wavelet().samples());
      }
      if (advice.holdsFloor() && advice.holdsMultiple() && advice.tellsWavelet()) {
        check(
            compare(
                narrow(fit), Volumes.copy(image, input.machine.storage()), shots.plan(CHECKED)));
      }
      return image;
    }

    private ShotFit narrow(ShotFit fit) {
      return fit.with(fit.job().with(fit.job().recording().within(water.beyond(NARROW))));
    }

    private Wavelet found(ShotFit fit, FittedShots shots, Volume scales) throws IOException {
      Volume image =
          inversion.iterate(
              shots.residual(fit),
              scales,
              input.checkpoints.ofEarlierSolver(fit.job(), placed.geometry(), ITERATIONS),
              new double[ITERATIONS]);
      WaveletFit found = compare(fit, image, shots.plan(placed.geometry().size()));
      if (!found.isTold()) {
        throw input.arguments.refuse(WAVOUT, "finds no multiple of the sea floor in the data");
      }
      return found.wavelet(water);
    }

    /** The wavelet that an image's sea floor and some shots tell. It closes the image. */
    private WaveletFit compare(ShotFit fit, Volume image, Plan<Piece> shots) {
      try (image) {
        SeaFloor.keepPrimary(image, placed.grid(), water);
        WaveletSum job = new WaveletSum(fit, water, image);
        try (Volume sum = input.machine.runner().sum(job, shots)) {
          return new WaveletFit(job, sum);
        }
      }
    }

    private void check(WaveletFit found) {
      if (!found.isTold()) {
        return;
      }
      call.console()
          .tell(
              "the wavelet differs by "
                  + Math.round(100 * found.misfit())
                  + "% from what the multiples tell");
      if (found.misfit() > WRONG) {
        call.console()
            .warn(
                "the sea floor's multiples do not fit the wavelet, so much of them stays in the"
                    + " image; "
                    + (wavelet == null
                        ? "multiples=y needs its true strength, sign and time, which wavout= finds"
                        : "start from a nearer guess, by fpeak= and delay=, or by wav="));
      }
    }
  }
}
