package org.sifaka.engine.internal.solver;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.Total;
import org.sifaka.engine.internal.volume.Volumes;

/**
 * A residual of which only the gradient g = L' W r and the norm are kept, so that no data has to be
 * stored or moved. A step a along p gives
 *
 * <pre>
 * g     -= a L' W^2 L p
 * |r|^2 -= 2 a g.p - a^2 |W L p|^2
 * </pre>
 *
 * Rounding hides a residual under about a thousandth of the data.
 */
public final class NormalResidual implements Residual {
  private final UnaryOperator<Volume> product;
  private final Storage storage;
  private final Volume first;
  private final Volume gradient;
  private final double dataSquared;
  private double squared;
  private double slope;
  private @Nullable Volume change;

  /**
   * Each volume ends in a {@link Total}.
   *
   * @param migrated L' W^2 d with |W d|^2, which it takes over
   * @param product gives L' W^2 L p with |W L p|^2
   */
  public NormalResidual(Volume migrated, UnaryOperator<Volume> product, Storage storage) {
    this.product = product;
    this.storage = storage;
    first = migrated;
    gradient = Total.rest(migrated);
    dataSquared = Total.of(migrated, 0);
    squared = dataSquared;
  }

  @Override
  public Volume gradient() {
    return Volumes.copy(gradient, storage);
  }

  @Override
  public double gain(Volume direction) {
    change = product.apply(direction);
    slope = Volumes.dot(gradient, direction);
    return Total.of(change, 0);
  }

  @Override
  public double move(double step) {
    try (Volume last = Objects.requireNonNull(change)) {
      Volumes.combine(gradient, 1, Total.rest(last), -step);
      squared = Math.max(0, squared - 2 * step * slope + step * step * Total.of(last, 0));
    }
    change = null;
    return dataSquared > 0 ? Math.sqrt(squared / dataSquared) : 0;
  }

  @Override
  public void close() {
    first.close();
  }
}
