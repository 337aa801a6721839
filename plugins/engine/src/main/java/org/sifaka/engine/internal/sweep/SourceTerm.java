package org.sifaka.engine.internal.sweep;

import org.sifaka.engine.wave.Wavefield;

/** Where a wave starts: point sources, recorded data, or reflectors. */
public interface SourceTerm {
  /** Whether it adds anything on a level. */
  boolean emitsOn(int level);

  /** Sets a wavefield to the pressure that it adds on a level. */
  void emit(int level, LevelOperators here, Wavefield pressure);

  /** Whether it can emit on a coarse grid. If not, it is always handed the full one. */
  default boolean followsGrid() {
    return false;
  }
}
