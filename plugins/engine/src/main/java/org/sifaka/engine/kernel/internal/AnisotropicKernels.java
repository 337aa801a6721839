package org.sifaka.engine.kernel.internal;

/** The inner loops that only anisotropic rock needs. Rows and tables are as in {@code Kernels}. */
public interface AnisotropicKernels {
  /** Floats for each cell in the coefficients of {@link #factor}. */
  int COEFFICIENTS = 6;

  /** Floats in a row of the factors, for each lane: g and complex r, for each direction. */
  int FACTORS = 6;

  /** The most that the odd terms are raised to make up for the sampling. */
  float MOST_LAMBDA = 1.4f;

  /**
   * For each wavenumber, three real rows: the vertex, least value and curvature of {@link
   * QpRelation#parabola}.
   *
   * @param w the complex row of w s
   * @param along the wavenumbers, along x or else along y
   * @param across the wavenumber in the other direction
   * @param scale what multiplies the wavenumbers
   */
  void parabolas(
      float[] table,
      QpRelation rock,
      float[] w,
      float[] along,
      boolean alongY,
      float across,
      float scale);

  /** Real rows {@code re + i im = kz - vertical w} at the complex w, on the branch that decays. */
  void roots(float[] re, float[] im, float[] parabolas, float[] w, float vertical, int n);

  /**
   * Factors the step {@code (1 - d T - b T^2 + i (c T - a T^2)) / (its conjugate)}, in which T = 2
   * tan(k dx / 2), into one all-pass filter that runs forward and one that runs backward.
   *
   * @param coefficients for each cell: a, b, c, d, kappa, and slowness times spacing
   * @param lane the real rows |w|, then the cosine and the sine of the angle that damps
   */
  void factor(float[] factors, float[] coefficients, float[] lane, int n);

  /**
   * One of those filters, on n rows that are {@code stride} floats apart: with v = 0 at first,
   * {@code e = r (g u - v); v += e; u -= g e}. Run in the other direction it is its own transpose.
   */
  void allPass(float[] u, int at, int stride, float[] factors, int filter, boolean forward, int n);
}
