package org.sifaka.engine.wave;

/** The damping in the padding of a plane. */
final class AbsorbingSides {
  /**
   * The damping grows as the fourth power of the distance outside, which spares the edge traces. A
   * wave that crosses both margins at 45 degrees decays by 2/5 of this, in nepers.
   */
  private static final double ABSORPTION = 50;

  private AbsorbingSides() {}

  /**
   * The decay per unit depth in each cell of a grid, which spans the padded plane of a full one.
   */
  static float[] of(Plane grid, Plane full) {
    float[] overX = absorption(grid.px(), full.px(), full.nx(), full.dx()),
        overY = absorption(grid.py(), full.py(), full.ny(), full.dy());
    float[] decay = new float[overX.length * overY.length];
    for (int line = 0; line < overY.length; line++) {
      addLine(overX, overY[line], decay, line * overX.length);
    }
    return decay;
  }

  private static void addLine(float[] overX, float overY, float[] decay, int first) {
    for (int i = 0; i < overX.length; i++) {
      decay[first + i] = overX[i] + overY;
    }
  }

  private static float[] absorption(int places, int padded, int n, double spacing) {
    float[] decay = new float[places];
    int margin = (padded - n) / 2;
    for (int i = 0; i < places; i++) {
      double outside = outside(i, places, padded, n);
      if (outside > 0) {
        decay[i] = (float) (ABSORPTION * Math.pow(outside, 4) / (margin * spacing));
      }
    }
    return decay;
  }

  /**
   * How far one of some places along a padded axis lies outside the n samples in its middle, in
   * margins. It is 0 among them.
   */
  static double outside(int place, int places, int padded, int n) {
    int margin = (padded - n) / 2;
    double index = (double) place * padded / places - margin;
    double cells = Math.max(-index, index - (n - 1));
    return cells > 0 ? cells / margin : 0;
  }
}
