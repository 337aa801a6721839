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

  /** The least fast length of at least n: a power of two times 1, 3, 5 or 15. */
  static int length(int n) {
    return least(n, 1, 3, 5, 15);
  }

  /** The same with a factor of 9 too, which takes one more pass. A plane saves twice over by it. */
  static int planeLength(int n) {
    return least(n, 1, 3, 5, 9, 15);
  }

  /**
   * The least length of at least n with a fast factor, or a slow one of 7, 11 or 13, which pays on
   * the time axis: every frequency saved is a depth loop saved.
   */
  static int shortest(int n) {
    return least(n, 1, 3, 5, 7, 11, 13, 15, 21, 33, 35, 39, 55, 65);
  }

  private static int least(int n, int... odds) {
    long best = Long.MAX_VALUE;
    for (int odd : odds) {
      long length = odd;
      while (length < n) {
        length *= 2;
      }
      best = Math.min(best, length);
    }
    return Math.toIntExact(best);
  }
}
