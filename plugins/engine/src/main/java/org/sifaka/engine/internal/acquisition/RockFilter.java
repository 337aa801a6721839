package org.sifaka.engine.internal.acquisition;

import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.wave.SpectralFilter;
import org.sifaka.engine.wave.Workspace;

/** A filter that is made for one rock at a time, such as that of a {@link RockGroup}. */
abstract class RockFilter extends SpectralFilter {
  Rock rock = new Rock(0);

  RockFilter(Workspace space, boolean complex) {
    super(space, complex);
  }

  /** Sets the rock. The table is kept if the rock is the same as before. */
  final RockFilter in(Rock other) {
    if (!other.isSame(rock)) {
      rock = other;
      invalidate();
    }
    return this;
  }
}
