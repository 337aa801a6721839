package org.sifaka.engine.wave;

import org.sifaka.engine.kernel.Fft;
import org.sifaka.engine.grid.Sampling;

/**
 * A lateral grid with the absorbing padding round it.
 *
 * @param nx samples in x before padding
 * @param ny samples in y before padding
 * @param dx the spacing in x, positive
 * @param dy the spacing in y, positive
 */
public record Plane(int nx, int ny, double dx, double dy) {
  /** The most padded positions of a level: a block of them must fit one Java array. */
  public static final int MOST = 60_000_000;

  /** A lateral grid. */
  public Plane(Sampling x, Sampling y) {
    this(x.n(), y.n(), x.spacing(), y.spacing());
  }

  /** The least padding on one side. In 3-D padding costs twice over, so it is thinner. */
  public static int margin(boolean cube) {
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
    return n == 1 ? 1 : Fft.length(n + 2 * margin(nx > 1 && ny > 1));
  }
}
