package org.sifaka.programs.geometry;

import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.sifaka.rsf.Numbers;

/**
 * Where the model lies on the map. Its +y is 90 degrees anticlockwise from its +x.
 *
 * @param east the easting of the model's x = 0, y = 0
 * @param north its northing
 * @param cos the cosine of the angle from east to the model's +x
 * @param sin its sine
 */
record MapFrame(double east, double north, double cos, double sin) {
  /** The model's coordinates are the map's. */
  static final MapFrame SAME = new MapFrame(0, 0, 1, 0);

  double x(double e, double n) {
    return (e - east) * cos + (n - north) * sin;
  }

  double y(double e, double n) {
    return (n - north) * cos - (e - east) * sin;
  }

  /** Anticlockwise from east. */
  double degrees() {
    return Math.toDegrees(Math.atan2(sin, cos));
  }

  /** The xaxis= that gives this frame from a distance along it. */
  String parameter(double from, double length) {
    return "xaxis="
        + DoubleStream.of(
                east + from * cos,
                north + from * sin,
                east + (from + length) * cos,
                north + (from + length) * sin)
            .mapToObj(value -> Numbers.format(Math.rint(100 * value) / 100))
            .collect(Collectors.joining(","));
  }

  /** Points on the map, summed up as they come. */
  static final class Scatter {
    private final double[] box = {
      Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE
    };
    private double count, e0, n0, sumE, sumN, sumEe, sumEn, sumNn;

    void add(double e, double n) {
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

    boolean isEmpty() {
      return count == 0;
    }

    /** The diagonal of their box. */
    double size() {
      return count == 0 ? 0 : Math.hypot(box[1] - box[0], box[3] - box[2]);
    }

    /** Whether the map's origin is so far from them that a position there was never filled in. */
    boolean isFarFromOrigin() {
      return count > 0
          && Math.hypot(
                  Math.max(0, Math.max(box[0], -box[1])), Math.max(0, Math.max(box[2], -box[3])))
              > 2 * size();
    }

    /**
     * Whether they lie within a given number of units of longitude and half as many of latitude.
     */
    boolean fits(double halfTurn) {
      return Math.max(-box[0], box[1]) <= 2 * halfTurn && Math.max(-box[2], box[3]) <= halfTurn / 2;
    }

    /** The straight line nearest to them all, from their centre. */
    MapFrame line() {
      double e = sumE / count, n = sumN / count;
      double angle =
          Math.atan2(2 * (sumEn / count - e * n), sumEe / count - e * e - sumNn / count + n * n)
              / 2;
      return new MapFrame(e0 + e, n0 + n, Math.cos(angle), Math.sin(angle));
    }
  }
}
