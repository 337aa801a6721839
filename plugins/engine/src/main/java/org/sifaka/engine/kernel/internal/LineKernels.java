package org.sifaka.engine.kernel.internal;

/**
 * Quicker forms of what the depth steps most often ask of {@code Kernels}, whose rows and tables
 * they share.
 */
public interface LineKernels {

  /**
   * Complex rows {@code table[j] = exp(i w times[cell + j] - absorbed[cell + j])}, with the complex
   * w = omega + i damping. The modulus is the same in every lane, so it is worked out for a vector
   * of cells at once. Both arrays of cells must go on for {@link Kernels#MAX_LANES} more.
   *
   * @param work holds n real rows
   */
  void advance(
      float[] table,
      float[] omega,
      float damping,
      float[] times,
      float[] absorbed,
      int cell,
      float[] work,
      int n);

  /** {@code u[j] *= table[j]} with a complex table. */
  void product(float[] u, int at, float[] table, int n);

  /**
   * {@link Kernels#copy} of the first {@code count} rows of the lists, for each of a given number
   * of lines that are a stride apart.
   */
  void copyTile(
      float[] target,
      int to,
      int targetStride,
      int[] targetRows,
      float[] source,
      int from,
      int sourceStride,
      int[] sourceRows,
      float factor,
      int count,
      int lines);

  /**
   * {@link Kernels#solve} on the same rows of two arrays. A recurrence spends half of its time
   * waiting for its last result, so two cost little more than one. {@code work} holds 2 n complex
   * rows.
   */
  void solveBoth(
      float[] u,
      float[] v,
      int at,
      int stride,
      float[] pivots,
      float[] gains,
      float[] coefficients,
      float[] work,
      int n);
}
