package org.sifaka.engine.solver;

import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.solver.ConjugateGradients;
import org.sifaka.engine.internal.solver.HeldResidual;
import org.sifaka.engine.internal.volume.Volumes;

/**
 * The image whose modelled data fits the recorded data best. It minimises
 *
 * <pre>|W (L m - d)|^2 + lambda^2 |m|^2</pre>
 *
 * by preconditioned conjugate gradients, with one modelling and one migration an iteration. Traces
 * of zeros are taken as missing, and have a weight W of zero. Every volume comes from a {@link
 * Storage}.
 */
public final class LeastSquares implements AutoCloseable {
  private final HeldResidual residual;
  private final ConjugateGradients solver;

  /** Sets up for some data, which is left as it is. */
  public LeastSquares(LinearOperator operator, Volume data, Storage storage) {
    residual = new HeldResidual(operator, data, storage);
    solver = new ConjugateGradients(residual, storage);
  }

  /** The image after a given number of iterations, with no weights, damping or preconditioner. */
  public static Volume solve(LinearOperator operator, Volume data, int iterations) {
    try (LeastSquares solver = new LeastSquares(operator, data, Storage.MEMORY)) {
      for (int i = 0; i < iterations; i++) {
        solver.iterate();
      }
      return Volumes.copy(solver.image(), Storage.MEMORY);
    }
  }

  /** Sets a weight for each sample of the data, such as a mute. */
  public LeastSquares weigh(Volume samples) {
    residual.weigh(samples);
    return this;
  }

  /** Sets a positive scale for each sample of the gradient: about one over the illumination. */
  public LeastSquares precondition(Volume scales) {
    solver.precondition(scales);
    return this;
  }

  /** Sets lambda, as a fraction of the operator's gain for the first migrated image. */
  public LeastSquares damp(double fraction) {
    solver.damp(fraction);
    return this;
  }

  /**
   * Improves the image once, and returns the norm of the weighted residual over that of the data.
   */
  public double iterate() {
    return solver.iterate();
  }

  /** The image so far. It is valid until the solver is closed. */
  public Volume image() {
    return solver.state().image();
  }

  /**
   * What a solver needs to go on from where another stopped.
   *
   * @param image the image so far
   * @param direction the last direction of search
   * @param gradientSquared the last gradient's preconditioned norm, squared
   * @param lambdaSquared the damping
   */
  public record State(
      Volume image, Volume direction, double gradientSquared, double lambdaSquared) {}

  /** Its state after at least one iteration, which is valid until the next. */
  public State state() {
    ConjugateGradients.State now = solver.state();
    return new State(now.image(), now.direction(), now.gradientSquared(), now.lambdaSquared());
  }

  /** Takes over a state and its volumes before any iteration. That costs one modelling. */
  public void resume(State state) {
    solver.resume(
        new ConjugateGradients.State(
            state.image, state.direction, state.gradientSquared, state.lambdaSquared));
  }

  @Override
  public void close() {
    solver.close();
  }
}
