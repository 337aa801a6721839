package org.sifaka.programs.job;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.run.Pieces;
import org.sifaka.engine.internal.solver.Objective;
import org.sifaka.engine.internal.tomography.Constraints;
import org.sifaka.engine.internal.tomography.Journal;
import org.sifaka.engine.internal.tomography.Problem;
import org.sifaka.engine.internal.tomography.Tomography;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.shot.Shot;
import org.sifaka.programs.checkpoint.EvaluationLog;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.geometry.Part;
import org.sifaka.programs.geometry.Results;
import org.sifaka.programs.geometry.SegyLayout;
import org.sifaka.programs.geometry.ShotReader;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.input.VelocityInput;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;

/** Velocity analysis, from its files to the engine's {@link Tomography} and a better velocity. */
public final class TomographySetup {
  private static final Param NITER =
      Param.integer("niter", "40", "the evaluations of the misfit, over all the bands");
  private static final Param VMIN =
      Param.number("vmin", "", "the least velocity, in the unit of the result");
  private static final Param VMAX = Param.number("vmax", "", "the greatest velocity");
  private static final Param WEIGHT =
      Param.file("weight", "a weight for each sample of the data, such as a mute");
  private static final Param RESID =
      Param.file(
          "resid",
          "an output: the misfit of each evaluation, from 0 for the same phase to 1 for none in"
              + " common");

  /** Its own parameters. */
  public static final List<Param> PARAMS =
      List.of(NITER, EarthInput.FIXED, FreeRock.FIX_WATER, VMIN, VMAX, WEIGHT, RESID);

  /** A misfit above this is that of noise, or of a velocity that is still far out. */
  private static final double HIGH = 0.02;

  private final JobInput input;
  private final Invocation call;
  private final Arguments arguments;
  private final VelocityInput velocity;
  private final ShotInput shots;
  private final @Nullable TraceFile weights;
  private final @Nullable RsfOutput history;

  private final int evaluations;

  /** Whether the bounds change the starting model. */
  private boolean clipped;

  /** Checks the parameters against the headers. */
  public TomographySetup(JobInput input) {
    this.input = input;
    call = input.call;
    arguments = call.arguments();
    velocity = input.earth.velocity();
    if (!velocity.has(0)) {
      throw new Failure(
          velocity.file().name()
              + " has no axis of depth; the velocity is written on its grid, so give an interval"
              + " velocity of (z), (z, x) or (z, x, y)");
    }
    evaluations = arguments.integer(NITER, 2, 10_000);
    if (arguments.has(VMAX) && arguments.positive(VMAX) <= arguments.number(VMIN, 0)) {
      throw arguments.refuse(VMAX, "must be above vmin=");
    }
    velocity.keepGiven();
    List<Axis> own = velocity.file().axes();
    shots = new ShotInput(input);
    if (!own.equals(velocity.file().axes())) {
      call.console()
          .warn(
              velocity.file().name()
                  + " is resampled along the shots' line or into their frame, and the result has"
                  + " that grid instead of the file's");
    }
    if (arguments.has(EarthInput.WATER) && !arguments.flag(FreeRock.FIX_WATER)) {
      throw arguments.refuse(
          FreeRock.FIX_WATER, "cannot go with water=, whose zeros stay in the result");
    }
    weights = Inversion.weights(input, WEIGHT);

    history =
        arguments.has(RESID)
            ? call.output(
                RESID,
                call.header()
                    .axes(List.of(new Axis(evaluations, 1, 1, "Evaluation", "")))
                    .put("label", "Misfit"))
            : null;
  }

  /** Opens the main output. It records the job's frame once the shots have been placed. */
  public TraceSink open() {
    TraceFile file = Objects.requireNonNull(velocity.file().file());
    OutputHeader header = call.header().from(file.header());
    return Results.main(
        call,
        (file.reference() == null ? shots.inFrame(header) : header)
            .axes(velocity.file().axes().subList(0, velocity.has(2) ? 3 : 2))
            .put("label", "Velocity")
            .put("unit", velocity.unit()),
        SegyLayout.IN_DEPTH);
  }

  /** Reads the shots, finds the velocity and writes it. */
  public void run() throws IOException {
    ShotInput.Placed placed = shots.place();
    TraceSink output = open();
    Earth earth = placed.earths().get(0);
    Model start = earth.velocity();
    Volume given = call.own(velocity.given());
    Constraints constraints =
        new Constraints(
            FreeRock.of(start, given, input, !(input.timeBase.seconds() < 1)),
            bound(VMIN, 0, start),
            bound(VMAX, Double.POSITIVE_INFINITY, start));
    try (Tomography tomography =
        new Tomography(
            new Problem(
                earth,
                placed.grid(),
                placed.geometry(),
                placed.settings(),
                constraints,
                placed.recording()))) {
      long[] bytes = tomography.bytes(input.machine.resources().kernels().lanes());
      input.machine.budget().planStores(bytes[0], bytes[1]);
      input.machine.plan(bytes[0], 0);
      arguments.excuse(PARAMS);
      call.warnOfUnused();
      tomography.read(weighted(placed), input.machine.budget().tables(), input.machine.resources());
      Progress progress =
          new Progress(
              input.checkpoints.ofEvaluations(
                  evaluations + 1, tomography.count(), input.machine.storage()));
      Tomography.Result result = tomography.solve(evaluations, progress, input.machine.runner());
      tomography.apply(
          isBetter(result) ? result.coefficients() : new double[tomography.count()], given);
      if (history != null) {
        history.write(progress.misfits);
      }
    }
    TraceWriter.planes(given, 0, given.planeSize(), velocity.axis(0), output);
  }

  private double bound(Param param, double otherwise, Model start) {
    if (!arguments.has(param)) {
      return otherwise;
    }
    float bound = (float) arguments.positive(param);
    float[] plane = new float[start.values().planeSize()];
    long beyond = 0;
    for (int row = 0; row < start.values().planes(); row++) {
      start.values().read(row, 0, plane, 0, plane.length);
      beyond +=
          IntStream.range(0, plane.length)
              .filter(i -> param.equals(VMIN) ? plane[i] < bound : plane[i] > bound)
              .count();
    }
    if (beyond == (long) plane.length * start.values().planes()) {
      throw arguments.refuse(
          param,
          "excludes every velocity of "
              + velocity.file().name()
              + "; give it as a velocity in that file's unit of length");
    }
    clipped |= beyond > 0;
    return bound * start.scale();
  }

  private Iterator<Shot> weighted(ShotInput.Placed placed) {
    Function<TraceFile, ShotReader> reader =
        file ->
            new ShotReader(
                file,
                placed.geometry(),
                Part.WHOLE,
                placed.time(),
                input.machine.budget().tables());
    ShotReader data = reader.apply(input.file),
        mute = weights == null ? null : reader.apply(weights);
    return Pieces.map(
        data,
        shot -> {
          if (mute != null) {
            Volumes.multiply(shot.traces(), mute.next().traces());
          }
          return shot;
        });
  }

  private boolean isBetter(Tomography.Result result) {
    String from = Numbers.format(result.startMisfit(), 3), to = Numbers.format(result.misfit(), 3);
    call.console().tell("in the last band the misfit went from " + from + " to " + to);
    if (!(result.misfit() < result.startMisfit())) {
      call.console()
          .warn(
              "the misfit did not fall from "
                  + from
                  + ", so the velocity is left as it was"
                  + (clipped ? " but for vmin= and vmax=" : "")
                  + "; unless it is already right, check the wavelet and the geometry, or raise"
                  + " niter=");
      return false;
    }
    if (result.misfit() > HIGH) {
      call.console()
          .warn(
              "the misfit ends high, at "
                  + to
                  + " from "
                  + from
                  + ", so the velocity may be wrong; look at its gathers, and run again from it, or"
                  + " mute noise and multiples with weight=");
    }
    return true;
  }

  /** Shows each evaluation, and keeps it in any checkpoint. */
  private final class Progress implements Journal {
    final double[] misfits = new double[evaluations];
    private final @Nullable EvaluationLog log;
    private String band = "";

    Progress(@Nullable EvaluationLog log) {
      this.log = log;
      if (log != null && log.count() > 0) {
        call.console()
            .tell(
                "going on from the checkpoint, which holds "
                    + Math.min(evaluations, log.count())
                    + " evaluations");
      }
    }

    @Override
    public void expect(double work) {
      call.console().expect(work);
    }

    @Override
    public void enter(Range range, double cost) {
      band = input.timeBase.show(range.min()) + " to " + input.timeBase.show(range.max());
      call.console().weigh(cost);
    }

    @Override
    public Objective.Value evaluate(
        int index, double[] point, double passes, Supplier<Objective.Value> work) {
      Objective.Value value = log == null ? null : log.find(index, point);
      if (value != null) {
        call.console().skip(passes);
      } else {
        value = EvaluationLog.rounded(work.get());
        if (log != null) {
          log.save(index, point, value);
        }
      }
      if (index < evaluations) {
        // A solver that has nowhere to go stops early.
        Arrays.fill(misfits, index, evaluations, value.value());
        call.console()
            .tell(
                "evaluation "
                    + (index + 1)
                    + ", from "
                    + band
                    + ": the misfit is "
                    + Numbers.format(value.value(), 4));
      }
      return value;
    }
  }
}
