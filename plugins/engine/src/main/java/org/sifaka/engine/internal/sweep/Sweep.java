package org.sifaka.engine.internal.sweep;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.wave.Workspace;

/**
 * The depth loop of every job, for one thread and one block of frequencies at a time. An
 * <em>experiment</em> is one or two waves that are observed together, such as a shot's source and
 * its receivers. Experiments go through each level in turn, so its operators are made once for them
 * all. Each level has the grid that a {@link Coarsening} gives it.
 */
public final class Sweep {
  /** Coarse grids are kept for later blocks until they have this many cells between them. */
  static final int KEPT_CELLS = 1 << 16;

  private final SweepGrid full;
  private final List<SweepGrid> coarse = new ArrayList<>();
  private final WaveStore.Pool stores;
  private final Listener listener;
  private final IdentityHashMap<Object, Object> made = new IdentityHashMap<>();
  private Pass pass;
  private SweepGrid grid;

  /** The grid on which waves wait to go further up. */
  private SweepGrid waiting;

  private int block;
  private int levels;
  private int level;

  /** How many runs have begun. Operators that were moved in an earlier one must be placed again. */
  private long runs;

  Sweep(Workspace space, WaveStore.Pool stores, Listener listener) {
    full = new SweepGrid(space);
    grid = full;
    waiting = full;
    this.stores = stores;
    this.listener = listener;
    pass =
        new Pass(
            space.plane, 0, 0, new FrequencyAxis(0, 1, 1, 0), Coarsening.NONE, false, false, 0);
  }

  /** The plane and the frequencies, on the full grid. */
  public Workspace space() {
    return full.space;
  }

  /** Takes up a block of frequencies. */
  public void start(Pass next, int index) {
    pass = next;
    block = index;
    stores.reset();
    made.clear();
    tune(full);
  }

  /** The block that it has taken up. */
  public int block() {
    return block;
  }

  /** A store for a wave on a given number of levels, which lasts until the next block. */
  WaveStore store(int places, int size) {
    return stores.take(places, size);
  }

  /** What all the experiments of this block share under some key. The first of them makes it. */
  public <T> T shared(Object key, Class<T> type, Supplier<T> maker) {
    return type.cast(made.computeIfAbsent(key, unused -> maker.get()));
  }

  private void tune(SweepGrid one) {
    FrequencyAxis frequencies = pass.frequencies();
    one.space.tune(frequencies.first(), block, frequencies.step(), frequencies.damping());
  }

  /** The operators of a medium on the full grid, for a caller that places and moves them itself. */
  public LevelOperators operators(Propagation propagation) {
    return full.operators(propagation);
  }

  /**
   * A wave for the next run, which is the sum of what its sources emit. All the media of a run must
   * have the same number of levels.
   */
  public Wave wave(Propagation propagation, Passage passage, SourceTerm... sources) {
    levels = propagation.levels().count();
    return new Wave(this, propagation, passage, sources);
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
      operators.slab().place(pass.firstX(), pass.firstY());
    }
    if (operators.slab().level() != level) {
      operators.moveTo(level);
    }
    return operators;
  }

  /** Continues waves from the first level to the last. */
  public void down(Observer observer, Wave[]... experiments) {
    run(true, 0, levels, observer, experiments);
  }

  /**
   * The same over some of the levels, for waves that start on the first of them and end on the
   * last.
   */
  void down(int first, int end, Observer observer, Wave[]... experiments) {
    run(true, first, end, observer, experiments);
  }

  /** The transpose: from the last level to the first. */
  public void up(Observer observer, Wave[]... experiments) {
    run(false, 0, levels, observer, experiments);
  }

  /**
   * The same over some of the levels, for waves that have come up through those below and may go on
   * later.
   */
  void up(int first, int end, Observer observer, Wave[]... experiments) {
    run(false, first, end, observer, experiments);
    waiting = first == 0 ? full : grid;
  }

  private void run(boolean down, int first, int end, Observer observer, Wave[][] experiments) {
    runs++;
    grid = full;
    Coarsening.Cells[] sizes =
        pass.coarsening()
            .grids(full.space.plane, levels, pass.frequencies().highest(block, full.space.lanes));
    double progress =
        pass.work()
            / pass.frequencies().blocks(full.space.lanes)
            / levels
            / full.space.share().size;
    for (int i = first; i < end; i++) {
      level = down ? i : first + end - 1 - i;
      turnTo(sizes[level].rows(), sizes[level].lines());
      grid.space.wavenumbers().limit(sizes[level].reach());
      for (int e = 0; e < experiments.length; e++) {
        visit(experiments[e], e, observer, down, down ? level == end - 1 : level == 0);
      }
      grid.space.wavenumbers().limit(Double.POSITIVE_INFINITY);
      observer.leave(level);
      // Levels that are gone through again are no progress.
      listener.advance(down && end - first < levels ? 0 : progress);
    }
    if (down || first == 0) {
      observer.end();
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
    if (waiting.space.px == rows && waiting.space.py == lines) {
      return waiting;
    }
    long cells = (long) rows * lines;
    for (SweepGrid kept : coarse) {
      if (kept.space.px == rows && kept.space.py == lines) {
        return kept;
      }
      cells += kept.space.plane.size();
    }
    SweepGrid another = new SweepGrid(full.space.coarsened(rows, lines));
    if (cells <= KEPT_CELLS) {
      coarse.add(another);
    }
    return another;
  }
}
