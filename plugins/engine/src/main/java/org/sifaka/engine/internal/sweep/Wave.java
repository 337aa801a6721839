package org.sifaka.engine.internal.sweep;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.internal.LineReader;

/**
 * A wavefield on its way through the levels. Going up, it meets the transposes of the operators
 * that it would meet going down, in reverse order, so each job's two directions are exact adjoints.
 *
 * <p>It is carried on the grid of the present level. Source terms and observers that know only the
 * full grid have it moved there and back for them.
 */
public final class Wave {
  private final Sweep sweep;
  private final Propagation propagation;
  private final Passage passage;
  private final SourceTerm[] sources;
  private final Chain nothing = new Chain();
  private SweepGrid grid;
  private LevelOperators operators;
  private Wavefield carried;
  private boolean started;
  private boolean down = true;

  /** What is to read it, with another wave or with itself, as it leaves the level. */
  private @Nullable LineReader reader;

  private Wave readWith = this;

  /** What sets it on the first level of its way, in place of its sources. */
  private @Nullable Consumer<Wave> resumed;

  Wave(Sweep sweep, Propagation propagation, Passage passage, SourceTerm[] sources) {
    this.sweep = sweep;
    this.propagation = propagation;
    this.passage = passage;
    this.sources = sources;
    grid = sweep.full();
    operators = grid.operators(propagation);
    carried = grid.space.borrow();
  }

  /** Its operators on the present level, on the grid where it is carried. */
  public LevelOperators operators() {
    return operators;
  }

  /** Its operators on the present level, on the full grid. */
  public LevelOperators fullOperators() {
    return sweep.operators(sweep.full(), propagation);
  }

  /**
   * Whether any of its sources has emitted anything yet. Until then it is zero, and costs nothing.
   */
  public boolean hasStarted() {
    return started;
  }

  private boolean isCoarse() {
    return !grid.equals(sweep.full());
  }

  /** Comes to the sweep's present level, and onto its grid. */
  void arrive(boolean downward) {
    down = downward;
    SweepGrid before = grid;
    grid = sweep.grid();
    operators = sweep.operators(grid, propagation);
    if (grid.equals(before)) {
      return;
    }
    if (!started) {
      before.space.release(carried);
      carried = grid.space.borrow();
    } else if (down) {
      carried = grid.from(before).apply(carried);
    } else {
      carried = grid.from(before).transposeOfReturn(carried);
    }
  }

  /** Takes in what its sources emit on the present level. */
  void takeIn(int level) {
    if (resumed != null) {
      resumed.accept(this);
      resumed = null;
      return;
    }
    for (SourceTerm source : sources) {
      if (source.emitsOn(level)) {
        add(emission(source, level));
      }
    }
  }

  /**
   * Puts what it carries in a place of a store, and gives what makes another wave go on from this
   * level.
   */
  Consumer<Wave> save(WaveStore store, int place) {
    boolean had = started;
    if (had) {
      store.keepPadded(place, grid.space, carried);
    }
    return other ->
        other.resumed =
            wave -> {
              wave.started = had;
              if (had) {
                store.recallPadded(place, wave.grid.space, wave.carried);
              }
            };
  }

  /** Leaves it as reading its pressure would, so that what follows has the same rounding. */
  void settle() {
    if (started) {
      carried.samples();
    }
  }

  private void add(Wavefield emitted) {
    if (down) {
      operators.enter(passage).apply(emitted);
    } else {
      operators.leave(passage).transpose(emitted);
    }
    if (started) {
      carried.add(emitted);
      grid.space.release(emitted);
    } else {
      carried = emitted;
    }
    started = true;
  }

  private Wavefield emission(SourceTerm source, int level) {
    if (!started) {
      grid.space.release(carried);
    }
    boolean moved = isCoarse() && !source.followsGrid();
    LevelOperators here = moved ? fullOperators() : operators;
    Wavefield emitted = here.space().borrow();
    source.emit(level, here, emitted);
    if (!moved) {
      return emitted;
    }
    Regridding regridding = grid.fromFull(here.space());
    return down ? regridding.apply(emitted) : regridding.transposeOfReturn(emitted);
  }

  /** Crosses the slab below the present level, going up. */
  void rise() {
    if (started) {
      operators.across(passage).transpose(carried);
    }
  }

  /** Crosses that slab going down, with another wave or with itself. */
  void descend(Wave other) {
    boolean together = started && other.started && operators.equals(other.operators);
    if (!together || !readWith.equals(other)) {
      read();
    }
    if (together) {
      Chain before = operators.losses(passage).before();
      if (!before.isEmpty()) {
        read();
        before.apply(carried);
        if (!other.equals(this)) {
          operators.losses(other.passage).before().apply(other.carried);
        }
      }
      carried.applyWith(other.carried, reader, operators.step());
      reader = null;
      lose();
      if (!other.equals(this)) {
        other.lose();
      }
    } else if (!other.equals(this)) {
      descend(this);
      other.descend(other);
    }
  }

  private void lose() {
    Chain losses = operators.losses(passage).after();
    if (!losses.isEmpty()) {
      losses.apply(carried);
    }
  }

  private void read() {
    if (reader != null) {
      carried.applyWith(readWith.carried, reader, nothing);
      reader = null;
    }
  }

  private Chain toPressure() {
    return down ? operators.leave(passage) : operators.enter(passage);
  }

  /**
   * Its pressure on the grid where it is carried, which must not be changed. It goes back with
   * {@link #release}, as every other form of its pressure does.
   */
  public Wavefield pressure() {
    return carriesPressure() ? carried : copyOfPressure();
  }

  private boolean carriesPressure() {
    return started && toPressure().isEmpty();
  }

  /** A copy of that. */
  public Wavefield copyOfPressure() {
    Wavefield copy = grid.space.borrow();
    if (!started) {
      copy.clear();
      return copy;
    }
    copy.set(carried);
    if (down) {
      toPressure().apply(copy);
    } else {
      toPressure().transpose(copy);
    }
    return copy;
  }

  /** Its pressure on the full grid, which must not be changed. */
  public Wavefield fullPressure() {
    return isCoarse() ? copyOfFullPressure() : pressure();
  }

  /** A copy of that. */
  public Wavefield copyOfFullPressure() {
    if (!isCoarse()) {
      return copyOfPressure();
    }
    Regridding regridding = grid.toFull(sweep.space());
    return down
        ? regridding.apply(copyOfPressure())
        : regridding.transposeOfReturn(copyOfPressure());
  }

  /** Takes back its pressure, or a copy of it. */
  public void release(Wavefield pressure) {
    if (!pressure.equals(carried)) {
      grid.space.release(pressure);
    }
  }

  /**
   * Shows its pressure, with that of a later wave of its experiment or with itself, to a reader
   * before the sweep leaves the level. Where it can, that waits for the next step, so that a plane
   * passes through the cache once for both.
   */
  public void show(Wave other, LineReader shown) {
    if (down && reader == null && carriesPressure() && other.carriesPressure()) {
      reader = shown;
      readWith = other;
      return;
    }
    Wavefield first = pressure(), second = other.equals(this) ? first : other.pressure();
    first.applyWith(second, shown, nothing);
    release(first);
    if (!other.equals(this)) {
      other.release(second);
    }
  }

  /** Ends its way, on the last level. */
  void end() {
    read();
    grid.space.release(carried);
  }
}
