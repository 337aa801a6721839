package org.sifaka.programs.frame;

import java.util.Locale;
import org.sifaka.rsf.Axis;

/** The units that headers name. An unknown one is NaN, which the caller takes as consistent. */
public final class Unit {
  private Unit() {}

  private static String plain(String unit) {
    return unit.toLowerCase(Locale.ROOT)
        .replace("(", "")
        .replace(")", "")
        .replace("[", "")
        .replace("]", "")
        .replace(".", "")
        .strip();
  }

  /** Metres in a unit of length. */
  public static double metres(String unit) {
    return switch (plain(unit)) {
      case "m", "meter", "meters", "metre", "metres" -> 1;
      case "km", "kms", "kilometer", "kilometers", "kilometre", "kilometres" -> 1000;
      case "ft", "foot", "feet" -> 0.3048;
      case "kft" -> 304.8;
      case "cm" -> 0.01;
      case "mm" -> 0.001;
      default -> Double.NaN;
    };
  }

  /** Seconds in a unit of time. */
  public static double seconds(String unit) {
    return switch (plain(unit)) {
      case "s", "sec", "secs", "second", "seconds" -> 1;
      case "ms", "msec", "millisecond", "milliseconds" -> 1e-3;
      case "us", "usec", "\u00b5s", "\u03bcs", "microsecond", "microseconds" -> 1e-6;
      case "ns", "nanosecond", "nanoseconds" -> 1e-9;
      case "ps", "picosecond", "picoseconds" -> 1e-12;
      default -> Double.NaN;
    };
  }

  /** An axis's unit: its unit key, else the brackets of its label, else a label that is a unit. */
  public static String of(Axis axis) {
    return of(axis.unit(), axis.label());
  }

  /** The same for any quantity. */
  public static String of(String unit, String label) {
    int open = Math.max(label.lastIndexOf('('), label.lastIndexOf('['));
    String found = plain(label.substring(open + 1));
    boolean known =
        !Double.isNaN(metres(found)) || !Double.isNaN(seconds(found)) || found.contains("/");
    return !unit.isEmpty() ? unit : known ? found : "";
  }

  /** The length and the time of a unit of velocity, such as "km/s" or "m s-1"; empty if unknown. */
  public static String[] speed(String unit) {
    String text =
        plain(unit)
            .replace(" per ", "/")
            .replace("^-1", "")
            .replace("-1", "")
            .replace("fps", "ft/s")
            .replace("mps", "m/s");
    int cut = text.contains("/") ? text.indexOf('/') : text.indexOf(' ');
    return cut < 0
        ? new String[] {"", ""}
        : new String[] {text.substring(0, cut), text.substring(cut + 1)};
  }

  /** Whether a unit is a time over a length, such as "us/ft". */
  public static boolean isSlowness(String unit) {
    return !Double.isNaN(seconds(speed(unit)[0]) * metres(speed(unit)[1]));
  }

  /** Whether it is that, or a length over a time. */
  public static boolean isSpeedOrSlowness(String unit) {
    return isSlowness(unit) || !Double.isNaN(metres(speed(unit)[0]) * seconds(speed(unit)[1]));
  }

  /** The unit of an axis if it is a length, else nothing. */
  public static String ofLength(Axis axis) {
    return Double.isNaN(metres(of(axis))) ? "" : of(axis);
  }

  /** The first unit of length that any of some axes has, or nothing. */
  public static String firstLength(Axis... axes) {
    for (Axis axis : axes) {
      if (!ofLength(axis).isEmpty()) {
        return ofLength(axis);
      }
    }
    return "";
  }

  /** The first that is known. */
  public static double first(double... scales) {
    for (double scale : scales) {
      if (!Double.isNaN(scale)) {
        return scale;
      }
    }
    return Double.NaN;
  }

  /** What turns lengths in one unit into another; 1 if either is not known. */
  public static double ratio(String from, String to) {
    return first(metres(from) / metres(to), 1);
  }
}
