package org.sifaka.engine.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.wave.Workspace;

/**
 * The depth loop of every job, for one thread and one block of frequencies at a time. An
 * <em>experiment</em> is a few waves that are observed together, such as a shot's source and its
 * receivers. Experiments go through each level in turn, so its operators are made once for them
 * all.
 */
public final class Sweep {
  private final Workspace space;
  private final List<LevelOperators> known = new ArrayList<>();
  private final List<LevelOperators> active = new ArrayList<>();
  private int levels;
  private int firstX;
  private int firstY;

  /** A sweep over a workspace. */
  public Sweep(Workspace space) {
    this.space = space;
  }

  /** The plane and the frequencies. */
  public Workspace space() {
    return space;
  }

  /**
   * Takes up a block of frequencies, with the plane's first sample at these indices of the medium.
   */
  public void start(FrequencyAxis frequencies, int block, int x, int y) {
    space.tune(frequencies.first(), block, frequencies.step(), frequencies.damping());
    firstX = x;
    firstY = y;
  }

  /** The operators of a medium, placed where the sweep has been started. */
  public LevelOperators operators(Propagation propagation) {
    LevelOperators operators = null;
    for (LevelOperators one : known) {
      operators = one.serves(propagation) ? one : operators;
    }
    if (operators == null) {
      operators = new LevelOperators(space, propagation);
      known.add(operators);
    }
    operators.slab().place(firstX, firstY);
    return operators;
  }

  /** A wave for the next run. All the media of a run must have the same number of levels. */
  public Wave wave(Propagation propagation, Passage passage, SourceTerm source) {
    LevelOperators operators = operators(propagation);
    if (!active.contains(operators)) {
      active.add(operators);
    }
    levels = propagation.levels().count();
    return new Wave(operators, passage, source);
  }

  /** Continues waves from the first level to the last. */
  public void down(Observer observer, Wave[]... experiments) {
    run(true, observer, experiments);
  }

  /** The transpose: from the last level to the first. */
  public void up(Observer observer, Wave[]... experiments) {
    run(false, observer, experiments);
  }

  private void run(boolean down, Observer observer, Wave[][] experiments) {
    for (int i = 0; i < levels; i++) {
      int level = down ? i : levels - 1 - i;
      for (LevelOperators operators : active) {
        operators.moveTo(level);
      }
      for (int e = 0; e < experiments.length; e++) {
        for (Wave wave : experiments[e]) {
          wave.head(down);
          if (!down) {
            wave.cross();
          }
          wave.takeIn(level);
        }
        observer.observe(level, e, experiments[e]);
        for (Wave wave : experiments[e]) {
          if (i == levels - 1) {
            wave.end();
          } else if (down) {
            wave.cross();
          }
        }
      }
      observer.leave(level);
    }
    active.clear();
  }
}
