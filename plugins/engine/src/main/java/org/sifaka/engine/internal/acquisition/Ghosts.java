package org.sifaka.engine.internal.acquisition;

/** What a job does about the ghosts of a free surface at depth 0, which reflects with -1. */
public enum Ghosts {
  /** There is no such surface. */
  NONE,
  /** Modelling makes them, and its transpose correlates with them. */
  MADE,
  /** Migration divides them out. */
  REMOVED
}
