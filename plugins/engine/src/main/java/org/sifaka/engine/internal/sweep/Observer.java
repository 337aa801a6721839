package org.sifaka.engine.internal.sweep;

/** What is read off the waves of a sweep: an image, a wavefield, or what receivers record. */
public interface Observer {
  /** Looks at the waves of one experiment on a level. */
  void observe(int level, int experiment, Wave[] waves);

  /** Hears that every experiment has been observed on a level, and has moved on. */
  default void leave(int level) {}

  /** Hears that the sweep has left its last level. */
  default void end() {}
}
