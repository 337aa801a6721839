package org.sifaka.engine.internal.tomography;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sifaka.engine.grid.Absorption;
import org.sifaka.engine.grid.Anisotropy;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Recording;
import org.sifaka.engine.internal.job.ShotSettings;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.internal.solver.Lbfgs;
import org.sifaka.engine.internal.solver.Objective;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

/**
 * Taylor's rule: the misfit changes in proportion to a step, and what the gradient leaves of that
 * change goes as the step's square.
 */
class GradientTest {
  private static final Sampling TIME = new Sampling(70, 0, 0.012);

  private static Model model(Grid grid, double base, double change) {
    return new Model(
        grid,
        Traces.of(
            new Sampling(grid.traces(), 0, 1),
            grid.z(),
            (i, z) ->
                base
                    + change
                        * (z / 600
                            + Math.sin(
                                grid.x().at((int) i % grid.x().n()) / 300
                                    + grid.y().at((int) i / grid.x().n()) / 400))));
  }

  /** Shots on sloping ground, over two reflectors in another velocity than the model's. */
  private static List<Shot> shots(boolean cube) {
    List<Shot> shots = new ArrayList<>();
    for (double x : cube ? new double[] {430} : new double[] {300, 520, 710}) {
      List<Position> receivers =
          IntStream.range(0, cube ? 15 * 11 : 15)
              .mapToObj(
                  r ->
                      new Position(
                          x - 280 + 40 * (r % 15), cube ? 200 + 40 * (r / 15) : 0, 5 + r % 15 * 2))
              .toList();
      Position source = new Position(x, cube ? 410 : 0, 12);
      shots.add(
          new Shot(
              new Spread(source, receivers),
              Volume.of(
                  Traces.of(
                      new Sampling(receivers.size(), 0, 1),
                      TIME,
                      (r, t) -> {
                        double offset =
                            Math.hypot(
                                receivers.get((int) r).x() - x,
                                receivers.get((int) r).y() - source.y());
                        return Traces.ricker(t - Math.hypot(560, offset) / 1900, 10)
                            - Traces.ricker(t - Math.hypot(980, offset) / 1900, 10);
                      }))));
    }
    return shots;
  }

  private static Tomography tomography(boolean cube, boolean hard, Resources resources) {
    Grid grid =
        new Grid(
            new Sampling(21, 0, 30),
            new Sampling(21, 0, 50),
            cube ? new Sampling(17, 0, 50) : Sampling.POINT);
    Earth earth =
        new Earth(
            model(grid, 1850, 90),
            hard ? new Absorption(model(grid, 80, 20), 30, 40) : null,
            hard
                ? new Anisotropy(
                    model(grid, 0.12, 0.05),
                    false,
                    model(grid, 0.05, 0.02),
                    model(grid, 20, 8),
                    Model.constant(cube ? 30 : 0))
                : null);
    List<Shot> shots = shots(cube);
    List<Spread> spreads = shots.stream().map(Shot::spread).toList();
    Extent extent = spreads.stream().map(Spread::extent).reduce(Extent::with).orElseThrow();
    ShotSettings settings =
        new ShotSettings(
            TIME,
            Wavelet.ricker(10),
            BandLimits.OPEN,
            Double.NaN,
            5,
            extent,
            (x, y) -> new float[x.n() * y.n()]);
    Tomography tomography =
        new Tomography(
            new Problem(
                earth,
                grid,
                spreads,
                settings,
                new Constraints(model(grid, 0.6, 0.2), 0, Double.POSITIVE_INFINITY),
                Recording.PLAIN));
    tomography.read(shots.iterator(), Storage.MEMORY, resources);
    return tomography;
  }

  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void theErrorsHaveSlopesOfOneAndTwo(boolean cube, boolean tiltedAndAbsorbing) {
    try (Tomography tomography = tomography(cube, tiltedAndAbsorbing, Jobs.RESOURCES);
        BandMisfit misfit =
            tomography.misfit(
                new Range(3, 11),
                new double[tomography.count()],
                new Runner.Local(Jobs.RESOURCES))) {
      Random random = new Random(1);
      // Between the rungs of the ladder, on each of which the derivative has a corner.
      double[] point = random.doubles(tomography.count(), -0.003, 0.003).toArray();
      Objective.Value here = misfit.at(point);
      double steepest = Arrays.stream(here.gradient()).map(Math::abs).max().orElseThrow();
      double[] direction =
          Lbfgs.plus(
              random.doubles(point.length, -0.5, 0.5).toArray(), 1 / steepest, here.gradient());
      double slope = Lbfgs.dot(here.gradient(), direction);
      double[] steps = {4e-3, 1e-3, 2.5e-4}, changes = new double[3], remainders = new double[3];
      for (int i = 0; i < steps.length; i++) {
        // Both ways, so that the term of the third order cancels.
        double ahead = misfit.at(Lbfgs.plus(point, steps[i], direction)).value() - here.value(),
            behind = misfit.at(Lbfgs.plus(point, -steps[i], direction)).value() - here.value();
        changes[i] = (ahead - behind) / 2;
        remainders[i] = Math.abs(ahead - steps[i] * slope) + Math.abs(behind + steps[i] * slope);
      }
      double first = Math.log(changes[0] / changes[1]) / Math.log(4),
          second = Math.log(remainders[0] / remainders[1]) / Math.log(4),
          ratio = slope * steps[2] / changes[2];
      System.out.printf(
          "slopes %.3f and %.3f; the gradient over centred differences %.5f%n",
          first, second, ratio);
      assertEquals(1, first, 0.1);
      assertEquals(2, second, 0.2);
      assertEquals(1, ratio, 0.005);
      double[] far = Lbfgs.plus(point, 15, point);
      double across =
          (misfit.at(Lbfgs.plus(far, 1e-3, direction)).value()
                  - misfit.at(Lbfgs.plus(far, -1e-3, direction)).value())
              / 2e-3;
      assertEquals(
          across,
          Lbfgs.dot(misfit.at(far).gradient(), direction),
          0.02 * Math.max(slope, Math.abs(across)),
          "on further rungs");
    }
  }
}
