package org.sifaka.engine.internal.imaging;

import java.util.function.IntFunction;
import org.sifaka.engine.wave.Workspace;

/**
 * The energy of the source alone, {@code sum over w of |S|^2}. It is made at real frequencies, in a
 * sweep of its own.
 */
public record Illumination() implements ImageProduct {
  @Override
  public Correlator correlator(Workspace full, ImageWindow window, IntFunction<float[]> slices) {
    return new CellProducts(full, window, slices, true);
  }
}
