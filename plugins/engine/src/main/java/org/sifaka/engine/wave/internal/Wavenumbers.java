package org.sifaka.engine.wave.internal;

/**
 * The lateral wavenumbers at which filters are tabulated. A table runs along kx in 2-D. In 3-D it
 * runs along ky, and there is one for each kx.
 *
 * <p>Unless the rock is tilted, a filter is the same at k and -k, and the two are folded into one
 * entry. Otherwise each has its own, and a filter's transpose swaps them.
 */
public final class Wavenumbers {
  /** Whether tables run along ky. */
  public final boolean alongY;

  /** The wavenumber of each row of a table, and of each table. */
  public final float[] along, across;

  /** Their squares. */
  public final float[] alongSquared, acrossSquared;

  private final boolean folded;
  private final int[] rows;
  private final int[] mirroredRows;
  private final int px;
  private final double acrossStep;
  private int places;

  /**
   * For a padded plane of px by py cells, whose transform along the tables leaves its bins in some
   * order.
   */
  public Wavenumbers(int px, double dx, int py, double dy, int[] bins, boolean folded) {
    this.folded = folded;
    this.px = px;
    acrossStep = 2 * Math.PI / (px * dx);
    places = px;
    alongY = py > 1;
    along = axis(bins.length, alongY ? dy : dx);
    across = axis(alongY ? px : 1, dx);
    alongSquared = squares(along);
    acrossSquared = squares(across);
    rows = new int[bins.length];
    mirroredRows = new int[bins.length];
    for (int i = 0; i < bins.length; i++) {
      rows[i] = entry(place(bins[i], bins.length), bins.length, false);
      mirroredRows[i] = entry(place(bins[i], bins.length), bins.length, true);
    }
  }

  /** A bin's place in the order 0, -1, 1, -2, 2 and so on. */
  public static int place(int bin, int n) {
    return 2 * bin < n ? 2 * bin : 2 * (n - bin) - 1;
  }

  /** The entry of a place, or of its negative. Zero and Nyquist are their own negatives. */
  public int entry(int place, int n, boolean mirrored) {
    if (folded) {
      return (place + 1) / 2;
    }
    return !mirrored || place == 0
        ? place
        : place % 2 == 0 ? place - 1 : Math.min(n - 1, place + 1);
  }

  /** For each row of a spectrum, its row in a table. */
  public int[] rows(boolean mirrored) {
    return mirrored ? mirroredRows : rows;
  }

  /** Has the filters of a 3-D plane give zero beyond some |kx|, which may be infinite. */
  public void limit(double kx) {
    places = (int) Math.min(px, 2 * Math.floor(kx / acrossStep) + 1);
  }

  /** How many places of kx are within that limit. */
  public int places() {
    return places;
  }

  /** Whether k and -k share their entries. */
  public boolean isFolded() {
    return folded;
  }

  private float[] axis(int n, double spacing) {
    float[] k = new float[folded ? n / 2 + 1 : n];
    for (int i = 0; i < k.length; i++) {
      int bin = folded ? i : i % 2 == 0 ? i / 2 : -(i + 1) / 2;
      k[i] = (float) (2 * Math.PI * bin / (n * spacing));
    }
    return k;
  }

  private static float[] squares(float[] k) {
    float[] squares = new float[k.length];
    for (int i = 0; i < k.length; i++) {
      squares[i] = k[i] * k[i];
    }
    return squares;
  }
}
