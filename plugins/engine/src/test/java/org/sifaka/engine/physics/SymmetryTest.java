package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.grid.Anisotropy;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.job.Physics;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

/** No result may depend on the order in which cells are visited, or on how an axis is written. */
class SymmetryTest {
  private static final Grid GRID = new Grid(new Sampling(30, 0, 10), new Sampling(96, -570, 12));
  private static final Sampling TIME = new Sampling(120, 0, 0.004);

  private static float[][] image(Physics physics, Earth earth, int sign) {
    float[][] data =
        Traces.of(
            GRID.x(),
            TIME,
            (x, t) ->
                Traces.taper(x, 150, 300)
                    * Traces.ricker(t - Math.hypot(220, sign * x + 70) / 1100, 18));
    return Jobs.migrate(physics, earth, GRID, TIME, data);
  }

  /** Between the images in an earth whose x has either sign. */
  private static double mirrorMisfit(Physics physics, IntFunction<Earth> earth) {
    float[][] mirrored = image(physics, earth.apply(-1), -1);
    Collections.reverse(Arrays.asList(mirrored));
    return Traces.misfit(mirrored, image(physics, earth.apply(1), 1));
  }

  @Test
  void anisotropicFfdFavoursNeitherDirection() {
    IntFunction<Earth> salt =
        sign ->
            new Earth(
                Jobs.model(
                    GRID, (x, z) -> Math.hypot(sign * x + 30, 2 * z - 200) < 150 ? 4000 : 1900),
                null,
                Anisotropy.tti(
                    Model.constant(0.15), Model.constant(0.05), Model.constant(20 * sign)));
    assertEquals(0, mirrorMisfit(Jobs.physics("cpffd", AmplitudeRule.NONE), salt), 1e-3);
  }

  private static Earth tilted(DoubleBinaryOperator tilt, DoubleBinaryOperator azimuth) {
    return new Earth(
        Model.constant(2000),
        null,
        new Anisotropy(
            Model.constant(0.15),
            false,
            Model.constant(0.05),
            Jobs.model(GRID, tilt),
            Jobs.model(GRID, azimuth)));
  }

  /** The second pair of angles is the same axis as the first, so the rock is uniform. */
  @ParameterizedTest
  @CsvSource({"-25,0,205,180", "-25,0,25,-180", "20,90,-20,-90", "0,0,0,30", "90,0,-90,0"})
  void oneAxisIsOneKindOfRock(double tilt, double azimuth, double otherTilt, double otherAzimuth) {
    Physics physics = Jobs.physics("cpffd", AmplitudeRule.NONE);
    Earth mixed =
        tilted(
            (x, z) -> Math.sin(x + 7 * z) > 0 ? tilt : otherTilt,
            (x, z) -> Math.sin(x + 7 * z) > 0 ? azimuth : otherAzimuth);
    Earth plain = tilted((x, z) -> tilt, (x, z) -> azimuth);
    assertEquals(0, Traces.misfit(image(physics, mixed, 1), image(physics, plain, 1)), 1e-3);
  }

  @Test
  void tiltsOfEitherSignAreSortedAlike() {
    IntFunction<Earth> fan = sign -> tilted((x, z) -> 20 * sign + x / 150, (x, z) -> 0);
    assertEquals(0, mirrorMisfit(Jobs.physics("cpffd", AmplitudeRule.NONE), fan), 1e-4);
  }

  /** Every cell of a level has one velocity, so any of them could stand for its anisotropy. */
  @ParameterizedTest
  @EnumSource(names = {"LOCAL", "REFERENCE"})
  void theRockThatStandsForAContrastIsNotTheFirstOrTheLast(AmplitudeVelocity velocity) {
    IntFunction<Earth> step =
        sign -> {
          Model epsilon = Jobs.model(GRID, (x, z) -> sign * x > 0 && z > 50 ? 0.3 : 0.02);
          return new Earth(
              Jobs.model(GRID, (x, z) -> z < 100 ? 1900 : 2900),
              null,
              Anisotropy.vti(epsilon, epsilon));
        };
    Physics physics = new Physics(Jobs.method("sspspi"), AmplitudeRule.CTL, velocity);
    assertEquals(0, mirrorMisfit(physics, step), 1e-3);
  }

  /** A ridge is level for a long way along its crest, whichever axis that follows. */
  @Test
  void aContrastIsLevelAlongXAsAlongY() {
    Sampling side = new Sampling(32, -310, 20), time = new Sampling(64, 0, 0.008);
    Grid cube = new Grid(new Sampling(12, 0, 15), side, side);
    Sampling traces = new Sampling(cube.traces(), 0, 1);
    float[][] data =
        Traces.of(
            traces,
            time,
            (i, t) -> {
              double r = Math.hypot(side.at((int) i % 32), side.at((int) i / 32));
              return Traces.taper(r, 150, 150) * Traces.ricker(t - Math.hypot(150, r) / 1000, 11);
            });
    float[][][] images = new float[2][][];
    for (int axis = 0; axis < 2; axis++) {
      int stride = axis == 0 ? 1 : 32;
      float[][] velocity =
          Traces.of(
              traces,
              cube.z(),
              (i, z) -> z > 50 && Math.abs(side.at((int) i / stride % 32)) < 120 ? 3500 : 1900);
      Earth earth = new Earth(new Model(cube, velocity));
      images[axis] =
          Jobs.migrate(Jobs.physics("splitstep", AmplitudeRule.CTL), earth, cube, time, data);
    }
    float[][] swapped = new float[cube.traces()][];
    Arrays.setAll(swapped, i -> images[1][i % 32 * 32 + i / 32]);
    assertEquals(0, Traces.misfit(swapped, images[0]), 1e-3);
  }
}
