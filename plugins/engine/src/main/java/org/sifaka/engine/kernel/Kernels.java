package org.sifaka.engine.kernel;

/**
 * The inner loops of the engine, on blocks of {@link #lanes()} frequencies.
 *
 * <p>A <em>complex row</em> is the real parts of all lanes, then the imaginary parts. A <em>real
 * row</em> is one float a lane. Tables come from {@link #allocate} and start at {@link #ORIGIN};
 * positions in a wavefield are float indices that already include it. No method allocates.
 */
public interface Kernels {
  /** The first float used, which is on a cache line when objects are aligned to 64 bytes. */
  int ORIGIN = 12;

  /** The most lanes of any kernel set. Every lane count divides it. */
  int MAX_LANES = 16;

  /** Floats a row in the coefficients of {@link #factor}: g, b and c (complex), lambda, beta. */
  int COEFFICIENTS = 8;

  /**
   * The most compact correction to the second difference. Below 1/4, the corrected difference keeps
   * its sign at every wavenumber.
   */
  float MOST_BETA = 0.15f;

  /** The number of frequencies in a block. */
  int lanes();

  /** Zeroed storage for a given number of real rows; a complex row counts as two. */
  default float[] allocate(long rows) {
    return new float[Math.toIntExact(ORIGIN + rows * lanes())];
  }

  /** A transform of n complex rows, for one thread. */
  Fft fft(int n);

  /**
   * For j from first up to end, the complex row at {@code to + targetRows[j]} becomes that at
   * {@code from + sourceRows[j]}, times a factor.
   */
  void copy(
      float[] target,
      int to,
      int[] targetRows,
      float[] source,
      int from,
      int[] sourceRows,
      float factor,
      int first,
      int end);

  /**
   * Real rows {@code phase + i decay = sqrt(w^2 - (k2[j] + across) scale) - vertical w}, on the
   * branch that decays. {@code w} is one complex row with no negative part.
   */
  void verticalWavenumber(
      float[] phase,
      float[] decay,
      float[] w,
      float[] k2,
      float across,
      float scale,
      float vertical,
      int n);

  /** Real rows {@code table[j] = values[from + j] lane + offsets[from + j]}. */
  void outer(float[] table, float[] lane, float[] values, float[] offsets, int from, int n);

  /** Complex rows {@code table[j] = exp(i phase[j] - decay[j])}, for decay above -4. */
  void exponential(float[] table, float[] phase, float[] decay, int n);

  /** {@code u[j] *= factor table[rows[j]] + offset} with a complex table. */
  void multiply(float[] u, int at, float[] table, int[] rows, float factor, float offset, int n);

  /** The same with a real table. */
  void scale(float[] u, int at, float[] table, int[] rows, float factor, float offset, int n);

  /** {@code u[j] = keep u[j] + weights[cell + j] v[j]}; u and v may be the same rows. */
  void combine(
      float[] u, int at, float keep, float[] v, int from, float[] weights, int cell, int n);

  /**
   * On plain floats, the mean of five that lie {@code stride} apart. Those too near an end for that
   * are copied, and at least {@link #MAX_LANES} must be left.
   */
  void smooth(float[] target, float[] source, int stride);

  /**
   * Real rows {@code table[first + j] += a.re b.re + sign a.im b.im}, where a advances by {@code
   * strideA} floats a row and b by one row.
   */
  void correlate(
      float[] table,
      int first,
      float[] a,
      int atA,
      int strideA,
      float[] b,
      int atB,
      float sign,
      int n);

  /**
   * Sums over frequency: {@code target[to + j]} is the sum of the real row at {@code at + j
   * stride}.
   */
  default void sumLanes(float[] rows, int at, int stride, float[] target, int to, int n) {
    int lanes = lanes();
    for (int j = 0; j < n; j++) {
      float a = 0, b = 0, c = 0, d = 0;
      for (int first = at + j * stride, l = 0; l < lanes; l += 4) {
        a += rows[first + l];
        b += rows[first + l + 1];
        c += rows[first + l + 2];
        d += rows[first + l + 3];
      }
      target[to + j] = (a + b) + (c + d);
    }
  }

  /**
   * Factors {@code r + D} over rows 1 to n - 2, where D is the second difference and
   *
   * <pre>1 / r = min(beta + lambda w2, MOST_BETA) + b iw2 + c iw</pre>
   *
   * @param pivots gets the complex rows of reciprocal pivots
   * @param gains gets the complex rows {@code kappa g r}
   * @param lane the complex rows iw, iw2 and kappa, then the real row w2
   */
  void factor(float[] pivots, float[] gains, float[] coefficients, float[] lane, int n);

  /**
   * {@code u += gains (r + D)^-1 D g u} on rows {@code stride} floats apart. The end rows are not
   * changed, and have g = 0 as a rule. {@code work} holds n complex rows.
   */
  void solve(
      float[] u,
      int at,
      int stride,
      float[] pivots,
      float[] gains,
      float[] coefficients,
      float[] work,
      int n);

  /** The weights of the eighth-order staggered first difference, nearest pair first. */
  float NEAREST = 1225f / 1024, SECOND = -245f / 3072, THIRD = 49f / 5120, FOURTH = -5f / 7168;

  /**
   * One column of a two-way time step, on plain floats: {@code u[at + j] = decay[j] u[at + j] +
   * gain[j] d}, where d is the staggered difference of v midway between {@code from + j - stride}
   * and {@code from + j}. n is a multiple of {@link #MAX_LANES}.
   */
  void stagger(
      float[] u, int at, float[] decay, float[] gain, float[] v, int from, int stride, int n);
}
