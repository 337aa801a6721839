package org.sifaka.engine.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class LbfgsTest {
  /** Rosenbrock's valley, whose least is at (1, 1). */
  private static final class Valley implements Objective {
    int evaluations;

    @Override
    public Value at(double[] p) {
      evaluations++;
      double across = p[1] - p[0] * p[0];
      return new Value(
          100 * across * across + (1 - p[0]) * (1 - p[0]),
          new double[] {-400 * across * p[0] - 2 * (1 - p[0]), 200 * across});
    }

    @Override
    public double size(double[] step) {
      return Math.hypot(step[0], step[1]);
    }
  }

  @Test
  void itFindsTheEndOfACurvedValleyWithinItsBudget() {
    Valley valley = new Valley();
    assertArrayEquals(
        new double[] {1, 1},
        new Lbfgs(0.1, 0.5, 0).minimise(valley, new double[] {-1.2, 1}, 80),
        1e-5);
    assertTrue(valley.evaluations <= 80);
  }

  @Test
  void itNeverEndsWorseThanItStartedNorGoesFurtherThanItsSteps() {
    for (int budget = 1; budget < 8; budget++) {
      double[] start = {0.9, 0.82},
          end = new Lbfgs(0.5, 0.5, 0).minimise(new Valley(), start, budget);
      assertTrue(new Valley().at(end).value() <= new Valley().at(start).value());
      assertTrue(new Valley().size(Lbfgs.plus(end, -1, start)) <= 0.5 * (budget - 1) + 1e-12);
    }
  }
}
