package org.sifaka.engine.internal.imaging;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import org.sifaka.engine.internal.sweep.LineRegridding;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * The work of some {@link Gathers} in a window, for one thread. A gather reads one line of each
 * wave, so only those lines are brought to the full grid.
 */
final class GatherLines implements ImageProduct.Correlator, ImagingCondition.Scatterer {
  private final Workspace full;
  private final Gathers.Lags lags;
  private final int width;
  private final IntFunction<float[]> slices;

  /** The column and the line of each gather that lies in the window. */
  private final int[][] cells;

  /** The present line of the source's wave, and of the other. */
  private final float[] source, other;

  private LineRegridding regridding;

  /** A real row for each trace, once anything has been correlated. */
  private float[] table = {};

  GatherLines(Gathers gathers, Workspace full, ImageWindow window, IntFunction<float[]> slices) {
    this.full = full;
    this.slices = slices;
    lags = gathers.lags(full);
    width = gathers.width();
    cells =
        Arrays.stream(gathers.positions())
            .mapToObj(window::cell)
            .filter(Objects::nonNull)
            .toArray(int[][]::new);
    source = full.kernels.allocate(2L * full.px);
    other = source.clone();
    regridding = new LineRegridding(full, full);
  }

  private void turnTo(Workspace grid) {
    regridding = regridding.grid.equals(grid) ? regridding : new LineRegridding(full, grid);
  }

  private boolean startsLine(int gather) {
    return gather == 0 || gather == cells.length || cells[gather][1] != cells[gather - 1][1];
  }

  private float[] table() {
    table = table.length > 0 ? table : full.kernels.allocate((long) cells.length * width);
    return table;
  }

  @Override
  public void add(Wave sourceWave, Wave receivers) {
    if (cells.length == 0) {
      return;
    }
    turnTo(sourceWave.operators().space());
    Wavefield s = sourceWave.pressure(), r = receivers.pressure();
    for (int g = 0; g < cells.length; g++) {
      if (startsLine(g)) {
        regridding.apply(s, cells[g][1], source);
        regridding.apply(r, cells[g][1], other);
      }
      lags.add(table(), g * width, source, other, cells[g][0]);
    }
    sourceWave.release(s);
    receivers.release(r);
  }

  @Override
  public void leave(int level) {
    full.kernels.sumLanes(
        table(), ORIGIN, full.lanes, slices.apply(level), 0, cells.length * width);
    Arrays.fill(table, 0);
  }

  @Override
  public void scatter(int level, Workspace space, Wavefield pressure) {
    turnTo(space);
    float[] slice = slices.apply(level);
    Wavefield s = space.borrow();
    s.set(pressure);
    pressure.clear();
    for (int g = 0; g < cells.length; g++) {
      if (startsLine(g)) {
        regridding.apply(s, cells[g][1], source);
        Arrays.fill(other, 0);
      }
      lags.scatter(slice, g * width, source, other, cells[g][0]);
      if (startsLine(g + 1)) {
        regridding.transpose(other, cells[g][1], pressure);
      }
    }
    space.release(s);
  }
}
