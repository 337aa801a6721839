package org.sifaka.tests.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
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
import org.sifaka.tests.support.Jobs;
import org.sifaka.tests.support.Traces;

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
}
