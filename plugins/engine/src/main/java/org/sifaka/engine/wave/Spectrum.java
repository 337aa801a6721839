package org.sifaka.engine.wave;

/** A wavefield whose lines have been transformed from x to kx. */
interface Spectrum {
  /** Where a line is in space, on its way in or out. Its rows start at the origin. */
  float[] line();

  /** Transforms {@link #line()} and keeps it, though perhaps not beyond some |kx|. */
  void put(int line, float reach);

  /**
   * Says that these lines have been put, and that the others are zero. Until then, {@link #get}
   * gives the earlier lines that have not been replaced.
   */
  void filled(int firstLine, int endLine, float reach);

  /** Transforms a line back, into {@link #line()}. */
  void get(int line);

  /** Multiplies by a filter, or by the filter less one. Mirrored, the filter is taken at -k. */
  void multiply(SpectralFilter filter, boolean lessOne, boolean mirrored);
}
