package org.sifaka.engine.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.wave.Workspace;

/** One of the lateral grids of a thread's sweep, with the operators of each medium on it. */
final class SweepGrid {
  final Workspace space;

  private final List<LevelOperators> known = new ArrayList<>();
  private @Nullable Regridding arrival;
  private @Nullable Regridding fromFull;
  private @Nullable Regridding toFull;

  SweepGrid(Workspace space) {
    this.space = space;
  }

  /** The operators of a medium, wherever they were last placed. */
  LevelOperators operators(Propagation propagation) {
    for (LevelOperators operators : known) {
      if (operators.serves(propagation)) {
        return operators;
      }
    }
    known.add(new LevelOperators(space, propagation));
    return known.get(known.size() - 1);
  }

  /** The way here from the grid of a neighbouring level. */
  Regridding from(SweepGrid other) {
    if (arrival == null || !arrival.from.equals(other.space)) {
      arrival = new Regridding(other.space, space);
    }
    return arrival;
  }

  /** The way here from the full grid. */
  Regridding fromFull(Workspace full) {
    fromFull = fromFull == null ? new Regridding(full, space) : fromFull;
    return fromFull;
  }

  /** The way from here to the full grid. */
  Regridding toFull(Workspace full) {
    toFull = toFull == null ? new Regridding(space, full) : toFull;
    return toFull;
  }

  /** Lets go of a grid that it came from. */
  void forgetArrival() {
    arrival = null;
  }
}
