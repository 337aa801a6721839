package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.pade.Dispersion;
import org.sifaka.engine.pade.Pade;
import org.sifaka.engine.pade.Preset;
import org.sifaka.engine.step.Ffd;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

/** Events go where geometry says. */
class KinematicsTest {
  private static final Grid GRID = new Grid(new Sampling(150, 0, 8), new Sampling(301, -1200, 8));
  private static final Sampling TIME = new Sampling(300, 0, 0.004);
  private static final Earth CONSTANT = new Earth(Model.constant(3000));

  private static float[][] spike(double at, double time) {
    return Traces.of(GRID.x(), TIME, (x, t) -> x == at ? Traces.ricker(t - time, 18) : 0);
  }

  /** The image along a ray from the origin, a sample a metre. */
  static float[] ray(float[][] image, Grid grid, double degrees, int from, int to) {
    float[] ray = new float[to - from], row = new float[image.length];
    for (int r = from; r < to; r++) {
      double ix = grid.x().index(r * Math.sin(Math.toRadians(degrees))),
          iz = grid.z().index(r * Math.cos(Math.toRadians(degrees)));
      for (int i = (int) ix - 4; i <= ix + 4; i++) {
        row[i] = (float) Traces.at(image[i], iz);
      }
      ray[r - from] = (float) Traces.at(row, ix);
    }
    return ray;
  }

  @ParameterizedTest
  @CsvSource({
    "phaseshift,80",
    "splitstep,20",
    "sspspi,65",
    "pspi,65",
    "ffdpi,65",
    "cpffd,65",
    "passive2,70",
    "fdmig,55"
  })
  void anImpulseImagesOnItsCircle(String method, int steepest) {
    // In uniform rock every method is the same phase shift. Slower and faster edges make each use
    // its own terms.
    Earth edged = new Earth(Jobs.model(GRID, (x, z) -> x < -1190 ? 2000 : x > 1190 ? 3300 : 3000));
    float[][] image =
        Jobs.migrate(
            Jobs.physics(method, AmplitudeRule.NONE),
            method.equals("phaseshift") ? CONSTANT : edged,
            GRID,
            TIME,
            spike(0, 0.6));
    for (int degrees = -steepest; degrees <= steepest; degrees += 5) {
      assertEquals(
          900,
          800 + Traces.centroid(ray(image, GRID, degrees, 800, 1000)),
          9,
          degrees + " degrees");
    }
  }

  @ParameterizedTest
  @CsvSource({"phaseshift,60", "sspspi,45", "cpffd,15", "cpffd at p=0.5,45", "fdmig,30"})
  void aDippingPlaneImagesInPlaceWithUnitStrength(String method, double degrees) {
    double dip = Math.toRadians(degrees), centre = 400 * Math.tan(dip);
    // The plane z = 400 + x tan(dip) is (400 cos + x sin) from the surface point x.
    float[][] data =
        Traces.of(
            GRID.x(),
            TIME,
            (x, t) ->
                Traces.taper(x - centre, 350, 140)
                    * Traces.ricker(t - (400 * Math.cos(dip) + x * Math.sin(dip)) / 1500, 18));
    double[] peak =
        Traces.peak(
            Jobs.migrate(Jobs.physics(method, AmplitudeRule.NONE), CONSTANT, GRID, TIME, data)[150],
            30,
            70);
    assertEquals(400, 8 * peak[0], 4);
    assertEquals(1, peak[1], degrees == 60 ? 0.15 : 0.06);
  }

  /**
   * In v = v0 + g x the wavefront of a point is a circle whose centre drifts toward the fast side.
   */
  @ParameterizedTest
  @ValueSource(strings = {"sspspi", "ffdpi", "cpffd", "passive2"})
  void anImpulseFollowsALateralGradient(String method) {
    Earth earth = new Earth(Jobs.model(GRID, (x, z) -> 3000 + 0.8 * x));
    float[][] image =
        Jobs.migrate(Jobs.physics(method, AmplitudeRule.NONE), earth, GRID, TIME, spike(0, 0.6));
    double drift = 3750 * (Math.cosh(0.4 * 0.6) - 1), radius = 3750 * Math.sinh(0.4 * 0.6);
    for (int degrees = -50; degrees <= 50; degrees += 10) {
      double along = drift * Math.sin(Math.toRadians(degrees)),
          expected = along + Math.sqrt(along * along + radius * radius - drift * drift);
      int from = (int) expected - 100;
      assertEquals(
          expected,
          from + Traces.centroid(ray(image, GRID, degrees, from, from + 200)),
          0.01 * expected,
          degrees + " degrees");
    }
  }

  @ParameterizedTest
  @CsvSource({"1160,1.12", "1160,0.1", "-1200,0.6"})
  void aSpikeNearAnEdgeWrapsNeitherInSpaceNorInTime(double at, double time) {
    Grid deep = new Grid(new Sampling(400, 0, 8), GRID.x());
    float[][] image =
        Jobs.migrate(
            Jobs.physics("cpffd", AmplitudeRule.NONE), CONSTANT, deep, TIME, spike(at, time));
    double on = 0, off = 0;
    for (int ix = 0; ix < image.length; ix++) {
      for (int iz = 0; iz < image[0].length; iz++) {
        boolean near =
            Math.abs(Math.hypot(deep.x().at(ix) - at, deep.z().at(iz)) - 1500 * time) < 250;
        on = Math.max(on, near ? Math.abs(image[ix][iz]) : 0);
        off = Math.max(off, near ? 0 : Math.abs(image[ix][iz]));
      }
    }
    Evidence.note(
        "wrap-around of a spike at x %.0f, t %.2f: %.4f of the event", at, time, off / on);
    assertTrue(off < 0.03 * on, "ghost of " + off / on);
  }

  /**
   * A long section has the least padding, which nearly horizontal waves cross before they are
   * absorbed.
   */
  @Test
  void aSpikeOnTheEdgeOfALongSectionLeavesTheDocumentedGhostAtTheOtherEdge() {
    Grid wide = new Grid(new Sampling(130, 0, 8), new Sampling(560, 0, 8));
    float[][] image =
        Jobs.migrate(
            Jobs.physics("cpffd", AmplitudeRule.NONE),
            CONSTANT,
            wide,
            TIME,
            Traces.of(wide.x(), TIME, (x, t) -> x == 0 ? Traces.ricker(t - 0.6, 18) : 0));
    ToDoubleFunction<float[][]> height =
        traces ->
            Arrays.stream(traces)
                .mapToDouble(trace -> Math.abs(Traces.peak(trace, 0, 129)[1]))
                .max()
                .orElseThrow();
    double ghost =
        height.applyAsDouble(Traces.window(image, 400, 560, 0, 130)) / height.applyAsDouble(image);
    Evidence.note("ghost from the sides: %.3f", ghost);
    // A pin of the manual's figure.
    assertTrue(ghost < 0.08, "ghost of " + ghost);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, -0.2, 0.3013})
  void theFirstTimeNeedNotBeZero(double first) {
    Physics physics = Jobs.physics("cpffd", AmplitudeRule.NONE);
    Sampling time = new Sampling(260, first, 0.004);
    float[][] data = Traces.of(GRID.x(), time, (x, t) -> x == 0 ? Traces.ricker(t - 0.6, 18) : 0);
    assertEquals(
        0,
        Traces.misfit(
            Jobs.migrate(physics, CONSTANT, GRID, time, data),
            Jobs.migrate(physics, CONSTANT, GRID, TIME, spike(0, 0.6))),
        5e-3);
  }

  /** The dip of the step itself, from the phase that it gives a plane wave on the real grid. */
  @ParameterizedTest
  @CsvSource({"passive,12,1.5", "passive,6,3", "passive2,12,3", "amazonas,12,1", "real,12,1"})
  void theGridBearsOutThePredictedDip(String name, int points, double within) {
    Pade pade = Preset.valueOf(name.toUpperCase(Locale.ROOT)).pade();
    StringBuilder row = new StringBuilder();
    for (int each : new int[] {12, 8, 6, 4, 3}) {
      row.append(
          String.format(
              Locale.ROOT,
              " %d: %.1f",
              each,
              PlaneWaveAnswers.maximumDip(new Ffd(pade, 0.5), each)));
    }
    Evidence.note(
        "dip of %s at p = 0.5, predicted %.1f, by points a wavelength:%s",
        name, Dispersion.of(pade, 0.5).maximumDip(), row);
    assertEquals(
        Dispersion.of(pade, 0.5).maximumDip(),
        PlaneWaveAnswers.maximumDip(new Ffd(pade, 0.5), points),
        within);
  }

  /** 121 traces leave an odd padding, and the real terms of FFDPI reach its ends. */
  @Test
  void aMirroredModelGivesTheMirroredImage() {
    Grid grid = new Grid(new Sampling(61, 0, 10), new Sampling(121, -720, 12));
    Sampling time = new Sampling(200, 0, 0.004);
    List<float[][]> images = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      Earth earth =
          new Earth(
              Jobs.model(
                  grid,
                  (x, z) -> Math.hypot((sign * x + 125) / 300, (z - 283) / 90) < 1 ? 4000 : 1900));
      images.add(
          Jobs.migrate(
              Jobs.physics("ffdpi", AmplitudeRule.NONE),
              earth,
              grid,
              time,
              Traces.of(
                  grid.x(),
                  time,
                  (x, t) ->
                      Traces.taper(x, 150, 500)
                          * Traces.ricker(t - Math.hypot(400, sign * x + 70) / 1100, 18))));
    }
    Collections.reverse(Arrays.asList(images.get(1)));
    assertEquals(0, Traces.misfit(images.get(1), images.get(0)), 1e-3);
  }
}
