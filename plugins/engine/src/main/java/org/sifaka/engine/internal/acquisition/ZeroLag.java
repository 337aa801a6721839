package org.sifaka.engine.internal.acquisition;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.engine.wave.internal.LineReader;

/**
 * The image, {@code sum over w of Re(S* R)}, or else the illumination, {@code sum over w of |S|^2}.
 *
 * @param isIllumination which of the two
 */
public record ZeroLag(boolean isIllumination) implements ImagingCondition {
  @Override
  public int traces(Grid image) {
    return image.traces();
  }

  @Override
  public int position(int trace) {
    return trace;
  }

  @Override
  public int[] runs(ImageWindow window) {
    return window.runs();
  }

  @Override
  public Correlator start(Workspace full, ImageWindow window, IntFunction<float[]> slices) {
    return new Products(full, window, slices);
  }

  private final class Products implements Correlator, LineReader, ImageWriter.Sink {
    private final ImageWindow window;
    private final IntFunction<float[]> slices;
    private final ImageWriter writer;

    /**
     * A real row for each cell of a line. In 2-D it gathers all the shots before its lanes are
     * summed.
     */
    private final float[] table;

    private final float[] sums;

    private Workspace space;

    /** The present level's image, once anything has been added to it. */
    private float @Nullable [] cells;

    Products(Workspace full, ImageWindow window, IntFunction<float[]> slices) {
      this.window = window;
      this.slices = slices;
      space = full;
      writer = new ImageWriter(full, this);
      table = full.kernels.allocate(full.px);
      sums = new float[full.px];
    }

    @Override
    public void add(Wave source, Wave receivers) {
      space = source.operators().space();
      source.show(receivers, this);
    }

    @Override
    public void read(float[] source, float[] receivers, int at, int line) {
      int first = at + space.left * space.row;
      space.kernels.correlate(
          table,
          0,
          source,
          first,
          space.row,
          receivers,
          first,
          isIllumination ? 1 : -1,
          space.plane.nx());
      if (space.py > 1) {
        sumLine(line - space.front);
      }
    }

    private void sumLine(int iy) {
      int nx = space.plane.nx();
      space.kernels.sumLanes(table, ORIGIN, space.lanes, sums, 0, nx);
      Arrays.fill(table, ORIGIN, ORIGIN + nx * space.lanes, 0);
      float[] image = cells();
      for (int i = 0; i < nx; i++) {
        image[iy * nx + i] += sums[i];
      }
    }

    private float[] cells() {
      if (cells == null) {
        cells = writer.begin(space);
        Arrays.fill(cells, 0, space.plane.nx() * space.plane.ny(), 0);
      }
      return cells;
    }

    @Override
    public void leave(int level) {
      // In 3-D the table is empty by now, and this starts the image of a level that no wave
      // reached.
      sumLine(0);
      cells = null;
      writer.end(level);
    }

    @Override
    public void finish() {
      writer.flush();
    }

    @Override
    public void accept(int level, float[] plane) {
      // Interpolation can ring below zero in a shadow, and illumination is a divisor.
      for (int i = 0; isIllumination && i < plane.length; i++) {
        plane[i] = Math.max(0, plane[i]);
      }
      window.toImage(plane, slices.apply(level));
    }
  }
}
