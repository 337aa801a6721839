package org.sifaka.engine.kernel;

/**
 * An in-place complex transform of every lane at once. The spectrum is left in whatever order is
 * cheapest, which {@link #bins()} tells. Neither direction scales.
 */
public interface Fft {
  /** The sum with exp(-i k x). */
  void forward(float[] u, int at);

  /** The sum with exp(+i k x), from the order that {@link #forward} leaves. */
  void inverse(float[] u, int at);

  /** For each row of the spectrum, its bin from 0 to n - 1. */
  int[] bins();

  /** The least length of at least n that every kernel set takes: 4^a times a divisor of 30. */
  static int length(int n) {
    long best = Long.MAX_VALUE;
    for (int odd : new int[] {1, 3, 5, 15}) {
      long length = odd;
      while (length < n) {
        length *= 2;
      }
      best = Math.min(best, length);
    }
    return Math.toIntExact(best);
  }
}
