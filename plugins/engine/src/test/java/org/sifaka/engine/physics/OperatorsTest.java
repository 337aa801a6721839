package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.SplittableRandom;
import java.util.function.BiFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.grid.Absorption;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.job.ZeroOffset;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.step.Method;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.engine.wave.internal.SharedPlane;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

/** What must hold of every depth step in any medium. */
class OperatorsTest {
  @Provide
  Arbitrary<String> methods() {
    return Arbitraries.of(
        "phaseshift",
        "splitstep",
        "sspspi",
        "pspi",
        "cpffd",
        "passive2",
        "three",
        "fdmig",
        "ffdpi");
  }

  @Provide
  Arbitrary<String> defaults() {
    return Arbitraries.of("splitstep", "sspspi", "cpffd", "passive2", "fdmig", "ffdpi");
  }

  /** Random blocks of 1500 to 4500, under a few uniform levels. */
  static Model blocks(Grid grid, int width, int height, long seed) {
    float[][] velocity = new float[grid.traces()][grid.z().n()];
    for (int i = 0; i < velocity.length; i++) {
      for (int j = 0; j < velocity[i].length; j++) {
        int block =
            j < 3
                ? j
                : 3
                    + i % grid.x().n() / width
                    + 100 * (i / grid.x().n() / width)
                    + 10_000 * (j / height);
        velocity[i][j] =
            (float)
                Math.max(
                    1500, Math.min(4500, 6000 * new SplittableRandom(seed + block).nextDouble()));
      }
    }
    return new Model(grid, velocity);
  }

  @Property(seed = "1", tries = 70)
  void modellingIsTheTransposeOfMigration(
      @ForAll("methods") String method,
      @ForAll AmplitudeRule rule,
      @ForAll AmplitudeVelocity velocity,
      @ForAll boolean cube,
      @ForAll boolean q,
      @ForAll @IntRange(min = 1, max = 60) int nx) {
    Grid grid =
        new Grid(
            new Sampling(14, 15, 10),
            new Sampling(cube ? 1 + nx / 2 : nx, 0, 10),
            cube ? new Sampling(7, 0, 15) : Sampling.POINT);
    Sampling time = new Sampling(40, 0.02, 0.004);
    Earth earth =
        new Earth(
            blocks(grid, cube ? 4 : 27, 4, nx),
            q ? new Absorption(Model.constant(30), 25, 12) : null);
    float[][] image = Traces.noise(grid.traces(), 14, 1), data = Traces.noise(grid.traces(), 40, 2);
    try (ZeroOffset job =
        new ZeroOffset(
            new Physics(Jobs.method(method), rule, velocity),
            earth,
            grid,
            time,
            0,
            Jobs.RESOURCES)) {
      Band band = new BandLimits(nx % 2 * 5, 60).fixed(time.step());
      float[][] forward = Traces.planes(job.transpose(Volume.ofColumns(image), band)),
          back = Traces.columns(job.migrate(Volume.of(data), band));
      assertEquals(
          Traces.dot(forward, data),
          Traces.dot(back, image),
          3e-6 * Traces.norm(forward) * Traces.norm(data));
    }
  }

  /**
   * With no damping from the frequencies, a step through sharp blocks is a contraction. Noise would
   * soon decay under any step, so power iteration seeks out the wavefield that this one favours
   * most.
   */
  @Property(seed = "2", tries = 60)
  void noDefaultStepGrowsAnyWavefield(
      @ForAll("defaults") String method,
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll boolean tilted,
      @ForAll long seed) {
    double gain =
        greatestGain(
            Jobs.method(method), width, tilted && Jobs.method(method).followsAnisotropy(), seed);
    Evidence.note("gain of one step, %s, blocks of %d: %.5f", method, width, gain);
    assertTrue(gain < (method.equals("ffdpi") ? 1.002 : 1.00002), method + " gains " + gain);
  }

  @Test
  void thatSearchFindsTheGrowthOfThePublishedOperator() {
    assertTrue(greatestGain(Jobs.method("wide"), 20, false, 1) > 1.005);
  }

  private static double greatestGain(Method method, int width, boolean tilted, long seed) {
    Grid grid = new Grid(new Sampling(6, 0, 10), new Sampling(176, 0, 10));
    Workspace space =
        new Workspace(
            Jobs.RESOURCES.kernels(), new Plane(grid.x(), grid.y()), SharedPlane.alone(), tilted);
    Earth earth =
        tilted
            ? AnisotropyTest.blocks(grid, width, 9, seed)
            : new Earth(blocks(grid, width, 9, seed));
    Slab slab =
        new Slab(
            space,
            new Medium(
                earth.halved(),
                Levels.through(0, grid.z(), 10),
                grid.x(),
                grid.y(),
                false,
                Storage.MEMORY));
    space.tune(1, 0, 2 * Math.PI * 60 / space.lanes, 1e-4);
    slab.moveTo(4);
    Operator step = method.on(space).across(slab);
    Wavefield u = space.borrow();
    System.arraycopy(
        Traces.noise(1, 176 * space.row, seed)[0], 0, u.samples(), u.at(0, 0), 176 * space.row);
    double gain = 0;
    for (int i = 0; i < 400; i++) {
      double before = Traces.norm(new float[][] {u.samples()});
      // The adjoint is the transpose between two conjugations.
      if (i % 2 == 0) {
        step.apply(u);
      } else {
        step.transpose(u);
      }
      float[] samples = u.samples();
      double after = Traces.norm(new float[][] {samples});
      gain = Math.max(gain, after / before);
      for (int at = ORIGIN; at < samples.length; at++) {
        samples[at] *= (float) (((at - ORIGIN) / space.lanes % 2 == 0 ? 1 : -1) / after);
      }
    }
    return gain;
  }

  /** In 3-D, 17 threads are more than there are blocks, and so work in teams. */
  @ParameterizedTest
  @CsvSource({
    "splitstep,WKBJ,1",
    "sspspi,CTL,1",
    "cpffd,CTL,1",
    "ffdpi,NONE,1",
    "fdmig,WKBJ,1",
    "sspspi,NONE,27",
    "cpffd,CTL,27",
    "ffdpi,WKBJ,16"
  })
  void kernelsAgreeAndThreadsChangeNoBit(String method, AmplitudeRule rule, int ny) {
    Grid grid =
        new Grid(
            new Sampling(ny > 1 ? 9 : 30, 0, 10),
            new Sampling(ny > 1 ? 30 : 70, 0, 10),
            new Sampling(ny, 0, 12));
    Sampling time = new Sampling(ny > 1 ? 24 : 90, 0, 0.004);
    Earth earth =
        new Earth(blocks(grid, ny > 1 ? 12 : 30, 8, 5), new Absorption(Model.constant(50), 30, 20));
    BiFunction<KernelSet, Integer, float[][]> run =
        (set, threads) -> {
          try (ZeroOffset job =
              new ZeroOffset(
                  Jobs.physics(method, rule),
                  earth,
                  grid,
                  time,
                  0,
                  new Resources(set.kernels(), threads, Storage.MEMORY, Listener.DEAF))) {
            return Traces.columns(job.migrate(Volume.of(Traces.noise(grid.traces(), time.n(), 3))));
          }
        };
    assertArrayEquals(run.apply(KernelSet.VECTOR, 1), run.apply(KernelSet.VECTOR, 17));
    assertEquals(
        0, Traces.misfit(run.apply(KernelSet.VECTOR, 2), run.apply(KernelSet.PORTABLE, 2)), 1e-4);
  }
}
