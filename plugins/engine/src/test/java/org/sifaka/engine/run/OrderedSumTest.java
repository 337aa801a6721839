package org.sifaka.engine.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.sifaka.engine.grid.Volume;

class OrderedSumTest {
  /** The terms differ so much in size that any other order would round differently. */
  @Property(seed = "1", tries = 50)
  void sharesThatEndInAnyOrderAreAddedInTheOrderIssued(@ForAll long seed) {
    Random random = new Random(seed);
    float[][] sum = new float[5][1], expected = new float[5][1], terms = new float[8][5];
    OrderedSum ordered = new OrderedSum(Volume.of(sum));
    List<Runnable> tasks = new ArrayList<>();
    for (float[] values : terms) {
      for (int plane = 0; plane < values.length; plane++) {
        values[plane] = (float) (random.nextGaussian() * Math.exp(3 * random.nextGaussian()));
        expected[plane][0] += values[plane];
      }
      OrderedSum.Share share = ordered.next(1, new int[] {0, 0, 1});
      tasks.add(
          () -> {
            share.open();
            for (int plane = 0; plane < values.length; plane++) {
              share.slice(plane)[0] = values[plane];
            }
            share.finish();
          });
    }
    Collections.shuffle(tasks, random);
    tasks.forEach(Runnable::run);
    assertArrayEquals(expected, sum);
  }
}
