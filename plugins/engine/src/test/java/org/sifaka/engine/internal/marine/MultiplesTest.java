package org.sifaka.engine.internal.marine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Ghosts;
import org.sifaka.engine.internal.acquisition.Mute;
import org.sifaka.engine.internal.acquisition.Recording;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.job.ShotSettings;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.step.PhaseShift;
import org.sifaka.engine.twoway.TwoWay;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Slow;
import org.sifaka.fixtures.Traces;

/**
 * The operator with multiples, on two-way shots over a flat floor, with a gap and in 3-D with
 * cables.
 */
class MultiplesTest {
  private static final double FLOOR = 256.25, R = 600 / 3600.0;
  private static final Sampling Z = new Sampling(56, 0, 12.5),
      X = new Sampling(33, 0, 25),
      TIME = new Sampling(56, 0, 0.016);
  private static final Wavelet WAVELET = Wavelet.ricker(8);

  private final Resources resources = Resources.all();

  private static Spread spread(boolean cube) {
    List<Position> receivers = new ArrayList<>();
    for (int cable = cube ? -2 : 0; cable <= (cube ? 2 : 0); cable++) {
      for (int channel = 0; channel < 13; channel++) {
        receivers.add(
            new Position(325 + 25 * channel, cube ? 400 + 75 * cable : 0, 14 + channel / 2.0));
      }
    }
    return new Spread(new Position(250, cube ? 400 : 0, 10), receivers);
  }

  @Test
  void theEchoOfALineMakesItsMultipleAndTheAdjointIsItsTranspose() {
    compare(false);
  }

  @Test
  @Slow
  void soDoesThatOfSomeCables() {
    compare(true);
  }

  private void compare(boolean cube) {
    Grid grid = new Grid(Z, X, cube ? X : Sampling.POINT);
    Sampling positions = new Sampling(grid.traces(), 0, 1);
    Earth
        earth =
            new Earth(new Model(grid, Traces.of(positions, Z, (i, z) -> z < FLOOR ? 1500 : 2100))),
        both = MirroredEarth.of(earth);
    Sampling between = new Sampling(Z.n(), Z.step() / 2, Z.step());
    Spread spread = spread(cube);
    float[][] data =
        MirroredEarth.record(
            spread.receivers(),
            at ->
                TwoWay.in(both, both.velocity().grid(), TIME, resources)
                    .shot(new Spread(spread.source(), at), WAVELET));
    try (ShotJob plain =
        ShotJob.of(
            new Scheme(new PhaseShift(), AmplitudeRule.NONE, AmplitudeVelocity.LOCAL, true),
            List.of(new Earth(Model.constant(1500))),
            new Grid(between, grid.x(), grid.y()),
            new ShotSettings(TIME, WAVELET, BandLimits.OPEN, 400, 0, null, null),
            resources)) {
      ShotJob job =
          plain
              .with(true)
              .with(
                  new Recording(
                      Ghosts.MADE, 20, List.of(Mute.ofDirectWave(1500, WAVELET, true)), null));
      LinearOperator operator =
          new MultipleOperator(
              job, Water.of(job, List.of(spread)), List.of(spread), Volume.of(data), resources);
      float[][] modelled =
          Traces.planes(
              operator.forward(
                  Volume.ofColumns(Traces.of(positions, between, (i, z) -> z == FLOOR ? R : 0))));
      // From 0.58 s the primary has passed. The model is deep enough that its thin 3-D border does
      // not
      // answer before 0.76 s.
      float[][] multiple = Traces.window(data, 0, data.length, 36, 48),
          made = Traces.window(modelled, 0, data.length, 36, 48);
      Evidence.note(
          "the multiple in %d-D: correlation %.3f, strength %.2f",
          cube ? 3 : 2,
          Traces.correlation(made, multiple),
          Traces.norm(made) / Traces.norm(multiple));
      assertEquals(1, Traces.correlation(made, multiple), 0.05);
      assertEquals(1, Traces.norm(made) / Traces.norm(multiple), 0.3);
      assertEquals(
          0,
          operator.dotTest(
              Volume.of(Traces.noise(Z.n(), grid.traces(), 1)),
              Volume.of(Traces.noise(data.length, TIME.n(), 2))),
          1e-6);
    }
  }
}
