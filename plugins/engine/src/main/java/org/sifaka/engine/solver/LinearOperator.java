package org.sifaka.engine.solver;

import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.Volumes;

/**
 * A job as a linear map from an image to data. An image has a plane for each depth, and data a
 * plane for each trace. Each result is a new volume, which the caller closes.
 */
public interface LinearOperator {
  /** Modelling: the data of an image. */
  Volume forward(Volume image);

  /** Its exact transpose, which is a migration. */
  Volume adjoint(Volume data);

  /**
   * The dot test: how far {@code <forward(image), data>} is from {@code <image, adjoint(data)>},
   * over the product of the norms. Rounding leaves about 1e-7.
   */
  default double dotTest(Volume image, Volume data) {
    try (Volume modelled = forward(image);
        Volume migrated = adjoint(data)) {
      return Math.abs(Volumes.dot(modelled, data) - Volumes.dot(image, migrated))
          / Math.sqrt(Volumes.dot(modelled, modelled) * Volumes.dot(data, data));
    }
  }
}
