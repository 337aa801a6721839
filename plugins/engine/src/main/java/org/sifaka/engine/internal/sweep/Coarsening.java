package org.sifaka.engine.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.engine.wave.Plane;

/**
 * The lateral grids on which blocks of frequencies are continued: the one shortcut that an exact
 * {@link Scheme} does without. It is taken only where the window's rock has no lateral change.
 * There a step is a phase shift, which is the same on any grid and mixes no wavenumbers. So the
 * wavenumber k is gone for good once it has decayed by
 *
 * <pre>sum of dz sqrt(k^2 - (w s)^2) >= NEPERS</pre>
 *
 * since the last source, receiver or lateral change. A grid holds every other k, with room for what
 * the absorbing sides spread it by. From the image's top down, it holds twice that k for the
 * product of two waves. The choice depends on neither the wavelet nor the data, and the wave
 * returns to the full grid wherever the rock changes laterally.
 */
public final class Coarsening {
  /** Every level on the full grid. */
  public static final Coarsening NONE = new Coarsening(new int[0], new double[0], new double[0], 0);

  /** What is dropped has fallen to 0.25%. */
  private static final double NEPERS = 6;

  /** Decay is followed at this many wavenumbers, each this share of the one before. */
  private static final int RUNGS = 64;

  private static final double RUNG = 0.96;

  /** A coarse grid has at most this share of the cells of the one above it. */
  private static final double MOST_SHARE = 0.85;

  /** Cells times levels. A smaller sweep takes a few milliseconds in any case. */
  private static final int LEAST_WORK = 50_000;

  /** The absorbing sides need a few cells, however long the waves are. */
  private static final int LEAST_CELLS = 24, MOST_RATIO = 4;

  /** The grid coarsens only on every few levels, and only for enough of them to pay. */
  private static final int INTERVAL = 4, LEAST_LEVELS = 12;

  /** For each level, how many waves a product may be made of there. */
  private final int[] waves;

  /** For each slab, the greatest slowness in any direction; NaN if it changes laterally. */
  private final double[] slowness;

  /** For each slab, its thickness, less what anisotropy may slow the decay by. */
  private final double[] lengths;

  private final int start;

  private Coarsening(int[] waves, double[] slowness, double[] lengths, int start) {
    this.waves = waves;
    this.slowness = slowness;
    this.lengths = lengths;
    this.start = start;
  }

  /**
   * The rule for waves in some media, which start on the first level.
   *
   * @param waves how many waves the image is a product of
   * @param firstX the column of the medium at which the plane starts
   * @param firstY its line
   */
  public static Coarsening of(int waves, Plane plane, int firstX, int firstY, Propagation... ways) {
    Levels levels = ways[0].levels();
    Scheme scheme = ways[0].scheme();
    // With references that are held, the grids are held too, and only the full one serves any rock.
    if (scheme.exact()
        || !scheme.method().isPhaseShiftInUniformRock()
        || !ways[0].references().equals(ways[0].medium())
        || plane.size() * levels.count() < LEAST_WORK) {
      return NONE;
    }
    double[] slowness = new double[levels.count()], lengths = slowness.clone();
    Arrays.setAll(lengths, level -> level + 1 < lengths.length ? levels.thickness(level) : 0);
    for (Propagation way : ways) {
      UniformLevels uniform = new UniformLevels(way.medium(), plane, firstX, firstY);
      Rock below = uniform.at(slowness.length - 1);
      for (int level = slowness.length - 1; level >= 0; level--) {
        Rock rock = uniform.at(level);
        if (rock == null || below == null) {
          slowness[level] = Double.NaN;
        } else {
          Thomsen kind = rock.kind();
          slowness[level] =
              Math.max(
                  slowness[level],
                  Math.max(rock.slowness(), below.slowness()) * kind.greatestSlowness());
          lengths[level] /= Math.pow(kind.greatestSpeed(), 2);
        }
        below = rock;
      }
    }
    int[] products = new int[slowness.length];
    for (int level = 0, count = 1; level < products.length; level++) {
      count = levels.rows()[level] >= 0 ? waves : count;
      products[level] = count;
    }
    return new Coarsening(products, slowness, lengths, 0);
  }

  /** The same for waves whose deepest source or receiver is on some level. */
  public Coarsening below(int level) {
    int first = Math.min(slowness.length, INTERVAL * ((level + INTERVAL - 1) / INTERVAL));
    while (first < slowness.length && !staysUniform(first)) {
      first++;
    }
    return new Coarsening(waves, slowness, lengths, first);
  }

  /**
   * Hands on experiments in groups that have the same grids, so that no result depends on which
   * others it is worked with.
   */
  public <T> void eachGroup(
      List<T> experiments, ToIntFunction<T> deepestLevel, BiConsumer<List<T>, Coarsening> work) {
    Map<Integer, List<T>> groups = new TreeMap<>();
    for (T experiment : experiments) {
      groups
          .computeIfAbsent(
              below(deepestLevel.applyAsInt(experiment)).start, unused -> new ArrayList<>())
          .add(experiment);
    }
    groups.forEach(
        (first, group) -> work.accept(group, new Coarsening(waves, slowness, lengths, first)));
  }

  private boolean staysUniform(int level) {
    int end = level;
    while (end < Math.min(slowness.length, level + LEAST_LEVELS) && !Double.isNaN(slowness[end])) {
      end++;
    }
    return end == level + LEAST_LEVELS;
  }

  /** The most cells that an image has on any grid: the window's, or all of a coarse plane's. */
  public static int mostCells(Plane plane) {
    return (int) Math.max(plane.nx() * plane.ny(), MOST_SHARE * plane.size());
  }

  /** The rows and the lines of each level's grid, for angular frequencies up to some modulus. */
  int[][] grids(Plane plane, int levels, double frequency) {
    int[][] grids = new int[levels][];
    int[] full = {plane.px(), plane.py()}, grid = full;
    double top = Math.PI / (plane.ny() > 1 ? Math.min(plane.dx(), plane.dy()) : plane.dx());
    double[] decay = new double[RUNGS];
    for (int level = 0; level < levels; level++) {
      if (level < start || level >= slowness.length || Double.isNaN(slowness[level])) {
        grids[level] = grid = full;
        Arrays.fill(decay, 0);
        continue;
      }
      double k = top, gone = Double.POSITIVE_INFINITY, grazing = frequency * slowness[level];
      for (int rung = 0; rung < RUNGS; rung++, k *= RUNG) {
        gone = decay[rung] >= NEPERS ? k : gone;
        decay[rung] += k > grazing ? lengths[level] * Math.sqrt(k * k - grazing * grazing) : 0;
      }
      boolean imageStarts = level > 0 && waves[level] > waves[level - 1];
      int[] least = imageStarts ? grid : new int[2];
      grid = imageStarts ? full : grid;
      if ((imageStarts || level % INTERVAL == 0) && gone <= top && staysUniform(level)) {
        double held = waves[level] * gone;
        int rows =
            Math.min(grid[0], cells(plane.nx(), plane.px(), plane.dx(), held, plane.ny() > 1));
        int lines =
            plane.ny() == 1
                ? 1
                : Math.min(grid[1], cells(plane.ny(), plane.py(), plane.dy(), held, true));
        // A wave can move only to a grid that is finer along both axes, or coarser along both.
        int[] next = {Math.max(rows, least[0]), Math.max(lines, least[1])};
        grid = (double) next[0] * next[1] <= MOST_SHARE * grid[0] * grid[1] ? next : grid;
      }
      grids[level] = grid;
    }
    return grids;
  }

  /** The cells that carry wavenumbers up to k, along an axis of n samples and their padding. */
  private static int cells(int n, int padded, double spacing, double k, boolean cube) {
    double sides = 4 * Math.PI / (Math.max(1, padded - n) * spacing);
    double needed = padded * Math.max(1.0 / MOST_RATIO, spacing * (k + sides) / Math.PI);
    return Plane.padded((int) Math.ceil(Math.min(padded, Math.max(LEAST_CELLS, needed))), cube);
  }
}
