package org.sifaka.engine.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class GridTest {
  @Test
  void velocityIsResampledInSlownessAndItsEdgesGoOn() {
    Model model =
        new Model(
            new Grid(new Sampling(2, 100, 100), new Sampling(2, 50, -50)),
            new float[][] {{1000, 2000}, {4000, 4000}});
    Reciprocal slowness = model.reciprocal(new Sampling(4, 0, 25), Sampling.POINT);
    float[] row = new float[4];
    slowness.at(150, row);
    assertArrayEquals(new float[] {0.25e-3f, 0.5e-3f, 0.75e-3f, 0.75e-3f}, row, 1e-9f);
    slowness.at(900, row);
    assertEquals(0.5e-3, row[3], 1e-9);
  }

  @Test
  void levelsRunFromTheDatumThroughEveryRow() {
    Levels levels = Levels.through(3, new Sampling(2, 20, 20), 10);
    assertArrayEquals(new double[] {3, 10, 20, 30, 40}, levels.depths(), 1e-9);
    assertArrayEquals(new int[] {-1, -1, 0, -1, 1}, levels.rows());
    assertArrayEquals(new int[] {2, 3}, Levels.through(0, new Sampling(4, -20, 10), 10).rows());
    assertArrayEquals(
        new double[] {50, 40, 30}, Levels.through(50, new Sampling(1, 30, -10), 10).depths(), 1e-9);
  }

  @Property(seed = "1", tries = 100)
  void aSincInterpolatesASine(@ForAll @DoubleRange(min = -5, max = 5) double index) {
    Sinc sinc = Sinc.at(index);
    double sum = 0;
    for (int i = 0; i < sinc.weights().length; i++) {
      sum += sinc.weights()[i] * Math.sin(1.4 * (sinc.first() + i));
    }
    assertEquals(Math.sin(1.4 * index), sum, 2e-3);
  }

  @Test
  void anIndexSnapsToASampleOnlyWithinAThousandthOfAStep() {
    Sampling x = new Sampling(5, 100, 10);
    assertEquals(3, x.index(130.005));
    assertEquals(3.002, x.index(130.02), 1e-9);
    assertThrows(IllegalArgumentException.class, () -> new Sampling(2, 1e308, 1e308));
  }

  @Test
  void tooManyLevelsAreRefusedWhereverTheyStart() {
    assertThrows(
        IllegalArgumentException.class,
        () -> Levels.through(-Levels.MOST, new Sampling(1, 0, 1), 1));
  }
}
