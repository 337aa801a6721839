package org.sifaka.engine.wave;

import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.kernel.Fft;

/**
 * A lateral grid with the absorbing padding round it.
 *
 * @param nx samples in x before padding
 * @param ny samples in y before padding
 * @param dx the spacing in x, positive
 * @param dy the spacing in y, positive
 * @param margin the least padding on each side
 */
public record Plane(int nx, int ny, double dx, double dy, int margin) {
  /** The most padded positions of a level: a block of them must fit one Java array. */
  public static final int MOST = 60_000_000;

  /**
   * A line is padded toward this length, since a job that small is over before it costs anything.
   */
  private static final int CHEAP_LINE = 640;

  /**
   * A whole section. Nearly horizontal waves cross the padding in too few steps to be absorbed, so
   * it gets more than the least where that is cheap.
   */
  public Plane(Sampling x, Sampling y) {
    this(
        x.n(),
        y.n(),
        x.spacing(),
        y.spacing(),
        y.n() > 1
            ? leastMargin(true)
            : Math.max(leastMargin(false), Math.min(x.n(), (CHEAP_LINE - x.n()) / 2)));
  }

  /** The least padding on one side. In 3-D padding costs twice over, so it is thinner. */
  public static int leastMargin(boolean cube) {
    return cube ? 16 : 40;
  }

  /** Samples in x with padding. */
  public int px() {
    return padded(nx);
  }

  /** Samples in y with padding. */
  public int py() {
    return padded(ny);
  }

  /** The padded positions. */
  public long size() {
    return (long) px() * py();
  }

  private int padded(int n) {
    return n == 1 ? 1 : padded(n + 2 * margin, ny > 1);
  }

  /** The length to which a given number of samples are rounded up for their transform. */
  public static int padded(int n, boolean cube) {
    return cube ? Fft.planeLength(n) : Fft.length(n);
  }
}
