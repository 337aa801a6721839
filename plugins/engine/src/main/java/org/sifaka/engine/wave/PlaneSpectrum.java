package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.wave.internal.SharedPlane;

/**
 * The spectrum of a 3-D wavefield, where moving the samples costs as much as the arithmetic. A
 * filter takes each column of one kx to ky and back in one visit, and skips those beyond its reach.
 */
final class PlaneSpectrum implements Spectrum {
  private final Workspace space;
  private final ColumnTile tile;
  private final float[] data;

  /** How many columns, from the least |kx| up, are not taken for zero. */
  private int kept;

  private int firstLine;
  private int endLine;

  /** What the samples still lack of 1 / px. The first product brings it. */
  private float owed;

  PlaneSpectrum(Workspace space, float[] data) {
    this.space = space;
    this.data = data;
    tile = space.tile(0);
  }

  @Override
  public void put(int line) {
    space.alongX.forward(data, ORIGIN + line * space.pitch);
  }

  @Override
  public void filled(int firstLine, int endLine, float reach) {
    this.firstLine = firstLine;
    this.endLine = endLine;
    kept = tile.within(reach);
    owed = 1f / space.px;
  }

  @Override
  public void get(int line) {
    tile.clearBeyond(data, ORIGIN + line * space.pitch, kept);
    space.alongX.inverse(data, ORIGIN + line * space.pitch);
  }

  @Override
  public float[] copy(int line, float[] target) {
    System.arraycopy(data, ORIGIN + line * space.pitch, target, ORIGIN, space.px * space.row);
    tile.clearBeyond(target, ORIGIN, kept);
    space.alongX.inverse(target, ORIGIN);
    return target;
  }

  @Override
  public void multiply(
      SpectralFilter filter, boolean lessOne, boolean mirrored, @Nullable Spectrum partner) {
    PlaneSpectrum second =
        partner instanceof PlaneSpectrum other && other.kept == kept ? other : null;
    int filtered = kept;
    if (!lessOne) {
      kept = Math.min(kept, tile.within(filter.removesBeyond()));
      filtered = Math.min(kept, tile.within(filter.passesBeyond()));
    }
    SharedPlane.Share share = space.share();
    share.await();
    int[] places = tile.visits(kept);
    for (int first = share.firstOf(kept), end = share.endOf(kept);
        first < end;
        first += ColumnTile.WIDTH) {
      int count = Math.min(ColumnTile.WIDTH, end - first);
      tile.load(data, places, first, count, firstLine, endLine);
      if (second != null) {
        space.tile(1).load(second.data, places, first, count, firstLine, endLine);
      }
      for (int c = 0; c < count; c++) {
        int across = space.wavenumbers().entry(places[first + c], space.px, mirrored);
        for (int t = 0; places[first + c] < filtered && t < (second == null ? 1 : 2); t++) {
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
      second.kept = kept;
      second.owed = 1;
    } else if (partner != null) {
      partner.multiply(filter, lessOne, mirrored, null);
    }
  }
}
