package org.sifaka.engine.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.wave.Plane;
import org.sifaka.fixtures.Jobs;

/** The threads of the loop over blocks. */
class SweepsTest {
  @Test
  void threadsAreFewerOnceAWiderWindowComes() {
    Storage limited =
        new Storage() {
          @Override
          public int threadsThatFit(long bytesEach) {
            return (int) (100 / bytesEach);
          }
        };
    Pass pass =
        new Pass(
            new Plane(new Sampling(8, 0, 1), Sampling.POINT),
            0,
            0,
            new FrequencyAxis(1, 1, 200, 0),
            Coarsening.NONE,
            false,
            false,
            1);
    try (Sweeps sweeps =
        new Sweeps(new Resources(Jobs.RESOURCES.kernels(), 6, limited, Listener.DEAF))) {
      Set<Integer> blocks = ConcurrentHashMap.newKeySet();
      List<Integer> seen = new ArrayList<>();
      sweeps.eachBlock(pass, 10, () -> sweep -> blocks.add(sweep.block()));
      sweeps.afterwards(() -> seen.add(blocks.size()));
      assertEquals(
          List.of(6, 2, 2),
          Stream.of(10, 50, 10).map(bytes -> sweeps.reserve(bytes).count()).toList());
      assertEquals(List.of(pass.frequencies().blocks(Jobs.RESOURCES.kernels().lanes())), seen);
    }
  }
}
