package org.sifaka.engine.internal.sweep;

import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Wavefield;

/**
 * A wavefield on its way through the levels. Going up, it meets the transposes of the operators
 * that it would meet going down, in reverse order, so each job's two directions are exact adjoints.
 */
public final class Wave {
  private final LevelOperators operators;
  private final Passage passage;
  private final SourceTerm source;
  private final Wavefield carried;
  private final Chain next = new Chain();
  private boolean started;
  private boolean down = true;

  Wave(LevelOperators operators, Passage passage, SourceTerm source) {
    this.operators = operators;
    this.passage = passage;
    this.source = source;
    carried = operators.space().borrow();
  }

  /** Its operators on the present level. */
  public LevelOperators operators() {
    return operators;
  }

  /** Whether its source has emitted anything yet. Until then it is zero, and costs nothing. */
  public boolean hasStarted() {
    return started;
  }

  void head(boolean downward) {
    down = downward;
  }

  /** Takes in what its source emits on the present level. */
  void takeIn(int level) {
    if (!source.emitsOn(level)) {
      return;
    }
    Wavefield emitted = started ? operators.space().borrow() : carried;
    source.emit(level, operators, emitted);
    if (down) {
      operators.enter(passage).apply(emitted);
    } else {
      operators.leave(passage).transpose(emitted);
    }
    if (started) {
      carried.add(emitted);
      operators.space().release(emitted);
    }
    started = true;
  }

  /** Crosses the slab below the present level. */
  void cross() {
    if (started && down) {
      next.then(operators.across(passage)).apply(carried);
      next.clear();
    } else if (started) {
      operators.across(passage).transpose(carried);
    }
  }

  private Chain toPressure() {
    return down ? operators.leave(passage) : operators.enter(passage);
  }

  /** Its pressure, which must not be changed. It goes back with {@link #release}. */
  public Wavefield pressure() {
    return started && toPressure().isEmpty() ? carried : copyOfPressure();
  }

  /** A copy of its pressure. It goes back with {@link #release}. */
  public Wavefield copyOfPressure() {
    Wavefield copy = operators.space().borrow();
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

  /** Takes back its pressure, or a copy of it. */
  @SuppressWarnings("ReferenceEquality")
  public void release(Wavefield pressure) {
    if (pressure != carried) {
      operators.space().release(pressure);
    }
  }

  /**
   * Shows its pressure to an operator that only reads, before the sweep leaves the level. Where it
   * can, that waits for the next step, so that a 3-D plane passes through the cache once for both.
   */
  public void show(Operator reader) {
    if (started && down && toPressure().isEmpty()) {
      next.then(reader);
    } else {
      Wavefield pressure = pressure();
      reader.apply(pressure);
      release(pressure);
    }
  }

  /** Ends its way, on the last level. */
  void end() {
    next.apply(carried);
    operators.space().release(carried);
  }
}
