package org.sifaka.engine.wave;

import org.jspecify.annotations.Nullable;

/** A wavefield whose lines are transformed, in place, from x to kx and back. */
interface Spectrum {
  /** Transforms a line to kx. */
  void put(int line);

  /**
   * Says that these lines have been put, and that the others count as zero. Until then, {@link
   * #get} serves the lines that were put before.
   */
  void filled(int firstLine, int endLine);

  /** Transforms a line back. It must have been multiplied since it was put. */
  void get(int line);

  /** The same into another array, from its origin, which it returns. The line stays in kx. */
  float[] copy(int line, float[] target);

  /**
   * Multiplies by a filter, or by the filter less one. Mirrored, the filter is taken at -k.
   *
   * @param partner another spectrum of the same plane that is multiplied too, if there is one
   */
  void multiply(
      SpectralFilter filter, boolean lessOne, boolean mirrored, @Nullable Spectrum partner);
}
