package org.sifaka.programs.filter;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.solver.LeastSquares;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.machine.Machine;
import org.sifaka.programs.machine.SolverCheckpoint;
import org.sifaka.programs.machine.Stacking;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.RsfOutput;

/** Least-squares migration in a program: its parameters, its progress and its checkpoint. */
final class Inversion {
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
  static final List<Param> PARAMS = List.of(NITER, DAMP, WEIGHT, RESID);

  private final Invocation call;
  private final Machine machine;
  private final Stacking stacking;
  private final int iterations;
  private final double damping;
  private @Nullable TraceFile weights;
  private @Nullable RsfOutput history;

  Inversion(Invocation call, Machine machine, Stacking stacking) {
    this.call = call;
    this.machine = machine;
    this.stacking = stacking;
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
  void open(TraceFile data, List<Axis> sections) {
    if (call.arguments().has(WEIGHT)) {
      weights = new TraceFile(call.input(WEIGHT), TraceFile.Content.DATA, stacking.fingerprint());
      if (weights.vertical().n() != data.vertical().n()
          || weights.header().samples() != data.header().samples()) {
        throw call.arguments().refuse(WEIGHT, "must have as many traces and samples as the data");
      }
    }
    if (call.arguments().has(RESID)) {
      List<Axis> axes =
          Stream.concat(Stream.of(new Axis(iterations, 1, 1, "Iteration", "")), sections.stream())
              .toList();
      history = call.output(RESID, call.header().axes(axes).put("label", "Residual"));
    }
  }

  /**
   * Solves, and hands on the image.
   *
   * @param job what the operator is made of, which identifies its checkpoint
   * @param reader what reads the data's file, and the weights' likewise
   * @param preconditioner what makes the gradient's scales, given the data
   */
  void solve(
      Object job,
      LinearOperator operator,
      Grid grid,
      Volume data,
      Function<TraceFile, Volume> reader,
      UnaryOperator<Volume> preconditioner,
      Consumer<Volume> output)
      throws IOException {
    try (Volume mute = weights == null ? null : reader.apply(weights);
        Volume scales = preconditioner.apply(data);
        LeastSquares solver = new LeastSquares(operator, data, machine.budget())) {
      data.close();
      solver.damp(damping).precondition(scales);
      if (mute != null) {
        solver.weigh(mute);
      }
      SolverCheckpoint checkpoint = stacking.forSolver(job, grid);
      double[] residuals = new double[iterations];
      int done = checkpoint == null ? 0 : checkpoint.resume(solver, grid, residuals);
      if (done > 0) {
        call.console().tell("going on from the checkpoint, which holds " + done + " iterations");
      }
      for (; done < iterations; done++) {
        residuals[done] = solver.iterate();
        call.console()
            .tell(
                "iteration "
                    + (done + 1)
                    + ": the residual is "
                    + Numbers.format(residuals[done], 4)
                    + " of the data");
        if (checkpoint != null) {
          checkpoint.save(solver, grid, residuals, done + 1);
        }
      }
      if (history != null) {
        history.write(residuals);
      }
      output.accept(solver.image());
    }
  }
}
