package org.sifaka.engine.physics;

import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.pade.Complex;
import org.sifaka.engine.step.Method;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

/** Puts a broad beam of one frequency through a single slab, and reads its middle. */
final class PlaneWaveAnswers {
  private static final Sampling X = new Sampling(3000, 0, 10);

  final Workspace space = new Workspace(Jobs.RESOURCES.kernels(), new Plane(X, Sampling.POINT));
  final Slab slab;

  /** The velocities above and below, times p in the first column, which sets the reference. */
  PlaneWaveAnswers(double upper, double lower, double p, double dz, double frequency) {
    Grid grid = new Grid(new Sampling(2, 0, dz), X);
    Earth earth =
        new Earth(Jobs.model(grid, (x, z) -> (z == 0 ? upper : lower) * (x == 0 ? p : 1)));
    slab =
        new Slab(
            space,
            new Medium(
                earth, Levels.through(0, grid.z(), dz), X, Sampling.POINT, false, Storage.MEMORY));
    space.tune(1, 0, 2 * Math.PI * frequency, 1e-3);
    slab.moveTo(0);
  }

  Complex response(Operator operator, double kx) {
    Wavefield u = space.borrow();
    u.clear();
    for (int i = 0; i < X.n(); i++) {
      double x = X.at(i - X.n() / 2), height = Traces.taper(x, 4000, 9000);
      u.samples()[u.at(i, 0)] = (float) (height * Math.cos(kx * x));
      u.samples()[u.at(i, 0) + space.lanes] = (float) (height * Math.sin(kx * x));
    }
    operator.apply(u);
    Complex value =
        new Complex(u.samples()[u.at(X.n() / 2, 0)], u.samples()[u.at(X.n() / 2, 0) + space.lanes]);
    space.release(u);
    return value;
  }

  /** Where a step's kz is first 1% out, with dz = dx and so many points a wavelength. */
  static double maximumDip(Method method, int points) {
    PlaneWaveAnswers waves = new PlaneWaveAnswers(1000, 1000, 1, 10, 100.0 / points);
    Operator step = method.on(waves.space).across(waves.slab);
    double k = 2 * Math.PI / (10 * points), degrees = 0;
    for (; degrees < 89; degrees += 0.25) {
      Complex value = waves.response(step, k * Math.sin(Math.toRadians(degrees + 0.25)));
      if (Math.abs(
              Math.atan2(value.im(), value.re())
                      / (10 * k * Math.cos(Math.toRadians(degrees + 0.25)))
                  - 1)
          > 0.01) {
        break;
      }
    }
    return degrees;
  }
}
