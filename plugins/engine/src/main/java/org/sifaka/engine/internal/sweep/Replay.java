package org.sifaka.engine.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * Sources' waves as a sweep that goes up needs them: on each depth of the image, from the last to
 * the first. They are kept on one stretch of depths at a time, and each stretch is computed again
 * from the wave at its top. Stretches of sqrt(n) of the n depths take the least memory, for one
 * more sweep. The result has the same bits however long they are.
 */
public final class Replay {
  private final Sweep sweep;
  private final Supplier<Wave[][]> sources;
  private final int[] rows;
  private final int stretch;

  /** The first level of each stretch, and then the number of levels. */
  private final int[] tops;

  private final WaveStore[] pressures;

  /** For each stretch but the first, what starts each experiment's wave there. */
  private final List<List<Consumer<Wave>>> starts = new ArrayList<>();

  /**
   * Takes the sources down, and keeps them on the last stretch.
   *
   * @param sources makes the one wave of each experiment
   * @param rows the image's depth on each level, or -1
   * @param stretch how many depths are kept at a time
   */
  public Replay(Sweep sweep, Supplier<Wave[][]> sources, int[] rows, int stretch) {
    this.sweep = sweep;
    this.sources = sources;
    this.rows = rows;
    this.stretch = stretch;
    tops =
        IntStream.rangeClosed(0, rows.length)
            .filter(
                level ->
                    level == 0
                        || level == rows.length
                        || (rows[level] > 0 && rows[level] % stretch == 0))
            .toArray();
    Wave[][] waves = sources.get();
    Workspace space = sweep.space();
    int last = tops.length - 2;
    pressures = new WaveStore[waves.length];
    WaveStore[] saved = new WaveStore[waves.length];
    for (int e = 0; e < waves.length; e++) {
      pressures[e] = sweep.store(stretch, WaveStore.planeSize(space.plane, space.lanes));
      if (last > 1) {
        saved[e] = sweep.store(last - 1, Math.multiplyExact(space.row, (int) space.plane.size()));
      }
    }
    sweep.down(
        (level, e, source) -> {
          if (rows[level] >= last * stretch) {
            pressures[e].keep(rows[level] % stretch, source[0]);
          } else if (rows[level] > 0 && rows[level] % stretch == 0) {
            if (e == 0) {
              starts.add(new ArrayList<>());
            }
            starts.get(starts.size() - 1).add(source[0].save(saved[e], starts.size() - 1));
          } else if (rows[level] >= 0) {
            source[0].settle();
          }
        },
        waves);
  }

  /** The stretch that takes the least memory for an image of some depths. */
  public static int shortest(int depths) {
    return (int) Math.ceil(Math.sqrt(depths));
  }

  /** The memory for one wave on a plane, with a given number of frequencies in a block. */
  public static long bytes(Plane plane, int lanes, int depths, int stretch) {
    return Float.BYTES
        * ((long) stretch * WaveStore.planeSize(plane, lanes)
            + 2L * lanes * plane.size() * Math.max(0, (depths - 1) / stretch - 1));
  }

  /** Sets a wavefield to an experiment's source, on a level that {@link #up} has reached. */
  public void recall(int experiment, int level, Workspace space, Wavefield pressure) {
    pressures[experiment].recall(rows[level] % stretch, space, pressure);
  }

  /** Continues waves from the last level to the first, with the sources at hand on each. */
  public void up(Observer observer, Wave[]... experiments) {
    for (int s = tops.length - 2; s >= 0; s--) {
      if (s < tops.length - 2) {
        again(s);
      }
      sweep.up(tops[s], tops[s + 1], observer, experiments);
    }
  }

  private void again(int s) {
    Wave[][] waves = sources.get();
    for (int e = 0; s > 0 && e < waves.length; e++) {
      starts.get(s - 1).get(e).accept(waves[e][0]);
    }
    sweep.down(
        tops[s],
        tops[s + 1],
        (level, e, source) -> {
          if (rows[level] >= 0) {
            pressures[e].keep(rows[level] % stretch, source[0]);
          }
        },
        waves);
  }
}
