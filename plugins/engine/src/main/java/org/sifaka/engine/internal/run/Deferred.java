package org.sifaka.engine.internal.run;

import java.util.List;
import java.util.stream.Stream;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.run.Listener;

/** Traces that are still in their file, and can be read by any process that sees it. */
public interface Deferred extends Volume {
  /** Reads them all. */
  Volume fetch(Listener listener);

  /** Whether this process sees their file. */
  boolean isHere();

  /** A volume of any kind in memory. */
  static Volume fetched(Volume traces, Listener listener) {
    return traces instanceof Deferred deferred ? deferred.fetch(listener) : traces;
  }

  /** Those of some volumes that are deferred. */
  static List<Deferred> among(Stream<Volume> volumes) {
    return volumes.filter(Deferred.class::isInstance).map(Deferred.class::cast).toList();
  }

  @Override
  default void write(int plane, int from, float[] source, int at, int count) {
    throw new UnsupportedOperationException("traces in a file cannot be changed");
  }

  @Override
  default void add(int plane, int from, float[] source, int at, int count) {
    write(plane, from, source, at, count);
  }
}
