package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.twoway.TwoWay;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Slow;
import org.sifaka.fixtures.Traces;

class TwoWayTest {
  /** The 2-D Green's function, 1 / (2 pi sqrt(t^2 - T^2)), under the wavelet; t = T cosh(u). */
  static double direct(double t, double travel, double peak) {
    double sum = 0;
    for (double u = 0.0025; u < 5; u += 0.005) {
      sum += Traces.ricker(t - travel * Math.cosh(u), peak) * 0.005;
    }
    return sum / (2 * Math.PI);
  }

  @Test
  void aPointSourceOffTheGridGivesTheGreensFunctionAndNoEchoes() {
    Grid grid = new Grid(new Sampling(60, 0, 8), new Sampling(120, 0, 10));
    Sampling time = new Sampling(300, 0, 0.004);
    List<Position> receivers =
        List.of(new Position(700, 0, 0), new Position(303, 0, 455), new Position(1190, 0, 22));
    float[][] traces =
        new TwoWay(Model.constant(2000), grid, time, Jobs.RESOURCES)
            .shot(new Spread(new Position(403, 0, 22), receivers), Wavelet.ricker(15));
    for (int r = 0; r < traces.length; r++) {
      double travel = Math.hypot(receivers.get(r).x() - 403, receivers.get(r).z() - 22) / 2000;
      assertEquals(
          0,
          Traces.misfit(
              new float[][] {traces[r]},
              Traces.of(Sampling.POINT, time, (x, t) -> direct(t, travel, 15))),
          0.02);
    }
  }

  @Test
  void aCoarseGridIsReported() {
    List<String> warnings = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    Grid grid = new Grid(new Sampling(20, 0, 25), new Sampling(20, 0, 25));
    TwoWay waves =
        new TwoWay(
            Model.constant(1500),
            grid,
            new Sampling(5, 0, 0.02),
            new Resources(Jobs.RESOURCES.kernels(), 1, Storage.MEMORY, listener));
    Spread spread = new Spread(new Position(0, 0, 0), Jobs.line(grid.x(), 0));
    waves.shot(spread, Wavelet.ricker(5));
    assertEquals(List.of(), warnings);
    waves.shot(spread, Wavelet.ricker(20));
    assertTrue(warnings.get(0).contains("dispersion"));
  }

  @Test
  @Slow
  void aDippingReflectorBesideASaltFlankImagesInPlaceFromTwoWayData() {
    Grid grid = new Grid(new Sampling(44, 0, 12), new Sampling(56, 0, 16), new Sampling(48, 0, 16));
    Sampling time = new Sampling(90, 0, 0.008), cells = new Sampling(grid.traces(), 0, 1);
    Model velocity =
        new Model(
            grid,
            Traces.of(
                cells,
                grid.z(),
                (i, z) -> z > 120 && 16 * (i % 56) > 860 - 0.4 * z ? 4200 : 2400 + 0.6 * z));
    double dip = Math.toRadians(20), azimuth = Math.toRadians(40);
    float[][] truth =
        Traces.of(
            cells,
            grid.z(),
            (i, z) -> {
              double x = 16 * (i % 56) - 448, y = 16 * Math.floor(i / 56) - 336;
              return Traces.taper(Math.hypot(x, y), 90, 130)
                  * Traces.ricker(
                      (z - 312) * Math.cos(dip)
                          - (x * Math.cos(azimuth) + y * Math.sin(azimuth)) * Math.sin(dip),
                      1 / 110.0);
            });

    Earth earth = new Earth(velocity);
    float[][] data =
        TwoWay.in(earth.halved(), grid, time, Jobs.RESOURCES).explode(truth, Jobs.surface(grid));
    float[][] image =
        Jobs.migrate(Jobs.physics("cpffd", AmplitudeRule.WKBJ), earth, grid, time, data);
    double[] peak = Traces.peak(image[21 * 56 + 28], 20, 32);
    Evidence.note(
        "3-D reflector beside salt: %.3f at %.1f m, correlation %.3f",
        peak[1], 12 * peak[0], Traces.correlation(image, truth));
    assertEquals(312, 12 * peak[0], 3);
    assertEquals(1, peak[1], 0.01);
    assertTrue(Traces.correlation(image, truth) > 0.995);
  }

  @Test
  void aShotIn3DGivesTheGreensFunction() {
    Grid grid = new Grid(new Sampling(24, 0, 12), new Sampling(30, 0, 12), new Sampling(24, 0, 12));
    Sampling time = new Sampling(80, 0, 0.004);
    float[][] trace =
        TwoWay.in(new Earth(Model.constant(2000)), grid, time, Jobs.RESOURCES)
            .shot(
                new Spread(new Position(63, 50, 41), List.of(new Position(263, 150, 241))),
                Wavelet.ricker(15));
    double[] peak = Traces.peak(trace[0], 30, 45);
    Evidence.note(
        "3-D Green's function: %.4f at %.4f s", peak[1] * 4 * Math.PI * 300, peak[0] * time.step());
    assertEquals(1, peak[1] * 4 * Math.PI * 300, 0.03);
    assertEquals(0.15, peak[0] * time.step(), 0.001);
    // The border of a 3-D grid is thin, and both ends are close to it, so its echoes are in the
    // trace.
    assertEquals(
        0,
        Traces.misfit(
            trace,
            Traces.of(
                Sampling.POINT, time, (x, t) -> Traces.ricker(t - 0.15, 15) / (4 * Math.PI * 300))),
        0.06);
  }
}
