package org.sifaka.engine.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.fixtures.Traces;

/** The solver against a matrix whose answer is known. */
class LeastSquaresTest {
  /** Fits a line, d = m0 + m1 x, at x = 0, 1, 2 and 3. */
  private static final LinearOperator LINE =
      new LinearOperator() {
        @Override
        public Volume forward(Volume image) {
          float[] m = Traces.planes(image)[0];
          return Volume.of(
              Traces.of(new Sampling(4, 0, 1), Sampling.POINT, (x, unused) -> m[0] + m[1] * x));
        }

        @Override
        public Volume adjoint(Volume data) {
          float[] d = Traces.columns(data)[0];
          return Volume.of(new float[][] {{d[0] + d[1] + d[2] + d[3], d[1] + 2 * d[2] + 3 * d[3]}});
        }
      };

  private static Volume column(float... values) {
    return Volume.ofColumns(new float[][] {values});
  }

  @Test
  void twoUnknownsTakeTwoIterations() {
    assertArrayEquals(
        new float[] {1.1f, 1.1f},
        Traces.planes(LeastSquares.solve(LINE, column(1, 3, 2, 5), 2))[0],
        1e-5f);
  }

  @Test
  void aTraceOfZerosAndOneOfNoWeightAreNotFitted() {
    try (LeastSquares solver = new LeastSquares(LINE, column(2, 0, 100, 11), Storage.MEMORY)) {
      solver.weigh(column(1, 1, 0, 1)).precondition(Volume.of(new float[][] {{1, 0.2f}}));
      solver.iterate();
      assertEquals(0, solver.iterate(), 1e-5);
      assertArrayEquals(new float[] {2, 3}, Traces.planes(solver.image())[0], 1e-4f);
    }
  }
}
