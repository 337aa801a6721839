package org.sifaka.programs.map;

/** Points on the map, summed up as they come. */
public final class Scatter {
  private final double[] box = {
    Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE
  };
  private double count, e0, n0, sumE, sumN, sumEe, sumEn, sumNn;

  /** Takes in a point. */
  public void add(double e, double n) {
    if (count++ == 0) {
      e0 = e;
      n0 = n;
    }
    sumE += e - e0;
    sumN += n - n0;
    sumEe += (e - e0) * (e - e0);
    sumEn += (e - e0) * (n - n0);
    sumNn += (n - n0) * (n - n0);
    box[0] = Math.min(box[0], e);
    box[1] = Math.max(box[1], e);
    box[2] = Math.min(box[2], n);
    box[3] = Math.max(box[3], n);
  }

  /** Whether there are none. */
  public boolean isEmpty() {
    return count == 0;
  }

  /** The diagonal of their box. */
  public double size() {
    return count == 0 ? 0 : Math.hypot(box[1] - box[0], box[3] - box[2]);
  }

  /** Whether the map's origin is so far from them that a position there was never filled in. */
  public boolean isFarFromOrigin() {
    return count > 0
        && Math.hypot(
                Math.max(0, Math.max(box[0], -box[1])), Math.max(0, Math.max(box[2], -box[3])))
            > 2 * size();
  }

  /**
   * Whether they could be longitudes and latitudes, in a unit in which 180 degrees is {@code
   * halfTurn}.
   */
  public boolean fits(double halfTurn) {
    return Math.max(-box[0], box[1]) <= 2 * halfTurn && Math.max(-box[2], box[3]) <= halfTurn / 2;
  }

  /** The straight line nearest to them all, from their centre. */
  public MapFrame line() {
    double e = sumE / count, n = sumN / count;
    double angle =
        Math.atan2(2 * (sumEn / count - e * n), sumEe / count - e * e - sumNn / count + n * n) / 2;
    return MapFrame.turned(e0 + e, n0 + n, Math.cos(angle), Math.sin(angle));
  }

  /**
   * Their spread across that line over their spread along it: 0 for a straight line, and 1 for a
   * square.
   */
  public double breadth() {
    double e = sumE / count,
        n = sumN / count,
        ee = sumEe / count - e * e,
        nn = sumNn / count - n * n;
    double mean = (ee + nn) / 2, half = Math.hypot((ee - nn) / 2, sumEn / count - e * n);
    return mean > 0 ? Math.sqrt(Math.max(0, mean - half) / (mean + half)) : 0;
  }
}
