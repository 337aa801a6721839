package org.sifaka.programs.survey;

import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;

/** The shots of a survey, in the order in which they are worked, and their traces in a file. */
public interface Geometry {
  /** The number of shots. */
  int shots();

  /** Where one is fired and recorded, in the engine's units. */
  Spread spread(int shot);

  /** The place in the file of each of its receivers' traces. */
  int[] traces(int shot);

  /** The number of traces in the file. */
  int traceCount();

  /** Whether a trace holds no data. */
  default boolean isDead(int trace) {
    return false;
  }

  /** Whether each shot's traces come after those of the shot before, so that a pipe will do. */
  default boolean isSorted() {
    return true;
  }

  /** The least and greatest x, y and depth of all sources and receivers. */
  default double[] ranges() {
    double[] ranges = {
      Double.MAX_VALUE,
      -Double.MAX_VALUE,
      Double.MAX_VALUE,
      -Double.MAX_VALUE,
      Double.MAX_VALUE,
      -Double.MAX_VALUE
    };
    for (int shot = 0; shot < shots(); shot++) {
      Spread spread = spread(shot);
      widen(ranges, spread.source());
      for (Position receiver : spread.receivers()) {
        widen(ranges, receiver);
      }
    }
    return ranges;
  }

  private static void widen(double[] ranges, Position position) {
    for (int axis = 0; axis < 3; axis++) {
      double coordinate = axis == 0 ? position.x() : axis == 1 ? position.y() : position.z();
      ranges[2 * axis] = Math.min(ranges[2 * axis], coordinate);
      ranges[2 * axis + 1] = Math.max(ranges[2 * axis + 1], coordinate);
    }
  }
}
