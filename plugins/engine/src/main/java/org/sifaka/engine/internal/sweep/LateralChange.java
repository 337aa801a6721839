package org.sifaka.engine.internal.sweep;

/**
 * How little the rock of a level or a slab changes in a window, and so how wide its cells may be.
 * In smooth rock, cells of width h in place of d change the phase of the default FFD step, for a
 * unit of depth and at any angle to 70 degrees, by at most
 *
 * <pre>
 * w r / cos(70)  +  0.0025 w s q / (1 + 5.6 q) ((w s h)^4 - (w s d)^4)
 * </pre>
 *
 * The first term is the slowness r that the cells miss. The second is the dispersion of the second
 * difference, in rock of slowness s that is a share q under the reference's; its constants are an
 * envelope of the operator's own response.
 *
 * @param slowness the greatest, in any direction
 * @param decay how fast evanescent waves decay at least, over their rate in isotropic rock
 * @param contrast q of the fastest rock; 0 where there is no change
 * @param halved r for cells up to twice as wide
 * @param quartered r for cells up to four times as wide
 * @param edge the most that slowness changes from a cell on the window's edge to the next
 */
record LateralChange(
    double slowness, double decay, double contrast, double halved, double quartered, double edge) {
  /** How many times wider than the full grid's a cell may ever be. */
  static final int MOST_RATIO = 4;

  private static final double OBLIQUITY = 1 / Math.cos(Math.toRadians(70));

  /**
   * The most that (w s h)^4 - (w s d)^4 may be. The operator damps waves that are steeper than 70
   * degrees, and their phase changes by about a thirtieth of this for each neper that they lose. So
   * on no path do they change by more than 2% of the strength that they started with.
   */
  private static final double MOST_EXCESS = 1.6;

  /** The second term is greatest at this q, since faster rock has longer waves. */
  private static final double WORST_CONTRAST = 0.11;

  /**
   * Whether the bound holds for a scheme. Other steps, and the rules that look for contrasts,
   * depend on their cells in ways that have no such bound.
   */
  static boolean isBounded(Scheme scheme) {
    return scheme.method().allowsCoarseCellsInSmoothRock() && !scheme.seeksContrasts();
  }

  /** The worse of two levels in each respect, which covers the slab between them. */
  LateralChange with(LateralChange other) {
    return new LateralChange(
        Math.max(slowness, other.slowness),
        Math.min(decay, other.decay),
        Math.max(contrast, other.contrast),
        Math.max(halved, other.halved),
        Math.max(quartered, other.quartered),
        Math.max(edge, other.edge));
  }

  boolean isUniform() {
    return contrast == 0;
  }

  /**
   * Whether what it scatters past grazing may be left out. That returns to the waves in proportion
   * to the square of the roughness, so a quarter of the rate leaves it far under the rest.
   */
  boolean scattersLittle(double frequency, double rate) {
    return isUniform() || frequency * halved * OBLIQUITY <= rate / 4;
  }

  /**
   * The greatest h / d at which the phase changes by no more than some rate, in radians a length.
   */
  double widening(double frequency, double spacing, double rate) {
    if (isUniform()) {
      return MOST_RATIO;
    }
    double inside =
        Math.max(
            Math.min(2, dispersing(frequency, spacing, rate - frequency * halved * OBLIQUITY)),
            Math.min(
                MOST_RATIO,
                dispersing(frequency, spacing, rate - frequency * quartered * OBLIQUITY)));
    // The padding is flat, so a slope g has a corner on the edge, whose integral the cells miss by
    // g h^2 / 12. A wave that runs down the edge feels that over a quarter of a wavelength.
    double corner = frequency * edge * spacing / 12 * frequency * slowness * 2 / Math.PI;
    return Math.min(inside, Math.sqrt(1 + rate / corner));
  }

  /** The h / d at which the second term reaches a rate. */
  private double dispersing(double frequency, double spacing, double rate) {
    double q = Math.min(contrast, WORST_CONTRAST), k = frequency * slowness * (1 - q);
    double excess = Math.max(0, rate) / (0.0025 * k * q / (1 + 5.6 * q));
    return Math.pow(1 + Math.min(excess, MOST_EXCESS) / Math.pow(k * spacing, 4), 0.25);
  }
}
