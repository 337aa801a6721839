package org.sifaka.engine.internal.volume;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;

/**
 * A volume that holds only the tiles which are used, so that its memory follows the shots that
 * touch it and not its own size.
 */
public abstract class TiledVolume implements Volume {
  private static final long serialVersionUID = 1;

  /** Its tiles. */
  protected final Tiling tiling;

  private final int planes;

  /** Of some planes. */
  protected TiledVolume(int planes, Tiling tiling) {
    this.planes = planes;
    this.tiling = tiling;
  }

  /** A tile, or null if it is all zeros. */
  public abstract @Nullable Volume find(int tile);

  /** A tile that is to be changed. */
  protected abstract Volume open(int tile);

  @Override
  public int planes() {
    return planes;
  }

  @Override
  public int planeSize() {
    return tiling.planeSize();
  }

  @Override
  public void read(int plane, int from, float[] target, int at, int count) {
    tiling.ofPlane(
        from,
        count,
        (tile, inTile, inPlane, n) -> {
          Volume found = find(tile);
          if (found == null) {
            Arrays.fill(target, at + inPlane - from, at + inPlane - from + n, 0);
          } else {
            found.read(plane, inTile, target, at + inPlane - from, n);
          }
        });
  }

  @Override
  public void write(int plane, int from, float[] source, int at, int count) {
    tiling.ofPlane(
        from,
        count,
        (tile, inTile, inPlane, n) ->
            open(tile).write(plane, inTile, source, at + inPlane - from, n));
  }

  @Override
  public void add(int plane, int from, float[] source, int at, int count) {
    tiling.ofPlane(
        from,
        count,
        (tile, inTile, inPlane, n) ->
            open(tile).add(plane, inTile, source, at + inPlane - from, n));
  }
}
