package org.sifaka.engine.internal.solver;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.solver.LinearOperator;

/**
 * A residual that is held whole, with the shape of the data. Traces of zeros are taken as missing,
 * and have no weight.
 */
public final class HeldResidual implements Residual {
  private final LinearOperator operator;
  private final Storage storage;
  private final Volume residual;
  private final Volume live;
  private @Nullable Volume weights;
  private @Nullable Consumer<Volume> filter;
  private @Nullable Volume change;
  private double dataSquared = -1;

  /** Of some data, which is left as it is. */
  public HeldResidual(LinearOperator operator, Volume data, Storage storage) {
    this.operator = operator;
    this.storage = storage;
    residual = Volumes.copy(data, storage);
    live = Volumes.live(data, storage);
  }

  /** Sets a weight for each sample of the data, before it is used. */
  public HeldResidual weigh(@Nullable Volume samples) {
    weights = samples;
    return this;
  }

  /** Changes its copy of the data, before that is used. */
  public HeldResidual prepare(Consumer<Volume> edit) {
    edit.accept(residual);
    return this;
  }

  /** Sets a filter that follows the weights. It works in place, and is its own transpose. */
  public HeldResidual filter(@Nullable Consumer<Volume> symmetric) {
    filter = symmetric;
    return this;
  }

  private Volume filtered(Volume data) {
    if (filter != null) {
      filter.accept(data);
    }
    return data;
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
      dataSquared = Volumes.dot(filtered(weighted(residual)), residual);
    }
  }

  @Override
  public Volume gradient() {
    begin();
    if (weights == null && filter == null) {
      return operator.adjoint(residual);
    }
    try (Volume twice = weighted(filtered(Volumes.copy(residual, storage)))) {
      return operator.adjoint(twice);
    }
  }

  @Override
  public double gain(Volume direction) {
    begin();
    change = filtered(weighted(operator.forward(direction)));
    return Volumes.dot(change, change);
  }

  @Override
  public double move(double step) {
    try (Volume last = Objects.requireNonNull(change)) {
      Volumes.combine(residual, 1, last, -step);
    }
    change = null;
    return dataSquared > 0 ? Math.sqrt(Volumes.dot(residual, residual) / dataSquared) : 0;
  }

  @Override
  public void close() {
    residual.close();
    live.close();
  }
}
