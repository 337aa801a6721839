package org.sifaka.engine.internal.volume;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;

/**
 * Zeros, whose tiles take memory when they are first changed. Tiles that the storage has no memory
 * for share one volume, which it may keep in a file.
 */
public final class SparseVolume extends TiledVolume {
  private static final long serialVersionUID = 1;

  private final transient Storage storage;
  private final transient AtomicReferenceArray<@Nullable Volume> tiles;
  private transient @Nullable Volume overflow;

  /** Of some planes. */
  public SparseVolume(int planes, Tiling tiling, Storage storage) {
    super(planes, tiling);
    this.storage = storage;
    tiles = new AtomicReferenceArray<>(tiling.count());
  }

  @Override
  public @Nullable Volume find(int tile) {
    return tiles.get(tile);
  }

  @Override
  protected Volume open(int tile) {
    Volume found = tiles.get(tile);
    return found == null ? make(tile) : found;
  }

  private synchronized Volume make(int tile) {
    Volume made = tiles.get(tile);
    if (made == null) {
      if (overflow == null
          && storage instanceof MemoryLimit limit
          && limit.free() < 2L * Float.BYTES * planes() * tiling.tileSize()) {
        overflow = storage.volume(planes(), planeSize());
      }
      made =
          overflow == null
              ? storage.volume(planes(), tiling.tileSize())
              : tiling.tile(overflow, tile);
      tiles.set(tile, made);
    }
    return made;
  }

  @Override
  public void close() {
    IntStream.range(0, tiles.length())
        .mapToObj(tiles::get)
        .filter(Objects::nonNull)
        .forEach(Volume::close);
    if (overflow != null) {
      overflow.close();
    }
  }
}
