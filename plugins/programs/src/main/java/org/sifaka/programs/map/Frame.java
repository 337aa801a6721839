package org.sifaka.programs.map;

/** How a job's x and y lie on the map. Both are in the map's unit. */
public sealed interface Frame permits MapFrame, BentLine {
  /** The x and y of an easting and a northing. */
  double[] fromMap(double east, double north);

  /** The easting and the northing of an x and a y. */
  double[] toMap(double x, double y);

  /** The same frame with every length times a factor. */
  Frame scaled(double factor);

  /** The numbers that define it. */
  double[] numbers();

  /** Where it lies, in words. */
  String describe();
}
