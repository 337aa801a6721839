package org.sifaka.programs.input;

import java.util.Locale;
import java.util.Set;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Unit;
import org.sifaka.rsf.Axis;

/** What the label and the unit of an axis say that it measures. */
public final class Labels {
  static final Set<String> DEPTH = Set.of("depth", "z", "tvd");
  private static final Set<String> ELEVATION = Set.of("elevation", "elev", "height", "altitude");
  static final Set<String> TIME = Set.of("time", "t", "twt", "traveltime");
  private static final Set<String> NO_LENGTH =
      Set.of(
          "angle",
          "angles",
          "azimuth",
          "frequency",
          "slowness",
          "deg",
          "degree",
          "degrees",
          "rad",
          "radians",
          "hz",
          "khz",
          "mhz");

  private Labels() {}

  /** Whether a label says that values grow upward. */
  public static boolean isElevation(Axis axis) {
    return says(axis, ELEVATION) && !says(axis, DEPTH);
  }

  /** Whether an axis has a unit of time, or no unit and a label that says time. */
  public static boolean isTime(Axis axis) {
    return !Double.isNaN(Unit.seconds(Unit.of(axis)))
        || (Unit.of(axis).isEmpty() && says(axis, TIME));
  }

  /** Whether an axis has a unit of length, or a label that says depth or elevation. */
  public static boolean isDepth(Axis axis) {
    return !Unit.ofLength(axis).isEmpty() || says(axis, DEPTH) || isElevation(axis);
  }

  /** An axis of elevation as one of depth, which is its negative. Any other is left as it is. */
  public static Axis asDepth(Axis axis) {
    return isElevation(axis)
        ? new Axis(axis.n(), 0 - axis.o(), -axis.d(), "Depth", Unit.of(axis))
        : axis;
  }

  /** Whether an axis runs backward in time, or upward. */
  public static boolean isReversed(Axis axis) {
    return asDepth(axis).d() < 0;
  }

  /** Whether a label says that an axis holds the positions of sources. */
  public static boolean isSource(Axis axis) {
    return says(axis, Set.of("shot", "shots", "source", "sources", "sx", "sy"));
  }

  /** Whether a label says that an axis holds half-offsets. */
  public static boolean isHalfOffset(Axis axis) {
    return says(axis, Set.of("half", "halfoffset"));
  }

  /** Whether any word of an axis's label is one of these. */
  public static boolean says(Axis axis, Set<String> words) {
    StringBuilder word = new StringBuilder();
    for (char c : (axis.label().toLowerCase(Locale.ROOT) + " ").toCharArray()) {
      if (Character.isLetter(c)) {
        word.append(c);
      } else if (words.contains(word.toString())) {
        return true;
      } else {
        word.setLength(0);
      }
    }
    return false;
  }

  /** Refuses an axis of several samples that is to give positions, and measures something else. */
  public static void requireLength(Axis axis, String advice) {
    if (axis.n() > 1
        && Unit.ofLength(axis).isEmpty()
        && (says(new Axis(1, 0, 1, axis.label() + " " + axis.unit(), ""), NO_LENGTH)
            || Unit.isSpeedOrSlowness(Unit.of(axis)))) {
      throw new Failure(
          "the axis labelled '"
              + (axis.label() + " " + axis.unit()).strip()
              + "' holds no positions"
              + advice
              + "; if it does, label it as a distance with a unit of length");
    }
  }
}
