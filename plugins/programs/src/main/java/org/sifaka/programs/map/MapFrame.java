package org.sifaka.programs.map;

import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.sifaka.rsf.Numbers;

/**
 * Straight axes on the map. They may be left-handed.
 *
 * @param east the easting of x = 0, y = 0
 * @param north its northing
 * @param xEast the easting that a unit of x adds
 * @param xNorth the northing that it adds
 * @param yEast the easting that a unit of y adds
 * @param yNorth the northing that it adds
 */
public record MapFrame(
    double east, double north, double xEast, double xNorth, double yEast, double yNorth)
    implements Frame {
  /** x is the easting, and y the northing. */
  public static final MapFrame SAME = turned(0, 0, 1, 0);

  /**
   * With +y at 90 degrees anticlockwise from +x, whose angle from east has some cosine and sine.
   */
  public static MapFrame turned(double east, double north, double cos, double sin) {
    return new MapFrame(east, north, cos, sin, 0 - sin, cos);
  }

  /** The area of a unit square, which is negative in a left-handed frame. */
  public double area() {
    double area = xEast * yNorth - xNorth * yEast;
    return Math.abs(Math.abs(area) - 1) < 1e-12 ? Math.signum(area) : area;
  }

  @Override
  public double[] fromMap(double e, double n) {
    return new double[] {
      ((e - east) * yNorth - (n - north) * yEast) / area(),
      ((n - north) * xEast - (e - east) * xNorth) / area()
    };
  }

  @Override
  public double[] toMap(double x, double y) {
    return new double[] {east + x * xEast + y * yEast, north + x * xNorth + y * yNorth};
  }

  @Override
  public MapFrame scaled(double factor) {
    return new MapFrame(factor * east, factor * north, xEast, xNorth, yEast, yNorth);
  }

  @Override
  public double[] numbers() {
    return new double[] {east, north, xEast, xNorth, yEast, yNorth};
  }

  /** The angle of +x, anticlockwise from east. */
  public double degrees() {
    return Math.toDegrees(Math.atan2(xNorth, xEast));
  }

  /** The frame whose x is the easting, and whose y = 0 lies along this one's. */
  public MapFrame byEasting() {
    return new MapFrame(0, north - east * xNorth / xEast, 1, xNorth / xEast, 0, 1);
  }

  /**
   * The xaxis= whose origin is at some x and y of this frame, with its second point a distance
   * further along x.
   */
  public String parameter(double x, double y, double length) {
    int decimals = (int) Math.max(2, Math.ceil(5 - Math.log10(Math.abs(length))));
    return "xaxis="
        + DoubleStream.concat(DoubleStream.of(toMap(x, y)), DoubleStream.of(toMap(x + length, y)))
            .mapToObj(
                value ->
                    Numbers.format(
                        Math.rint(Math.pow(10, decimals) * value) / Math.pow(10, decimals)))
            .collect(Collectors.joining(","));
  }

  @Override
  public String describe() {
    return east == 0 && xEast == 1 && yEast == 0
        ? "x is the easting" + (north == 0 && xNorth == 0 ? " and y the northing" : "")
        : "x = 0 is at "
            + Numbers.format(east, 10)
            + " E, "
            + Numbers.format(north, 10)
            + " N, and +x is "
            + Numbers.format(degrees(), 4)
            + " degrees anticlockwise from east"
            + (area() < 0 ? ", with +y clockwise from it" : "");
  }
}
