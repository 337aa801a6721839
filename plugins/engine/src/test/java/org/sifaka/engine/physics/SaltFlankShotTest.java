package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.shot.BornModelling;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Survey;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.twoway.TwoWay;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Slow;
import org.sifaka.fixtures.Traces;

/**
 * A 3-D shot from two-way modelling, over a reflector that dips 15 degrees towards a salt flank.
 */
@Slow
class SaltFlankShotTest {
  private static final Sampling LATERAL = new Sampling(56, -504, 18),
      TIME = new Sampling(48, 0, 0.008);
  private static final Grid GRID = new Grid(new Sampling(32, 0, 12), LATERAL, LATERAL);
  private static final List<Position> SURFACE = Jobs.surface(GRID);
  private static final Spread SPREAD = new Spread(new Position(0, 0, 0), SURFACE);
  private static final Wavelet WAVELET = Wavelet.ricker(16);
  private static final double ABOVE = 2400, BELOW = 2520, SALT = 4200;

  /** The reflector's unit normal, and its distance from the source. */
  private static final double NX = -0.2,
      NY = -0.165,
      NZ = Math.sqrt(1 - NX * NX - NY * NY),
      DISTANCE = 210;

  /** What the reflector adds to the two-way shot. */
  private static float[][] reflection;

  private static Survey survey;

  private static double depth(Position at) {
    return (DISTANCE - NX * at.x() - NY * at.y()) / NZ;
  }

  /** Samples of f(height above the salt's flank, rows under the reflector). */
  private static float[][] cells(DoubleBinaryOperator f) {
    return Traces.of(
        new Sampling(GRID.traces(), 0, 1),
        GRID.z(),
        (i, z) -> {
          Position at = SURFACE.get((int) i);
          return f.applyAsDouble(Math.max(100, 2.5 * (480 - at.x())) - z, (z - depth(at)) / 12);
        });
  }

  /** A band-limited spike, so that the reflector is no staircase. */
  private static double spike(double rows) {
    return rows == 0 ? 1 : Math.sin(Math.PI * rows) / (Math.PI * rows) * Math.exp(-rows * rows / 9);
  }

  private static Earth earth(double below) {
    return new Earth(
        new Model(
            GRID,
            cells(
                (height, rows) -> {
                  double step = 0.5;
                  for (int i = 0; i < 200; i++) {
                    step += spike(rows * (i + 0.5) / 200) * rows / 200;
                  }
                  return height < 0 ? SALT : ABOVE + step * (below - ABOVE);
                })));
  }

  private static double coefficient(double cosine) {
    double refracted = Math.sqrt(1 - (1 - cosine * cosine) * Math.pow(BELOW / ABOVE, 2));
    return (BELOW * cosine - ABOVE * refracted) / (BELOW * cosine + ABOVE * refracted);
  }

  @BeforeAll
  static void shoot() {
    List<float[][]> both =
        Stream.of(BELOW, ABOVE)
            .parallel()
            .map(below -> TwoWay.in(earth(below), GRID, TIME, Jobs.RESOURCES).shot(SPREAD, WAVELET))
            .toList();
    reflection =
        Traces.of(
            new Sampling(GRID.traces(), 0, 1),
            new Sampling(TIME.n(), 0, 1),
            (r, i) -> both.get(0)[(int) r][(int) i] - both.get(1)[(int) r][(int) i]);
    survey =
        Survey.of(
            Jobs.physics("cpffd", AmplitudeRule.WKBJ),
            earth(ABOVE),
            GRID,
            new Survey.Settings(TIME, WAVELET, BandLimits.OPEN, Double.NaN, 0),
            Jobs.RESOURCES);
  }

  private static void note(String what, DoubleSummaryStatistics values) {
    Evidence.note(
        "3-D shot beside salt, %s: %.3f (%.3f to %.3f) at %d places",
        what, values.getAverage(), values.getMin(), values.getMax(), values.getCount());
  }

  /**
   * The edges of so small a spread diffract into the image, and lift and lower it from cell to
   * cell. So the coefficient is a mean over all that is lit within 25 degrees.
   */
  @Test
  void theImageHasTheReflectorsDepthAndCoefficient() {
    float[][] tapered =
        Traces.of(
            new Sampling(GRID.traces(), 0, 1),
            new Sampling(TIME.n(), 0, 1),
            (r, i) ->
                reflection[(int) r][(int) i]
                    * Traces.taper(SURFACE.get((int) r).x(), 300, 200)
                    * Traces.taper(SURFACE.get((int) r).y(), 300, 200));
    float[][] image = ShotTest.decon(survey, new Shot(SPREAD, Volume.of(tapered)));
    DoubleSummaryStatistics strength = new DoubleSummaryStatistics(),
        error = new DoubleSummaryStatistics();
    for (int i = 0; i < image.length; i++) {
      Position at = SURFACE.get(i);
      double z = depth(at), cosine = DISTANCE / Math.hypot(z, Math.hypot(at.x(), at.y()));
      if (cosine > Math.cos(Math.toRadians(25))) {
        double[] peak = Traces.peak(image[i], z / 12 - 1, z / 12 + 1);
        strength.accept(peak[1] / coefficient(cosine));
        error.accept(Math.abs(12 * peak[0] - z));
      }
    }
    note("image over coefficient", strength);
    note("error in depth", error);
    assertEquals(1, strength.getAverage(), 0.1);
    assertEquals(0, error.getAverage(), 3);
  }

  /**
   * Modelling has no such edges. It scatters by horizontal area and alike at all angles, so a ray
   * that meets the reflector at theta and leaves at gamma from the vertical lacks the factor
   *
   * <pre>R(theta) cos(theta) / (cos(gamma) cos(dip))</pre>
   */
  @Test
  void oneWayModellingGivesTheSameReflection() {
    Volume reflector = Volume.ofColumns(cells((height, rows) -> height < 0 ? 0 : spike(rows)));
    float[][] born =
        Traces.planes(new BornModelling(survey, reflector, true, Jobs.RESOURCES).model(SPREAD));
    DoubleSummaryStatistics strength = new DoubleSummaryStatistics(),
        delay = new DoubleSummaryStatistics();
    for (int r = 0; r < born.length; r++) {
      double x = SURFACE.get(r).x(), y = SURFACE.get(r).y(), mirror = 2 * DISTANCE;
      if (Math.hypot(x, y) < 150) {
        double path = Math.hypot(mirror * NZ, Math.hypot(x - mirror * NX, y - mirror * NY)),
            cosine = (mirror - x * NX - y * NY) / path,
            arrival = path / ABOVE / TIME.step();
        double[] one = Traces.peak(born[r], arrival - 2, arrival + 2),
            two = Traces.peak(reflection[r], arrival - 2, arrival + 2);
        strength.accept(one[1] * coefficient(cosine) * cosine * path / (mirror * NZ * NZ) / two[1]);
        delay.accept(1000 * TIME.step() * Math.abs(one[0] - two[0]));
      }
    }
    note("one-way over two-way", strength);
    note("milliseconds between them", delay);
    assertEquals(1, strength.getMin(), 0.05);
    assertEquals(1, strength.getMax(), 0.05);
    assertEquals(0, delay.getMax(), 2);
  }
}
