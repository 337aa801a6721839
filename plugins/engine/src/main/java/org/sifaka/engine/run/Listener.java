package org.sifaka.engine.run;

/** Hears how a job is going. Any thread may call it. */
public interface Listener {
  /** Hears nothing. */
  Listener DEAF = new Listener() {};

  /** Some work is done, as a fraction of one section or of one shot. */
  default void advance(double fraction) {}

  /** Something that the user should know, in one line. */
  default void warn(String message) {}
}
