package org.sifaka.engine.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sifaka.engine.internal.volume.Reversed;
import org.sifaka.engine.internal.volume.VolumeWindow;

/** The views of a volume against plain arrays. */
class VolumesTest {
  /** Writes, adds and reads at random, and returns what the volume should then hold. */
  private static float[][] exercise(Volume volume, long seed) {
    Random random = new Random(seed);
    float[][] expected = new float[volume.planes()][volume.planeSize()];
    for (int turn = 0; turn < 200; turn++) {
      int plane = random.nextInt(volume.planes()), from = random.nextInt(volume.planeSize());
      int count = random.nextInt(volume.planeSize() - from + 1);
      float[] samples = new float[count + 2];
      for (int i = 0; i < count; i++) {
        samples[2 + i] = random.nextFloat();
        expected[plane][from + i] = samples[2 + i] + turn % 2 * expected[plane][from + i];
      }
      if (turn % 2 == 0) {
        volume.write(plane, from, samples, 2, count);
      } else {
        volume.add(plane, from, samples, 2, count);
      }
    }
    float[] found = new float[volume.planeSize()];
    for (int plane = 0; plane < expected.length; plane++) {
      volume.read(plane, 0, found, 0, found.length);
      assertArrayEquals(expected[plane], found);
    }
    return expected;
  }

  @Property(seed = "1", tries = 20)
  void aReversedWindowIsInPlace(@ForAll @IntRange(min = 1, max = 30) int size, @ForAll long seed) {
    float[][] whole = new float[6][size + 5];
    float[][] seen =
        exercise(new Reversed(new VolumeWindow(Volume.of(whole), 2, 3, 4, size)), seed);
    for (int plane = 0; plane < 6; plane++) {
      for (int i = 0; i < size + 5; i++) {
        boolean inside = plane >= 2 && plane < 5 && i >= 4 && i < 4 + size;
        assertEquals(inside ? seen[plane - 2][size + 3 - i] : 0, whole[plane][i]);
      }
    }
  }
}
