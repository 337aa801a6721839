package org.sifaka.engine.internal.imaging;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.engine.wave.internal.LineReader;

/** Sums the products of two waves in each cell, over the frequencies of a block. */
final class CellProducts implements ImageProduct.Correlator, LineReader, ImageWriter.Sink {
  private final ImageWindow window;
  private final IntFunction<float[]> slices;
  private final ImageWriter writer;
  private final boolean squared;

  /**
   * A real row for each cell of a line. In 2-D it gathers all the shots before its lanes are
   * summed.
   */
  private final float[] table;

  private final float[] sums;

  private Workspace space;

  /** The present level's image, once anything has been added to it. */
  private float @Nullable [] cells;

  /**
   * With {@code squared}, the second wave is conjugated, so that a wave with itself gives its
   * energy.
   */
  CellProducts(Workspace full, ImageWindow window, IntFunction<float[]> slices, boolean squared) {
    this.squared = squared;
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
        table, 0, source, first, space.row, receivers, first, squared ? 1 : -1, space.plane.nx());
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
    for (int i = 0; squared && i < plane.length; i++) {
      plane[i] = Math.max(0, plane[i]);
    }
    window.toImage(plane, slices.apply(level));
  }
}
