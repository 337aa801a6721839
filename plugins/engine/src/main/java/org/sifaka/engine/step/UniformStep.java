package org.sifaka.engine.step;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Diffraction;
import org.sifaka.engine.wave.Lens;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Workspace;

/**
 * The step through a 3-D slab without lateral change, such as water. There every method is the
 * phase shift exp(i kz dz), and only the absorbing sides need a return from wavenumber. So they act
 * once for a run of levels.
 */
final class UniformStep {
  /** A run is at most this many cells thick, which is an eighth of the sides' width. */
  private static final int MOST_CELLS = 2;

  private static final int MOST_LEVELS = 4;

  private final Workspace space;
  private final Chain chain = new Chain();
  private @Nullable Diffraction shift;
  private @Nullable Lens sides;

  UniformStep(Workspace space) {
    this.space = space;
  }

  /** Whether a slab is one for it. */
  boolean suits(Slab slab) {
    return space.px > 1 && space.py > 1 && space.takesShortcuts() && slab.mean().isUniform();
  }

  /** The step through such a slab. */
  Operator across(Slab slab) {
    if (shift == null || sides == null) {
      shift = new Diffraction(space, false);
      sides = new Lens(space);
    }
    double cell = Math.min(space.plane.dx(), space.plane.dy()) / space.coarseness();
    int run = MOST_LEVELS;
    while (run > 1 && run * slab.dz() > 1.01 * MOST_CELLS * cell) {
      run /= 2;
    }
    chain.clear();
    // The grid can change only on the first level of a run, which is in space for that anyway.
    if (slab.level() % run == 0) {
      chain.then(sides.at(space.zeros, run * slab.dz()));
    }
    return chain.then(shift.at(slab.mean().rock().at(0), slab));
  }
}
