package org.sifaka.engine.solver;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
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
  private final LinearOperator operator;
  private final Storage storage;
  private final Volume residual;
  private final Volume live;
  private @Nullable Volume weights;
  private @Nullable Volume preconditioner;
  private @Nullable Volume image;
  private @Nullable Volume direction;
  private double damping;
  private double lambdaSquared;
  private double gradientSquared;
  private double dataSquared = -1;

  /** Sets up for some data, which is left as it is. */
  public LeastSquares(LinearOperator operator, Volume data, Storage storage) {
    this.operator = operator;
    this.storage = storage;
    residual = Volumes.copy(data, storage);
    live = storage.volume(data.planes(), 1);
    float[] trace = new float[data.planeSize()];
    for (int t = 0; t < data.planes(); t++) {
      data.read(t, 0, trace, 0, trace.length);
      int i = 0;
      while (i < trace.length && trace[i] == 0) {
        i++;
      }
      live.write(t, 0, new float[] {i < trace.length ? 1f : 0f}, 0, 1);
    }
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
    weights = samples;
    return this;
  }

  /** Sets a positive scale for each sample of the gradient: about one over the illumination. */
  public LeastSquares precondition(Volume scales) {
    preconditioner = scales;
    return this;
  }

  /** Sets lambda, as a fraction of the operator's gain for the first migrated image. */
  public LeastSquares damp(double fraction) {
    damping = fraction;
    return this;
  }

  private Volume weighted(Volume data) {
    Volumes.multiply(data, live);
    if (weights != null) {
      Volumes.multiply(data, weights);
    }
    return data;
  }

  private void begin() {
    if (dataSquared < 0) {
      dataSquared = Volumes.dot(weighted(residual), residual);
    }
  }

  /**
   * Improves the image once, and returns the norm of the weighted residual over that of the data.
   */
  public double iterate() {
    begin();
    Volume search = nextDirection();
    try (Volume change = weighted(operator.forward(search))) {
      double modelled = Volumes.dot(change, change), length = Volumes.dot(search, search);
      if (image == null) {
        image = storage.volume(search.planes(), search.planeSize());
        lambdaSquared = length > 0 ? damping * damping * modelled / length : 0;
      }
      double step = modelled > 0 ? gradientSquared / (modelled + lambdaSquared * length) : 0;
      Volumes.combine(image, 1, search, step);
      Volumes.combine(residual, 1, change, -step);
    }
    return dataSquared > 0 ? Math.sqrt(Volumes.dot(residual, residual) / dataSquared) : 0;
  }

  private Volume gradient() {
    if (weights == null) {
      return operator.adjoint(residual);
    }
    try (Volume twice = weighted(Volumes.copy(residual, storage))) {
      return operator.adjoint(twice);
    }
  }

  private Volume nextDirection() {
    try (Volume gradient = gradient()) {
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

  /** The image so far. It is valid until the solver is closed. */
  public Volume image() {
    if (image == null) {
      throw new IllegalStateException("there is no image before the first iteration");
    }
    return image;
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
    return new State(image(), Objects.requireNonNull(direction), gradientSquared, lambdaSquared);
  }

  /** Takes over a state and its volumes before any iteration. That costs one modelling. */
  public void resume(State state) {
    begin();
    image = state.image;
    direction = state.direction;
    gradientSquared = state.gradientSquared;
    lambdaSquared = state.lambdaSquared;
    try (Volume modelled = weighted(operator.forward(image))) {
      Volumes.combine(residual, 1, modelled, -1);
    }
  }

  @Override
  public void close() {
    Stream.of(residual, live, image, direction).filter(Objects::nonNull).forEach(Volume::close);
  }
}
