package org.sifaka.engine.internal.imaging;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import org.sifaka.engine.internal.sweep.Observer;
import org.sifaka.engine.internal.sweep.Replay;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * What a sweep that goes up reads off the adjoints of sources' and receivers' waves. Each is an
 * experiment of its own, and has the index of the kept wave that it is the adjoint of: a source's
 * is even, and its receivers' follows. A level's slice has the derivative for the slab below it,
 * and then the image.
 */
public final class SlopeProducts implements Observer {
  private final Replay kept;
  private final ImageWindow window;
  private final OrderedSum.Share share;
  private final Workspace space;
  private final int levels;
  private final float[][] tables;
  private final float[] cells, half;

  /** For a window of an image that has a depth on every level. */
  public SlopeProducts(
      Replay kept, ImageWindow window, OrderedSum.Share share, Workspace space, int levels) {
    this.kept = kept;
    this.window = window;
    this.share = share;
    this.space = space;
    this.levels = levels;
    cells = new float[space.plane.nx() * space.plane.ny()];
    tables =
        new float[][] {space.kernels.allocate(cells.length), space.kernels.allocate(cells.length)};
    half = new float[Imaging.sliceLength(window.runs())];
    share.open();
  }

  /**
   * The next place in a sum whose planes have the derivative, and then the image, at each of some
   * positions.
   */
  public static OrderedSum.Share next(OrderedSum sum, ImageWindow window, int positions) {
    int[] own = window.runs(), both = Arrays.copyOf(own, 2 * own.length);
    int length = Imaging.sliceLength(own);
    for (int r = 0; r < own.length; r += 3) {
      both[own.length + r] = own[r] + length;
      both[own.length + r + 1] = own[r + 1] + positions;
      both[own.length + r + 2] = own[r + 2];
    }
    return sum.next(2 * length, both);
  }

  @Override
  public void observe(int level, int experiment, Wave[] waves) {
    Wavefield own = space.borrow();
    kept.recall(experiment, level, space, own);
    if (level < levels - 1) {
      correlate(tables[0], own, waves[0].operators().slope());
    }
    if (experiment % 2 == 0) {
      Wavefield receivers = space.borrow();
      kept.recall(experiment + 1, level, space, receivers);
      correlate(tables[1], own, receivers);
      space.release(receivers);
    }
    space.release(own);
  }

  private void correlate(float[] table, Wavefield a, Wavefield b) {
    float[] first = a.samples(), second = b.samples();
    for (int iy = 0, nx = space.plane.nx(); iy < space.plane.ny(); iy++) {
      space.kernels.correlate(
          table, iy * nx, first, a.at(0, iy), space.row, second, b.at(0, iy), -1, nx);
    }
  }

  @Override
  public void leave(int level) {
    float[] slice = share.slice(level);
    for (int t = 0; t < tables.length; t++) {
      space.kernels.sumLanes(tables[t], ORIGIN, space.lanes, cells, 0, cells.length);
      Arrays.fill(tables[t], 0);
      window.toImage(cells, half);
      System.arraycopy(half, 0, slice, t * half.length, half.length);
    }
  }

  @Override
  public void end() {
    share.finish();
  }
}
