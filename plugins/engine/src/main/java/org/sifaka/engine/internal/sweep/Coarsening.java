package org.sifaka.engine.internal.sweep;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.internal.RockKinds;
import org.sifaka.engine.grid.internal.Volumes;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.step.internal.Unpruned;
import org.sifaka.engine.wave.Plane;

/**
 * The lateral grids on which blocks of frequencies are continued. A wave of frequency w has no
 * wavenumber above w s, so low frequencies and fast rock need fewer cells than the model has. A
 * grid's Nyquist wavenumber must reach both of
 *
 * <pre>oversampling min(w, w0) s    and    sqrt((w s)^2 + (NEPERS / z)^2)</pre>
 *
 * where s is the greatest slowness on or below the level, and z its depth under the data. Above w0
 * there is too little energy to be worth oversampling. The second keeps every wave that propagates,
 * and evanescent ones until they have died. The choice depends on nothing but the job.
 */
public final class Coarsening {
  /**
   * How much finer than the waves a grid is.
   *
   * @param factor the oversampling
   * @param upTo w0
   */
  public record Oversampling(double factor, double upTo) {
    /** For the product of two waves, which has twice their wavenumber: 2 sin(70 degrees). */
    public static Oversampling forProducts(double upTo) {
      return new Oversampling(1.88, upTo);
    }

    /**
     * For an image that is linear in one wave. It leaves room for the finite differences and for
     * what salt scatters, in all but the top 30% of a band.
     */
    public static Oversampling forWaves(Band band) {
      return new Oversampling(1.7, 2 * Math.PI * (0.3 * band.start() + 0.7 * band.end()));
    }
  }

  /** Every level on the full grid. */
  public static final Coarsening NONE =
      new Coarsening(new Oversampling(1, 0), new double[0], new double[0]);

  /** A coarse grid has at most this share of the cells of the one above it. */
  private static final double MOST_SHARE = 0.85;

  /**
   * Cells times levels. A smaller sweep takes a few milliseconds, and one steep contrast, which a
   * coarse grid blurs, may reach most of its waves.
   */
  private static final int LEAST_WORK = 50_000;

  private static final double NEPERS = 4;

  /** The absorbing sides need a few cells, however long the waves are. */
  private static final int LEAST_CELLS = 24;

  /** So do the edges of bodies. In a section, cells any wider would save too little. */
  private static final int MOST_RATIO = 4, MOST_SECTION_RATIO = 3;

  /** The grid changes only on every so many levels, and not so near the end that it cannot pay. */
  private static final int INTERVAL = 4, LEAST_LEVELS = 16;

  private final Oversampling oversampling;
  private final double[] slowest;
  private final double[] depths;

  private Coarsening(Oversampling oversampling, double[] slowest, double[] depths) {
    this.oversampling = oversampling;
    this.slowest = slowest;
    this.depths = depths;
  }

  /**
   * The rule for waves in some media, or {@link #NONE} if their method takes no shortcuts or their
   * sweep is small.
   *
   * @param ground the greatest depth of the data
   * @param firstX the column of the medium at which the plane starts
   * @param firstY its line
   */
  public static Coarsening of(
      Oversampling oversampling,
      double ground,
      Plane plane,
      int firstX,
      int firstY,
      Propagation... ways) {
    if (ways[0].physics().method() instanceof Unpruned
        || (long) plane.size() * ways[0].levels().count() < LEAST_WORK) {
      return NONE;
    }
    double[] depths = ways[0].levels().depths().clone(), slowest = new double[depths.length];
    double most = 0, oblique = 1;
    for (Propagation way : ways) {
      oblique = Math.max(oblique, obliqueSlowness(way.medium().rockKinds()));
    }
    float[] row = new float[plane.nx()];
    for (int level = depths.length - 1; level >= 0; level--) {
      for (Propagation way : ways) {
        most = Math.max(most, slowest(way.medium(), level, plane, firstX, firstY, row));
      }
      slowest[level] = oblique * most;
      depths[level] = Math.max(0, depths[level] - ground);
    }
    return new Coarsening(oversampling, slowest, depths);
  }

  /** The most cells that an image has on any grid: the window's, or all of a coarse plane's. */
  public static int mostCells(Plane plane) {
    return (int) Math.max(plane.nx() * plane.ny(), MOST_SHARE * plane.size());
  }

  /** The most by which slowness in some direction exceeds the vertical one. */
  private static double obliqueSlowness(@Nullable RockKinds rock) {
    double most = 1;
    for (int kind = 0; rock != null && kind < rock.kinds().length; kind++) {
      most = Math.max(most, rock.kinds()[kind].greatestSlowness());
    }
    return most;
  }

  private static float slowest(
      Medium medium, int level, Plane plane, int firstX, int firstY, float[] row) {
    int nx = medium.x().n(), ny = medium.y().n();
    int from = clamp(firstX, nx), count = clamp(firstX + plane.nx() - 1, nx) - from + 1;
    float most = 0;
    for (int iy = clamp(firstY, ny); iy <= clamp(firstY + plane.ny() - 1, ny); iy++) {
      medium.slowness().read(level, iy * nx + from, row, 0, count);
      most = Volumes.greatest(row, count, most);
    }
    return most;
  }

  private static int clamp(int index, int n) {
    return Math.max(0, Math.min(n - 1, index));
  }

  /** The rows and the lines of each level's grid, for angular frequencies up to some modulus. */
  int[][] grids(Plane plane, int levels, double frequency) {
    int[][] grids = new int[levels][];
    int[] grid = {plane.px(), plane.py()};
    for (int level = 0; level < levels; level++) {
      if (level % INTERVAL == 0 && level + LEAST_LEVELS <= slowest.length && depths[level] > 0) {
        double s = slowest[level],
            carried = oversampling.factor * Math.min(frequency, oversampling.upTo);
        double nyquist = Math.max(carried * s, Math.hypot(frequency * s, NEPERS / depths[level]));
        int rows = Math.min(grid[0], cells(plane.px(), plane.dx(), nyquist, plane.ny() > 1));
        int lines = Math.min(grid[1], cells(plane.py(), plane.dy(), nyquist, true));
        if ((double) rows * lines <= MOST_SHARE * grid[0] * grid[1]) {
          grid = new int[] {rows, lines};
        }
      }
      grids[level] = grid;
    }
    return grids;
  }

  /** The share of a job's work that each block of frequencies is, by the cells of its grids. */
  public double[] shares(Plane plane, int levels, FrequencyAxis frequencies, int lanes) {
    double[] shares = new double[frequencies.blocks(lanes)];
    double total = 0;
    for (int block = 0; block < shares.length; block++) {
      for (int[] grid : grids(plane, levels, frequencies.highest(block, lanes))) {
        shares[block] += (double) grid[0] * grid[1];
      }
      total += shares[block];
    }
    for (int block = 0; block < shares.length; block++) {
      shares[block] /= total;
    }
    return shares;
  }

  private static int cells(int n, double spacing, double nyquist, boolean cube) {
    double needed =
        n * Math.max(1.0 / (cube ? MOST_RATIO : MOST_SECTION_RATIO), spacing * nyquist / Math.PI);
    return Plane.padded((int) Math.ceil(Math.min(n, Math.max(LEAST_CELLS, needed))), cube);
  }
}
