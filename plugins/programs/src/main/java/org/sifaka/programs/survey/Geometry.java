package org.sifaka.programs.survey;

import org.sifaka.engine.grid.Extent;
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

  /** The box that all the sources and receivers lie in. */
  default Extent extent() {
    Extent extent = spread(0).extent();
    for (int shot = 1; shot < shots(); shot++) {
      extent = extent.with(spread(shot).extent());
    }
    return extent;
  }
}
