package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.Redatuming;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

/**
 * How the error falls with the depth step. A step takes the mean slowness of its two levels, which
 * is the trapezoidal rule.
 */
class ConvergenceTest {
  private static final Sampling TIME = new Sampling(200, 0, 0.004);
  private static final double DEPTH = 320;

  /** A wavefield at depth 0, taken down through a model that has a row for each step. */
  private static float[][] continued(
      String method, int steps, DoubleBinaryOperator velocity, DoubleBinaryOperator wave) {
    Sampling z = new Sampling(steps + 1, 0, DEPTH / steps), x = new Sampling(48, -960, 40);
    List<float[][]> result = new ArrayList<>();
    Grid grid = new Grid(new Sampling(1, DEPTH, z.step()), x);
    try (Redatuming job =
        new Redatuming(
            Jobs.physics(method, AmplitudeRule.NONE),
            new Earth(Jobs.model(new Grid(z, x), velocity)),
            grid,
            TIME,
            0,
            true,
            Jobs.RESOURCES)) {
      job.run(
          Volume.of(Traces.of(x, TIME, wave)),
          new BandLimits(0, 40),
          traces -> result.add(Traces.planes(traces)));
    }
    return result.get(0);
  }

  /** In v = v0 + g z a vertical wave takes ln(1 + g z / v0) / g. */
  @ParameterizedTest
  @ValueSource(strings = {"phaseshift", "cpffd"})
  void verticalTimeIsOfSecondOrder(String method) {
    double[] errors = new double[3];
    for (int i = 0; i < errors.length; i++) {
      float[] trace =
          continued(method, 8 << i, (x, z) -> 1000 + 8 * z, (x, t) -> Traces.ricker(t - 0.2, 12))[
              24];
      errors[i] = TIME.step() * Traces.centroid(trace) - 0.2 - Math.log(1 + 8 * DEPTH / 1000) / 8;
    }
    Evidence.note("vertical time, %s: errors of %s s", method, Arrays.toString(errors));
    assertEquals(4, (errors[0] - errors[1]) / (errors[1] - errors[2]), 0.2);
    assertEquals(
        0,
        (4 * errors[2] - errors[1]) / 3,
        TIME.step() / 40,
        "the limit, by Richardson extrapolation");
  }

  /** A lens and a diffraction do not commute, so with lateral change a step is of first order. */
  @ParameterizedTest
  @ValueSource(strings = {"splitstep", "sspspi", "cpffd"})
  void withLateralChangeTheErrorAtLeastHalves(String method) {
    DoubleBinaryOperator velocity = (x, z) -> 2000 + 400 * Math.tanh(x / 300),
        wave = (x, t) -> Traces.taper(x, 100, 300) * Traces.ricker(t - 0.25 - 1.5e-4 * x, 10);
    float[][] coarse = continued(method, 8, velocity, wave),
        middle = continued(method, 16, velocity, wave),
        fine = continued(method, 32, velocity, wave);
    double first = Traces.misfit(coarse, middle), second = Traces.misfit(middle, fine);
    Evidence.note("halving the depth step, %s: changes of %.4f and %.4f", method, first, second);
    assertTrue(first > 1.8 * second && second > 0, first + " and " + second);
  }
}
