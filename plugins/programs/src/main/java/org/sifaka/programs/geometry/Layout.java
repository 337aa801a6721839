package org.sifaka.programs.geometry;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sifaka.engine.grid.Range;
import org.sifaka.programs.map.Trace;

/** The traces of a file in its order: from regular axes, or from trace headers. */
public interface Layout {
  /** The number of traces. */
  int count();

  /** One of them. */
  Trace trace(int index);

  /** All of them. */
  default Stream<Trace> traces() {
    return IntStream.range(0, count()).mapToObj(this::trace);
  }

  /** The least and the greatest delay of any live trace. */
  default Range delays() {
    return Range.at(0);
  }

  /** How its coordinates become the model's, in words. */
  String frame();

  /** What to check if it misses the model, from a comma on; or nothing. */
  default String advice() {
    return "";
  }
}
