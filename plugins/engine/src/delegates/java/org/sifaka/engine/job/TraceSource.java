package org.sifaka.engine.job;

import org.sifaka.engine.grid.Volume;

/** Traces that need not all be in memory. They are asked for in order, each once. */
@FunctionalInterface
public interface TraceSource {
  /** Some traces, a plane each. */
  Volume read(int first, int count);
}
