package org.sifaka.engine.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.wave.Workspace;

/**
 * The depth loop of every job, for one thread and one block of frequencies at a time. An
 * <em>experiment</em> is one or two waves that are observed together, such as a shot's source and
 * its receivers. Experiments go through each level in turn, so its operators are made once for them
 * all. Each level has the grid that a {@link Coarsening} gives it.
 */
public final class Sweep {
  /** Coarse grids are kept for later blocks until they have so many cells between them. */
  static final int KEPT_CELLS = 1 << 16;

  private final SweepGrid full;
  private final List<SweepGrid> coarse = new ArrayList<>();
  private FrequencyAxis frequencies = new FrequencyAxis(0, 1, 1, 0);
  private Coarsening coarsening = Coarsening.NONE;
  private SweepGrid grid;
  private int block;
  private int levels;
  private int level;
  private int firstX;
  private int firstY;

  /** How many runs have begun. Operators that were moved in an earlier one must be placed again. */
  private long runs;

  /** A sweep over a workspace. */
  public Sweep(Workspace space) {
    full = new SweepGrid(space);
    grid = full;
  }

  /** The plane and the frequencies, on the full grid. */
  public Workspace space() {
    return full.space;
  }

  /**
   * Takes up a block of frequencies, with the plane's first sample at these indices of the medium.
   */
  public void start(FrequencyAxis axis, int index, int x, int y, Coarsening rule) {
    frequencies = axis;
    block = index;
    firstX = x;
    firstY = y;
    coarsening = rule;
    tune(full);
  }

  private void tune(SweepGrid one) {
    one.space.tune(frequencies.first(), block, frequencies.step(), frequencies.damping());
  }

  /** The operators of a medium on the full grid, for a caller that places and moves them itself. */
  public LevelOperators operators(Propagation propagation) {
    return full.operators(propagation);
  }

  /** A wave for the next run. All the media of a run must have the same number of levels. */
  public Wave wave(Propagation propagation, Passage passage, SourceTerm source) {
    levels = propagation.levels().count();
    return new Wave(this, propagation, passage, source);
  }

  SweepGrid full() {
    return full;
  }

  /** The grid of the present level. */
  SweepGrid grid() {
    return grid;
  }

  /** A medium's operators on some grid, at the present level. */
  LevelOperators operators(SweepGrid on, Propagation propagation) {
    LevelOperators operators = on.operators(propagation);
    if (operators.run != runs) {
      operators.run = runs;
      operators.slab().place(firstX, firstY);
    }
    if (operators.slab().level() != level) {
      operators.moveTo(level);
    }
    return operators;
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
    runs++;
    grid = full;
    int[][] sizes =
        coarsening.grids(full.space.plane, levels, frequencies.highest(block, full.space.lanes));
    for (int i = 0; i < levels; i++) {
      level = down ? i : levels - 1 - i;
      turnTo(sizes[level][0], sizes[level][1]);
      for (int e = 0; e < experiments.length; e++) {
        visit(experiments[e], e, observer, down, i == levels - 1);
      }
      observer.leave(level);
    }
  }

  private void visit(Wave[] waves, int experiment, Observer observer, boolean down, boolean last) {
    for (Wave wave : waves) {
      wave.arrive(down);
      if (!down) {
        wave.rise();
      }
      wave.takeIn(level);
    }
    observer.observe(level, experiment, waves);
    if (last) {
      for (Wave wave : waves) {
        wave.end();
      }
    } else if (down) {
      waves[0].descend(waves[waves.length - 1]);
    }
  }

  private void turnTo(int rows, int lines) {
    if (grid.space.px == rows && grid.space.py == lines) {
      return;
    }
    grid.forgetArrival();
    grid = full.space.px == rows && full.space.py == lines ? full : coarse(rows, lines);
    tune(grid);
  }

  private SweepGrid coarse(int rows, int lines) {
    long cells = (long) rows * lines;
    for (SweepGrid kept : coarse) {
      if (kept.space.px == rows && kept.space.py == lines) {
        return kept;
      }
      cells += kept.space.plane.size();
    }
    SweepGrid made = new SweepGrid(full.space.coarsened(rows, lines));
    if (cells <= KEPT_CELLS) {
      coarse.add(made);
    }
    return made;
  }
}
