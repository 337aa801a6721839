package org.sifaka.engine.internal.volume;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.fixtures.Traces;

/** Tiles against a plain volume. */
class TilingTest {
  @Test
  void aSparseVolumeHoldsWhatAPlainOneDoesInOnlyTheTilesThatAreTouched() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int pitch = 1 + random.nextInt(trial % 2 == 0 ? 90 : 3000), size = 1 + random.nextInt(9000);
      Tiling tiling = Tiling.of(size, pitch);
      SparseVolume sparse = new SparseVolume(2, tiling, Storage.MEMORY);
      Volume plain = Storage.MEMORY.volume(2, size), again = Storage.MEMORY.volume(2, size);
      sparse.add(1, 0, new float[] {1}, 0, 1);
      plain.add(1, 0, new float[] {1}, 0, 1);
      assertEquals(
          1, IntStream.range(0, tiling.count()).filter(tile -> sparse.find(tile) != null).count());
      for (int run = 0; run < 4; run++) {
        int from = random.nextInt(size), count = 1 + random.nextInt(size - from);
        float[] values = Traces.noise(1, count + 3, run)[0];
        sparse.add(run % 2, from, values, 3, count);
        plain.add(run % 2, from, values, 3, count);
      }
      for (int tile = 0; tile < tiling.count(); tile++) {
        if (sparse.find(tile) != null) {
          tiling.tile(again, tile).add(sparse.find(tile));
        }
      }
      assertArrayEquals(Traces.planes(plain), Traces.planes(sparse));
      assertArrayEquals(Traces.planes(plain), Traces.planes(again));
    }
  }
}
