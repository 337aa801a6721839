package org.sifaka.programs.job;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.solver.ConjugateGradients;
import org.sifaka.engine.internal.solver.Residual;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.shot.Spread;
import org.sifaka.programs.checkpoint.SolverCheckpoint;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.SegyInput;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.RsfOutput;

/** Least-squares migration in a program: its parameters, its progress and its checkpoint. */
public final class Inversion {
  static final Param NITER =
      Param.integer(
          "niter",
          "",
          "iterations of least squares on the modelling of inv=y; traces that are dead, absent or"
              + " all zeros are not fitted");
  private static final Param DAMP =
      Param.number(
          "damp",
          "0",
          "the damping of least squares, as a fraction of the operator's gain; try 0.1 for noisy"
              + " data");
  private static final Param WEIGHT =
      Param.file("weight", "a weight for each sample of the data in least squares, such as a mute");
  private static final Param RESID =
      Param.file("resid", "an output: the residual's norm over the data's, after each iteration");

  /** Its parameters. */
  public static final List<Param> PARAMS = List.of(NITER, DAMP, WEIGHT, RESID);

  private final Invocation call;
  private final JobInput input;
  private final int iterations;
  private final double damping;
  private @Nullable TraceFile weights;
  private @Nullable RsfOutput history;

  Inversion(JobInput input) {
    this.input = input;
    call = input.call;
    iterations = call.arguments().integer(NITER, 1, 100_000);
    damping = call.arguments().number(DAMP);
    if (damping < 0) {
      throw call.arguments().refuse(DAMP, "cannot be negative");
    }
  }

  /** The sweeps of the whole job, in migrations. */
  double passes() {
    return 2.0 * iterations;
  }

  /** Opens its files, for data that has some further axes of sections. */
  void open(List<Axis> sections) {
    weights = weights(input, WEIGHT);
    if (call.arguments().has(RESID)) {
      List<Axis> axes =
          Stream.concat(Stream.of(new Axis(iterations, 1, 1, "Iteration", "")), sections.stream())
              .toList();
      history = call.output(RESID, call.header().axes(axes).put("label", "Residual"));
    }
  }

  /** Opens the weights that a parameter names, if it is given. */
  static @Nullable TraceFile weights(JobInput input, Param param) {
    if (!input.arguments.has(param)) {
      return null;
    }
    TraceFile data = input.file, weights = TraceFile.of(input.call, param, TraceFile.Content.DATA);
    SegyInput.requireOrder(weights.traceHeaders(), data.traceHeaders());
    if (weights.vertical().n() != data.vertical().n()
        || weights.header().samples() != data.header().samples()) {
      throw input.arguments.refuse(param, "must have as many traces and samples as the data");
    }
    return weights;
  }

  /** The file of weight=, which is read as the data is; or null. */
  @Nullable TraceFile weights() {
    return weights;
  }

  /** The checkpoint of a job whose data and weights have been read, if one is wanted. */
  @Nullable SolverCheckpoint checkpoint(Object job, List<Spread> shots, Grid grid)
      throws IOException {
    return input.checkpoints.ofSolver(job, shots, grid, NITER);
  }

  /** The image after the last iteration. It closes the residual. */
  Volume solve(Residual residual, Volume scales, @Nullable SolverCheckpoint checkpoint)
      throws IOException {
    double[] residuals = new double[iterations];
    Volume image = iterate(residual, scales, checkpoint, residuals);
    if (history != null) {
      history.write(residuals);
    }
    return image;
  }

  /** The same for as many iterations as there are residuals to fill. */
  Volume iterate(
      Residual residual, Volume scales, @Nullable SolverCheckpoint checkpoint, double[] residuals)
      throws IOException {
    Storage storage = input.machine.storage();
    try (ConjugateGradients solver = new ConjugateGradients(residual, storage)) {
      solver.damp(damping);
      solver.precondition(scales);
      int done = checkpoint == null ? 0 : checkpoint.resume(solver, residuals, storage);
      if (done > 0) {
        call.console().tell("going on from the checkpoint, which holds " + done + " iterations");
      }
      for (; done < residuals.length; done++) {
        residuals[done] = solver.iterate();
        call.console()
            .tell(
                "iteration "
                    + (done + 1)
                    + ": the residual is "
                    + Numbers.format(residuals[done], 4)
                    + " of the data");
        if (checkpoint != null) {
          checkpoint.save(solver, residuals, done + 1, storage);
        }
      }
      return Volumes.copy(solver.state().image(), storage);
    }
  }
}
