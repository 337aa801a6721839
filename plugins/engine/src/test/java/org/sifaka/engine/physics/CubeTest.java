package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.job.Physics;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

class CubeTest {
  @ParameterizedTest
  @CsvSource({"phaseshift,WKBJ", "splitstep,NONE", "sspspi,WKBJ", "cpffd,CTL"})
  void aModelConstantInYGivesTheTwoDimensionalImage(String method, AmplitudeRule rule) {
    Grid flat = new Grid(new Sampling(30, 0, 10), new Sampling(96, 0, 10)),
        cube = new Grid(flat.z(), flat.x(), new Sampling(64, 0, 25));
    Sampling time = new Sampling(90, 0, 0.004);
    Earth earth =
        new Earth(Jobs.model(flat, (x, z) -> 1800 + z + (x > 500 && z > 100 && z < 200 ? 900 : 0)));
    float[][] line =
        Traces.of(
            flat.x(),
            time,
            (x, t) -> Traces.taper(x - 480, 200, 150) * Traces.ricker(t - 0.15 - 1e-4 * x, 20));
    float[][] data =
        IntStream.range(0, cube.traces()).mapToObj(i -> line[i % 96]).toArray(float[][]::new);
    Physics physics = Jobs.physics(method, rule);
    float[][] middle =
        Traces.window(Jobs.migrate(physics, earth, cube, time, data), 32 * 96, 33 * 96, 0, 30);
    double misfit = Traces.misfit(middle, Jobs.migrate(physics, earth, flat, time, line));
    Evidence.note("3-D against 2-D, %s: %.4f", method, misfit);
    assertEquals(0, misfit, 0.01);
  }

  /** Columns of kx beyond reach are dropped and those of ky are not, which must not show. */
  @ParameterizedTest
  @ValueSource(strings = {"splitstep", "sspspi"})
  void swappingXAndYSwapsThemInTheImage(String method) {
    int n = 40;
    Grid grid = new Grid(new Sampling(30, 0, 10), new Sampling(n, 0, 10), new Sampling(n, 0, 10));
    Sampling time = new Sampling(70, 0, 0.004), cells = new Sampling(n * n, 0, 1);
    float[][] velocity =
        Traces.of(
            cells,
            grid.z(),
            (i, z) ->
                1800 + z + 9 * (i % n) + (Math.hypot(i % n - 15, i / n - 22) < z / 12 ? 2000 : 0));
    float[][] data =
        Traces.of(
            cells,
            time,
            (i, t) ->
                Traces.taper(Math.hypot(i % n - 20, i / n - 20), 8, 10)
                    * Traces.ricker(
                        t - 0.004 * Math.hypot(30, Math.hypot(i % n - 12, i / n - 25)), 18));
    UnaryOperator<float[][]> swap =
        traces ->
            IntStream.range(0, n * n)
                .mapToObj(i -> traces[i % n * n + i / n])
                .toArray(float[][]::new);
    Physics physics = Jobs.physics(method, AmplitudeRule.NONE);
    float[][] image = Jobs.migrate(physics, new Earth(new Model(grid, velocity)), grid, time, data);
    float[][] swapped =
        Jobs.migrate(
            physics,
            new Earth(new Model(grid, swap.apply(velocity))),
            grid,
            time,
            swap.apply(data));
    double misfit = Traces.misfit(swap.apply(swapped), image);
    Evidence.note("x and y swapped, %s: %.4f", method, misfit);
    assertEquals(0, misfit, 0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpffd at p=0.5", "fdmig", "phaseshift"})
  void anImpulseIsASphereAtEveryAzimuthOnUnequalSteps(String method) {
    Grid grid =
        new Grid(
            new Sampling(60, 0, 10), new Sampling(121, -600, 10), new Sampling(97, -600, 12.5));
    Sampling time = new Sampling(110, 0, 0.004);
    float[][] data =
        Traces.of(
            new Sampling(grid.traces(), 0, 1),
            time,
            (i, t) -> i == 48 * 121 + 60 ? Traces.ricker(t - 0.34, 15) : 0);
    float[][] image =
        Jobs.migrate(
            Jobs.physics(method, AmplitudeRule.NONE),
            new Earth(Model.constant(3000)),
            grid,
            time,
            data);
    for (int[] cell : new int[][] {{35, 0}, {0, 28}, {25, 20}, {-25, 20}, {32, -11}}) {
      float[] trace = image[(48 + cell[1]) * 121 + 60 + cell[0]].clone();
      Arrays.fill(trace, 0, 20, 0);
      double radius =
          Math.hypot(10 * Traces.centroid(trace), Math.hypot(10 * cell[0], 12.5 * cell[1]));
      Evidence.note("sphere, %s at %s: radius %.1f of 510", method, Arrays.toString(cell), radius);
      assertEquals(510, radius, 0.015 * 510);
    }
  }
}
