package org.sifaka.engine.internal.imaging;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * An imaging condition that makes a few traces, one for each lag, at chosen positions of the image.
 */
public interface Gathers extends ImagingCondition {
  /** The index in the image of each gather, x fastest. */
  int[] positions();

  /** The traces of one gather. */
  int width();

  /** What adds a gather's products, a real row for each lag, to a table. For one thread. */
  Lags lags(Workspace space);

  /** The products of one gather. */
  interface Lags {
    /** Adds those at a column and a line to the rows of a table from {@code first} on. */
    void add(float[] table, int first, Wavefield source, Wavefield receivers, int ix, int iy);

    /**
     * The transpose: adds to a wavefield what the gather, from {@code first} on in a slice,
     * scatters.
     */
    void scatter(float[] slice, int first, Wavefield source, Wavefield scattered, int ix, int iy);
  }

  @Override
  default int traces(Grid image) {
    return Math.multiplyExact(positions().length, width());
  }

  @Override
  default boolean needsFullGrid() {
    return true;
  }

  @Override
  default int position(int trace) {
    return positions()[trace / width()];
  }

  @Override
  default int[] runs(ImageWindow window) {
    int[] runs = new int[3 * positions().length];
    int count = 0;
    for (int g = 0; g < positions().length; g++) {
      if (window.cell(positions()[g]) != null) {
        runs[3 * count] = count * width();
        runs[3 * count + 1] = g * width();
        runs[3 * count++ + 2] = width();
      }
    }
    return Arrays.copyOf(runs, 3 * count);
  }

  @Override
  default Correlator correlator(Workspace space, ImageWindow window, IntFunction<float[]> slices) {
    List<int[]> cells = cells(window);
    float[] table = space.kernels.allocate((long) cells.size() * width());
    Lags lags = lags(space);
    return new Correlator() {
      @Override
      public void add(Wave source, Wave receivers) {
        if (cells.isEmpty()) {
          return;
        }
        Wavefield s = source.pressure(), r = receivers.pressure();
        for (int g = 0; g < cells.size(); g++) {
          lags.add(table, g * width(), s, r, cells.get(g)[0], cells.get(g)[1]);
        }
        source.release(s);
        receivers.release(r);
      }

      @Override
      public void leave(int level) {
        space.kernels.sumLanes(
            table, ORIGIN, space.lanes, slices.apply(level), 0, cells.size() * width());
        Arrays.fill(table, 0);
      }
    };
  }

  @Override
  default Scatterer scatterer(
      Workspace full, ImageWindow window, Levels levels, IntFunction<float[]> slices) {
    List<int[]> cells = cells(window);
    Lags lags = lags(full);
    return (level, space, pressure) -> {
      float[] slice = slices.apply(level);
      Wavefield source = space.borrow();
      source.set(pressure);
      pressure.clear();
      for (int g = 0; g < cells.size(); g++) {
        lags.scatter(slice, g * width(), source, pressure, cells.get(g)[0], cells.get(g)[1]);
      }
      space.release(source);
    };
  }

  /** The column and the line of each gather that lies in a window. */
  private List<int[]> cells(ImageWindow window) {
    return Arrays.stream(positions()).mapToObj(window::cell).filter(Objects::nonNull).toList();
  }
}
