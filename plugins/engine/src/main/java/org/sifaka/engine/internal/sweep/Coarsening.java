package org.sifaka.engine.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.wave.Plane;

/**
 * The lateral grids on which blocks of frequencies are continued: the one shortcut that an exact
 * {@link Scheme} does without. It is taken only where the window's rock has no lateral change, or a
 * smooth one. There a step scatters nothing into evanescent waves. So the wavenumber k is gone once
 * it has decayed by
 *
 * <pre>sum of dz sqrt(k^2 - (w s)^2) >= NEPERS</pre>
 *
 * since the last source, receiver or rough level. A grid holds every other k, with room for what
 * the absorbing sides spread it by. From the image's top down, it holds twice that k for the
 * product of two waves. Without lateral change a step is a phase shift, which is the same on any
 * grid. In smooth rock the cells are also so fine that all the steps together change the phase of
 * an image by no more than {@link #PHASE}, by the bound of {@link LateralChange}. The choice
 * depends on neither the wavelet nor the data.
 */
public final class Coarsening {
  /** Every level on the full grid. */
  public static final Coarsening NONE =
      new Coarsening(new int[0], new LateralChange[0][], new float[0], 0, 0);

  /**
   * What a level has of the plane.
   *
   * @param rows the cells along x
   * @param lines those along y
   * @param reach the |kx| beyond which its waves are gone; in 3-D, filters leave those columns out
   */
  record Cells(int rows, int lines, double reach) {
    private boolean holds(Cells other) {
      return rows >= other.rows && lines >= other.lines;
    }

    private Cells finer(Cells other) {
      return new Cells(Math.max(rows, other.rows), Math.max(lines, other.lines), reach);
    }

    private Cells coarser(Cells other) {
      return new Cells(Math.min(rows, other.rows), Math.min(lines, other.lines), reach);
    }

    /** Itself if it is enough coarser than another grid to pay, and else that grid. */
    private Cells orElse(Cells fine) {
      return (double) rows * lines <= MOST_SHARE * fine.rows * fine.lines ? this : fine;
    }
  }

  /** In radians, which makes it the relative error too. */
  private static final double PHASE = 0.03;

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
  private static final int LEAST_CELLS = 24;

  /** The grid coarsens only on every few levels, and only for enough of them to pay. */
  private static final int INTERVAL = 4, LEAST_LEVELS = 12;

  /** For each level, how many waves a product may be made of there. */
  private final int[] waves;

  /** For each slab, the change in each medium; none if it needs the full grid. */
  private final LateralChange[][] slabs;

  private final float[] thicknesses;

  /** The phase that one wave may lose in a unit of smooth depth. */
  private final double rate;

  private final int start;

  private Coarsening(
      int[] waves, LateralChange[][] slabs, float[] thicknesses, double rate, int start) {
    this.waves = waves;
    this.slabs = slabs;
    this.thicknesses = thicknesses;
    this.rate = rate;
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
    int count = levels.count();
    LateralChange[][] slabs = slabs(plane, firstX, firstY, ways);
    float[] thicknesses = new float[count];
    int[] products = new int[count];
    double smooth = 0;
    for (int level = 0; level < count; level++) {
      thicknesses[level] = level + 1 < count ? levels.thickness(level) : 0;
      smooth += isSmooth(slabs[level]) ? thicknesses[level] : 0;
      products[level] = levels.rows()[level] >= 0 ? waves : level == 0 ? 1 : products[level - 1];
    }
    return new Coarsening(products, slabs, thicknesses, PHASE / (waves * smooth), 0);
  }

  private static LateralChange[][] slabs(Plane plane, int firstX, int firstY, Propagation[] ways) {
    LateralChange[][] slabs = new LateralChange[ways[0].levels().count()][ways.length];
    for (int w = 0; w < ways.length; w++) {
      WindowRock rock =
          new WindowRock(
              ways[w].medium(), plane, firstX, firstY, LateralChange.isBounded(ways[w].scheme()));
      LateralChange below = rock.at(slabs.length - 1);
      for (int level = slabs.length - 1; level >= 0; level--) {
        LateralChange change = rock.at(level);
        if (change == null || below == null) {
          slabs[level] = new LateralChange[0];
        } else if (slabs[level].length > 0) {
          slabs[level][w] = change.with(below);
        }
        below = change;
      }
    }
    return slabs;
  }

  private static boolean isSmooth(LateralChange[] slab) {
    boolean changes = false;
    for (LateralChange change : slab) {
      changes |= !change.isUniform();
    }
    return changes;
  }

  /** The same for waves whose deepest source or receiver is on some level. */
  public Coarsening below(int level) {
    int first = Math.min(slabs.length, INTERVAL * ((level + INTERVAL - 1) / INTERVAL));
    while (first < slabs.length && runEnd(first) < first + LEAST_LEVELS) {
      first++;
    }
    return from(first);
  }

  private Coarsening from(int first) {
    return new Coarsening(waves, slabs, thicknesses, rate, first);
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
    groups.forEach((first, group) -> work.accept(group, from(first)));
  }

  /** Where the slabs from a level on first need the full grid, looking as far as a change pays. */
  private int runEnd(int level) {
    int end = level;
    while (end < Math.min(slabs.length, level + LEAST_LEVELS) && slabs[end].length > 0) {
      end++;
    }
    return end;
  }

  /** The most cells that an image has on any grid: the window's, or all of a coarse plane's. */
  public static int mostCells(Plane plane) {
    return (int) Math.max(plane.nx() * plane.ny(), MOST_SHARE * plane.size());
  }

  /**
   * The cells of each level, for angular frequencies up to some modulus. A wave can move only to a
   * grid that is finer along both axes, or coarser along both.
   */
  Cells[] grids(Plane plane, int levels, double frequency) {
    Cells full = new Cells(plane.px(), plane.py(), Double.POSITIVE_INFINITY), grid = full;
    Cells[] needs = needs(plane, full, levels, frequency), grids = new Cells[levels];
    for (int level = 0; level < levels; level++) {
      int end = runEnd(level);
      Cells ahead = needs[level];
      for (int later = level + 1; later < end; later++) {
        ahead = ahead.finer(needs[later]);
      }
      if (!grid.holds(needs[level])) {
        grid = ahead.finer(grid).orElse(full);
      } else if (level % INTERVAL == 0 && end == level + LEAST_LEVELS) {
        grid = ahead.coarser(grid).orElse(grid);
      }
      grids[level] = new Cells(grid.rows, grid.lines, needs[level].reach);
    }
    return grids;
  }

  /** The fewest cells that each level could have. */
  private Cells[] needs(Plane plane, Cells full, int levels, double frequency) {
    Cells[] needs = new Cells[levels];
    boolean cube = plane.ny() > 1;
    double top = Math.PI / (cube ? Math.min(plane.dx(), plane.dy()) : plane.dx());
    double sidesX = sides(plane.nx(), full.rows, plane.dx()),
        sidesY = sides(plane.ny(), full.lines, plane.dy());
    double[] decay = new double[RUNGS];
    for (int level = 0; level < levels; level++) {
      needs[level] = full;
      if (level < start || level >= slabs.length || slabs[level].length == 0) {
        Arrays.fill(decay, 0);
        continue;
      }
      LateralChange worst = slabs[level][0];
      double widerX = LateralChange.MOST_RATIO, widerY = widerX;
      for (LateralChange change : slabs[level]) {
        worst = worst.with(change);
        widerX = Math.min(widerX, change.widening(frequency, plane.dx(), rate));
        widerY = Math.min(widerY, change.widening(frequency, plane.dy(), rate));
      }
      double grazing = frequency * worst.slowness();
      double gone =
          decay(decay, top, grazing, worst.isUniform(), thicknesses[level] * worst.decay());
      // Smooth rock multiplies a wave too, by a factor whose wavenumbers are far under grazing.
      double product = Math.max(waves[level] * gone, worst.isUniform() ? 0 : gone + grazing);
      needs[level] =
          new Cells(
              cells(full.rows, plane.dx(), Math.max(product, gone + sidesX), widerX, cube),
              cube
                  ? cells(full.lines, plane.dy(), Math.max(product, gone + sidesY), widerY, true)
                  : 1,
              worst.scattersLittle(frequency, rate) ? gone + sidesX : full.reach);
    }
    return needs;
  }

  /**
   * What the absorbing sides spread a wavenumber by, along an axis of n samples and their padding.
   */
  private static double sides(int n, int padded, double spacing) {
    return 4 * Math.PI / (Math.max(1, padded - n) * spacing);
  }

  /**
   * Adds a slab to the decay on each rung from the top one down, and returns the least wavenumber
   * that was gone before it. Lateral change refracts waves into every wavenumber that propagates.
   */
  private static double decay(
      double[] decay, double top, double grazing, boolean uniform, double length) {
    double k = top, gone = Double.POSITIVE_INFINITY;
    for (int rung = 0; rung < RUNGS; rung++, k *= RUNG) {
      decay[rung] = uniform || k > grazing ? decay[rung] : 0;
      gone = decay[rung] >= NEPERS ? k : gone;
      decay[rung] += k > grazing ? length * Math.sqrt(k * k - grazing * grazing) : 0;
    }
    return gone;
  }

  /** The cells of a padded axis that carry wavenumbers up to k, and are at most so much wider. */
  private static int cells(int padded, double spacing, double k, double wider, boolean cube) {
    double needed = padded * Math.max(1 / wider, spacing * k / Math.PI);
    return Plane.padded((int) Math.ceil(Math.min(padded, Math.max(LEAST_CELLS, needed))), cube);
  }
}
