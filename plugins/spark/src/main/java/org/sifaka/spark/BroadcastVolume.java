package org.sifaka.spark;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.TiledVolume;
import org.sifaka.engine.internal.volume.Tiling;

/**
 * A model or an image of which each tile is a broadcast of its own, so that an executor fetches
 * only the rock under its shots.
 */
final class BroadcastVolume extends TiledVolume {
  private static final long serialVersionUID = 1;

  /** Null for a tile of zeros. */
  private final ArrayList<@Nullable Broadcast<float[][]>> tiles = new ArrayList<>();

  private transient AtomicReferenceArray<@Nullable SoftReference<Volume>> fetched =
      new AtomicReferenceArray<>(0);

  BroadcastVolume(Volume volume, int pitch, JavaSparkContext context) {
    super(volume.planes(), Tiling.of(volume.planeSize(), pitch));
    float[] zeros = new float[tiling.tileSize()];
    for (int tile = 0; tile < tiling.count(); tile++) {
      float[][] planes = new float[planes()][zeros.length];
      for (int p = 0; p < planes.length; p++) {
        tiling.tile(volume, tile).read(p, 0, planes[p], 0, zeros.length);
      }
      tiles.add(
          Arrays.stream(planes).allMatch(plane -> Arrays.equals(plane, zeros))
              ? null
              : context.broadcast(planes));
    }
  }

  private Object readResolve() {
    fetched = new AtomicReferenceArray<>(tiles.size());
    return this;
  }

  @Override
  public @Nullable Volume find(int tile) {
    SoftReference<Volume> kept = fetched.get(tile);
    Volume found = kept == null ? null : kept.get();
    Broadcast<float[][]> sent = tiles.get(tile);
    if (found == null && sent != null) {
      found = Volume.of(sent.value());
      fetched.set(tile, new SoftReference<>(found));
    }
    return found;
  }

  @Override
  protected Volume open(int tile) {
    throw new UnsupportedOperationException("a broadcast cannot be changed");
  }

  /** What it has broadcast. */
  Stream<Broadcast<float[][]>> broadcasts() {
    return tiles.stream().filter(Objects::nonNull);
  }
}
