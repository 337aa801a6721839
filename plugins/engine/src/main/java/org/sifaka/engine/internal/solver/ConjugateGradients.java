package org.sifaka.engine.internal.solver;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.Volumes;

/**
 * Minimises |W (L m - d)|^2 + lambda^2 |m|^2 by preconditioned conjugate gradients, with one
 * modelling and one migration an iteration.
 */
public final class ConjugateGradients implements AutoCloseable {
  private final Residual residual;
  private final Storage storage;
  private @Nullable Volume preconditioner;
  private @Nullable Volume image;
  private @Nullable Volume direction;
  private double damping;
  private double lambdaSquared;
  private double gradientSquared;

  /**
   * What it needs to go on from where another stopped.
   *
   * @param image the image so far
   * @param direction the last direction of search
   * @param gradientSquared the last gradient's preconditioned norm, squared
   * @param lambdaSquared the damping
   */
  public record State(
      Volume image, Volume direction, double gradientSquared, double lambdaSquared) {}

  /** It closes the residual with itself. */
  public ConjugateGradients(Residual residual, Storage storage) {
    this.residual = residual;
    this.storage = storage;
  }

  /** Sets a positive scale for each sample of the gradient: about one over the illumination. */
  public void precondition(Volume scales) {
    preconditioner = scales;
  }

  /** Sets lambda, as a fraction of the operator's gain for the first migrated image. */
  public void damp(double fraction) {
    damping = fraction;
  }

  /**
   * Improves the image once, and returns the norm of the weighted residual over that of the data.
   */
  public double iterate() {
    Volume search = nextDirection();
    double modelled = residual.gain(search), length = Volumes.dot(search, search);
    if (image == null) {
      image = storage.volume(search.planes(), search.planeSize());
      lambdaSquared = length > 0 ? damping * damping * modelled / length : 0;
    }
    double step = modelled > 0 ? gradientSquared / (modelled + lambdaSquared * length) : 0;
    Volumes.combine(image, 1, search, step);
    return residual.move(step);
  }

  private Volume nextDirection() {
    try (Volume gradient = residual.gradient()) {
      if (image != null) {
        Volumes.combine(gradient, 1, image, -lambdaSquared);
      }
      Volume scaled = Volumes.copy(gradient, storage);
      if (preconditioner != null) {
        Volumes.multiply(scaled, preconditioner);
      }
      double before = gradientSquared;
      gradientSquared = Volumes.dot(gradient, scaled);
      if (direction != null) {
        Volumes.combine(scaled, 1, direction, before > 0 ? gradientSquared / before : 0);
        direction.close();
      }
      direction = scaled;
      return scaled;
    }
  }

  /** Its state after at least one iteration, which is valid until the next. */
  public State state() {
    if (image == null || direction == null) {
      throw new IllegalStateException("there is no image before the first iteration");
    }
    return new State(image, direction, gradientSquared, lambdaSquared);
  }

  /** Takes over a state and its volumes before any iteration. */
  public void resume(State state) {
    image = state.image;
    direction = state.direction;
    gradientSquared = state.gradientSquared;
    lambdaSquared = state.lambdaSquared;
    residual.gain(state.image);
    residual.move(1);
  }

  @Override
  public void close() {
    residual.close();
    Stream.of(image, direction).filter(Objects::nonNull).forEach(Volume::close);
  }
}
