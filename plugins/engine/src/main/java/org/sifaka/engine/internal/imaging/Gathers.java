package org.sifaka.engine.internal.imaging;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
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

  /** The products of one gather, from the padded rows of its line of the full grid. */
  interface Lags {
    /** Adds those at a column to the rows of a table from {@code first} on. */
    void add(float[] table, int first, float[] source, float[] receivers, int ix);

    /**
     * The transpose: adds to a line what the gather, from {@code first} on in a slice, scatters.
     */
    void scatter(float[] slice, int first, float[] source, float[] scattered, int ix);
  }

  @Override
  default int traces(Grid image) {
    return Math.multiplyExact(positions().length, width());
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
  default Correlator correlator(Workspace full, ImageWindow window, IntFunction<float[]> slices) {
    return new GatherLines(this, full, window, slices);
  }

  @Override
  default Scatterer scatterer(
      Workspace full, ImageWindow window, Levels levels, IntFunction<float[]> slices) {
    return new GatherLines(this, full, window, slices);
  }
}
