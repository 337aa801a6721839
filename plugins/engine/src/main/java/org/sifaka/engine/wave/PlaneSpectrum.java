package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.wave.internal.SharedPlane;

/**
 * The spectrum of a 3-D wavefield, where moving the samples costs as much as the arithmetic. A
 * filter takes each column of one kx to ky and back in one visit.
 */
final class PlaneSpectrum implements Spectrum {
  private final Workspace space;
  private final ColumnTile tile;
  private final float[] data;

  private int firstLine;
  private int endLine;

  /** The places of kx that filters have kept. The others stand for zeros. */
  private int kept;

  /** What the samples still lack of 1 / px. The first product brings it. */
  private float owed;

  PlaneSpectrum(Workspace space, float[] data) {
    this.space = space;
    this.data = data;
    tile = space.tile(0);
    kept = space.px;
  }

  @Override
  public void put(int line) {
    space.alongX.forward(data, ORIGIN + line * space.pitch);
  }

  @Override
  public void filled(int firstLine, int endLine) {
    this.firstLine = firstLine;
    this.endLine = endLine;

    owed = 1f / space.px;
    kept = space.px;
  }

  @Override
  public void get(int line) {

    toSpace(data, ORIGIN + line * space.pitch);
  }

  private void toSpace(float[] rows, int at) {
    tile.clearFrom(kept, rows, at);
    space.alongX.inverse(rows, at);
  }

  @Override
  public float[] copy(int line, float[] target) {
    System.arraycopy(data, ORIGIN + line * space.pitch, target, ORIGIN, space.px * space.row);

    toSpace(target, ORIGIN);
    return target;
  }

  @Override
  public void multiply(
      SpectralFilter filter, boolean lessOne, boolean mirrored, @Nullable Spectrum partner) {
    PlaneSpectrum second = (PlaneSpectrum) partner;
    SharedPlane.Share share = space.share();
    share.await();
    kept = Math.min(kept, space.wavenumbers().places());
    int[] places = tile.visits(kept);
    for (int first = share.firstOf(kept), end = share.endOf(kept);
        first < end;
        first += tile.width) {
      int count = Math.min(tile.width, end - first);
      tile.load(data, places, first, count, firstLine, endLine);
      if (second != null) {
        space.tile(1).load(second.data, places, first, count, firstLine, endLine);
      }
      for (int c = 0; c < count; c++) {
        int across = space.wavenumbers().entry(places[first + c], space.px, mirrored);
        for (int t = 0; t < (second == null ? 1 : 2); t++) {
          space.tile(t).filter(c, filter, across, lessOne, mirrored);
        }
      }
      tile.store(data, owed, count, firstLine, endLine);
      if (second != null) {
        space.tile(1).store(second.data, second.owed, count, firstLine, endLine);
      }
    }
    owed = 1;
    share.await();
    if (second != null) {
      second.owed = 1;
      second.kept = kept;
    }
  }
}
