package org.sifaka.engine.internal.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.grid.internal.RockKinds;
import org.sifaka.engine.grid.internal.Samplings;
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.engine.shot.Position;

/**
 * How far under a free surface some stations lie. They share a {@link GhostFilter} for each of a
 * few depths, and a station between two is shared by both. All the filters are for one rock, in
 * which each station has the depth that gives it its own vertical time.
 */
public final class Submersion {
  /** The step in a ghost's phase from one filter to the next, at the wavelet's main frequency. */
  private static final double PHASE_STEP = 0.15;

  /** Stations whose ghosts differ by less than this have one filter. */
  private static final double SAME_PHASE = 0.01;

  final Rock rock;
  final GhostFilter.Use use;
  private final double first, step;

  /** Each station's place among the filters. */
  private final double[] places;

  private Submersion(List<Position> stations, Medium medium, double main, GhostFilter.Use use) {
    this.use = use;
    places = new double[stations.size()];
    double depths = 0, times = 0;
    for (int p = 0; p < places.length; p++) {
      // A dead trace may say that it lies at the surface.
      Position at = stations.get(p);
      double z = Math.max(at.z(), 1e-3 * medium.x().spacing());
      places[p] = verticalTime(medium, new Position(at.x(), at.y(), z));
      times += places[p];
      depths += z;
    }
    rock = new Rock((float) (times / depths), kind(medium, stations));
    DoubleSummaryStatistics range = Arrays.stream(places).summaryStatistics();
    double length = range.getMax() - range.getMin(), phase = 2 * main * length;
    boolean same = phase < SAME_PHASE;
    first = same ? times / places.length : range.getMin();
    step = same ? 1 : length / Math.ceil(phase / PHASE_STEP);
    Sampling filters = new Sampling(1, first, step);
    Arrays.setAll(places, p -> same ? 0 : filters.index(places[p]));
  }

  /**
   * For stations below depth 0 and a wavelet with some main angular frequency; null without ghosts.
   */
  public static @Nullable Submersion of(
      Ghosts ghosts, List<Position> stations, Medium medium, double main) {
    return ghosts == Ghosts.NONE
        ? null
        : new Submersion(
            stations,
            medium,
            main,
            ghosts == Ghosts.MADE ? GhostFilter.Use.GHOST : GhostFilter.Use.INVERSE);
  }

  /** For receivers that send down what the surface has made of the wave that they heard. */
  public static Submersion ofEcho(List<Position> stations, Medium medium, double main) {
    return new Submersion(stations, medium, main, GhostFilter.Use.ECHO);
  }

  /** The time from depth 0 down to a point. Above the first level, the rock is that level's. */
  public static double verticalTime(Medium medium, Position at) {
    double[] depths = medium.levels().depths();
    double above = slowness(medium, 0, at), time = above * Math.max(0, Math.min(at.z(), depths[0]));
    for (int level = 1; level < depths.length && depths[level - 1] < at.z(); level++) {
      double below = slowness(medium, level, at),
          from = Math.max(0, depths[level - 1]),
          to = Math.min(at.z(), depths[level]),
          middle = ((from + to) / 2 - depths[level - 1]) / (depths[level] - depths[level - 1]);
      time += Math.max(0, to - from) * (above + middle * (below - above));
      above = below;
    }
    return time;
  }

  /** Between the cells round a point. */
  private static double slowness(Medium medium, int level, Position at) {
    int nx = medium.x().n();
    double x = Math.max(0, Math.min(nx - 1, medium.x().index(at.x()))),
        y = Math.max(0, Math.min(medium.y().n() - 1, medium.y().index(at.y()))),
        sum = 0;
    for (int iy = (int) y; iy < y + 1; iy++) {
      for (int ix = (int) x; ix < x + 1; ix++) {
        sum +=
            (1 - Math.abs(ix - x))
                * (1 - Math.abs(iy - y))
                * sample(medium.slowness(), level, iy * nx + ix);
      }
    }
    return sum;
  }

  private static Thomsen kind(Medium medium, List<Position> stations) {
    RockKinds kinds = medium.rockKinds();
    if (kinds == null) {
      return Thomsen.ISOTROPIC;
    }
    List<Thomsen> halfway = new ArrayList<>();
    for (Position at : stations) {
      int found = Arrays.binarySearch(medium.levels().depths(), at.z() / 2),
          level = Math.max(0, found < 0 ? -found - 2 : found);
      halfway.add(kinds.kinds()[(int) sample(kinds.cells(), level, cell(medium, at))]);
    }
    return Thomsen.median(halfway);
  }

  private static int cell(Medium medium, Position at) {
    return Samplings.nearest(medium.y(), at.y()) * medium.x().n()
        + Samplings.nearest(medium.x(), at.x());
  }

  private static float sample(Volume volume, int level, int cell) {
    float[] one = new float[1];
    volume.read(level, cell, one, 0, 1);
    return one[0];
  }

  /** A station's fractional index among the filters. */
  double place(int station) {
    return places[station];
  }

  /** The depth of a filter. */
  float depth(int filter) {
    return (float) ((first + filter * step) / rock.slowness());
  }
}
