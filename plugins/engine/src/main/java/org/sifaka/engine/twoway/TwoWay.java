package org.sifaka.engine.twoway;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Reciprocal;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Sinc;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.PowerSpectrum;
import org.sifaka.engine.spectrum.Wavelet;

/**
 * Synthetic data from the full acoustic wave equation, with absorbing borders on all four sides:
 *
 * <pre>p_tt / v^2 - p_xx - p_zz = w(t) delta(x - xs) delta(z - zs)</pre>
 *
 * One call uses one thread; any number may run at once.
 */
public final class TwoWay {
  /** Points per wavelength at which the eighth-order difference is 0.3% slow. */
  private static final double LEAST_POINTS = 3.8;

  /** w dt at which the second-order time step is 0.1% fast. */
  private static final double MOST_PHASE = 0.155;

  private final Grid grid;
  private final Sampling time;
  private final Resources resources;
  private final float[][] velocity;
  private double slowest = Double.MAX_VALUE;
  private double fastest;

  /**
   * Sets up modelling.
   *
   * @param model the velocity; halve it for exploding reflectors
   * @param grid the 2-D grid of the differences, with ascending axes
   * @param time when the receivers record, from zero
   */
  public TwoWay(Model model, Grid grid, Sampling time, Resources resources) {
    if (grid.y().n() > 1
        || grid.z().step() < 0
        || grid.x().step() < 0
        || time.first() != 0
        || time.step() < 0) {
      throw new IllegalArgumentException(
          "two-way modelling needs a 2-D grid with ascending axes, and times from zero");
    }
    this.grid = grid;
    this.time = time;
    this.resources = resources;
    velocity = new float[grid.x().n()][grid.z().n()];
    Reciprocal slowness = model.reciprocal(grid.x(), Sampling.POINT);
    float[] row = new float[velocity.length];
    for (int iz = 0; iz < grid.z().n(); iz++) {
      slowness.at(grid.z().at(iz), row);
      for (int ix = 0; ix < row.length; ix++) {
        velocity[ix][iz] = 1 / row[ix];
        slowest = Math.min(slowest, velocity[ix][iz]);
        fastest = Math.max(fastest, velocity[ix][iz]);
      }
    }
  }

  /** About how much memory one call needs. */
  public static long bytes(Grid grid) {
    return 7L * Float.BYTES * (grid.z().n() + 100L) * (grid.x().n() + 80L);
  }

  /** The traces of a point source, {@code [receiver][time]}. */
  public float[][] shot(Spread spread, Wavelet wavelet) {
    double frequency = wavelet.band(1e-2, Double.MAX_VALUE).high();
    checkDispersion(slowest / frequency);
    int substeps = substeps(frequency);
    double dt = time.step() / substeps;
    StaggeredGrid waves =
        new StaggeredGrid(
            resources.kernels(), velocity, grid.z().step(), grid.x().step(), dt, fastest);
    Probe source = probe(spread.source());
    int early = (int) Math.ceil(Math.max(0, -wavelet.time().first()) / dt);
    // The first-order equations take the integral of the wavelet.
    double[] integral = {0};
    return record(
        waves,
        spread.receivers(),
        early,
        substeps,
        step -> {
          integral[0] += dt * wavelet.at(step * dt);
          source.each(
              (ix, iz, weight) -> {
                float v =
                    velocity[Math.max(0, Math.min(velocity.length - 1, ix))][
                        Math.max(0, Math.min(grid.z().n() - 1, iz))];
                waves.add(
                    ix,
                    iz,
                    (float)
                        (weight * v * v * dt * integral[0] / (grid.x().step() * grid.z().step())));
              });
        });
  }

  /**
   * The traces of reflectors that all explode at time zero. A reflector of strength 1 sends a wave
   * of height 1 up, and another down.
   *
   * @param reflectivity {@code [x][z]} on the grid, smooth enough for the grid to carry it
   */
  public float[][] explode(float[][] reflectivity, List<Position> receivers) {
    double[] power = PowerSpectrum.of(Volume.of(reflectivity), resources.kernels());
    double dz = grid.z().step();
    double wavenumber = Band.holding(power, 0.5 / (dz * (power.length - 1)), 0.5 / dz, 1e-2).high();
    checkDispersion(1 / wavenumber);
    int substeps = substeps(wavenumber * (slowest + fastest) / 2);
    StaggeredGrid waves =
        new StaggeredGrid(
            resources.kernels(), velocity, dz, grid.x().step(), time.step() / substeps, fastest);
    for (int ix = 0; ix < velocity.length; ix++) {
      for (int iz = 0; iz < grid.z().n(); iz++) {
        waves.add(ix, iz, 2 * reflectivity[ix][iz]);
      }
    }
    waves.startAtRest();
    return record(waves, receivers, 0, substeps, step -> {});
  }

  private int substeps(double frequency) {
    double stable = 0.9 * StaggeredGrid.stableStep(grid.z().step(), grid.x().step(), fastest);
    double substeps =
        Math.ceil(time.step() / Math.min(stable, MOST_PHASE / (2 * Math.PI * frequency)));
    if (substeps * time.n() > 1e8) {
      throw new IllegalArgumentException(
          "stability would take "
              + Math.round(substeps)
              + " steps for each time sample; check dt and the units");
    }
    return (int) substeps;
  }

  private void checkDispersion(double wavelength) {
    double points = wavelength / Math.max(grid.z().step(), grid.x().step());
    if (points < LEAST_POINTS) {
      resources
          .listener()
          .warn(
              "grid dispersion: the shortest wavelength has "
                  + Math.round(10 * points) / 10.0
                  + " points, and needs "
                  + LEAST_POINTS
                  + "; refine the grid or lower the frequency");
    }
  }

  private float[][] record(
      StaggeredGrid waves, List<Position> receivers, int early, int substeps, IntConsumer force) {
    List<Probe> probes = new ArrayList<>();
    for (Position receiver : receivers) {
      double ix = grid.x().index(receiver.x());
      boolean inside = ix >= 0 && ix <= grid.x().n() - 1;
      probes.add(inside ? probe(receiver) : new Probe(new Sinc(0, new float[0]), Sinc.at(0)));
      if (!inside) {
        resources.listener().warn("receivers beyond the sides of the model record zeros");
      }
    }
    float[][] traces = new float[probes.size()][time.n()];
    for (int step = -early; step <= (time.n() - 1) * substeps; step++) {
      if (step >= 0 && step % substeps == 0) {
        for (int r = 0; r < traces.length; r++) {
          traces[r][step / substeps] = probes.get(r).read(waves);
        }
        resources.listener().advance(1.0 / time.n());
      }
      waves.step();
      force.accept(step);
    }
    return traces;
  }

  private Probe probe(Position position) {
    double ix = grid.x().index(position.x()), iz = grid.z().index(position.z());
    if (ix < 0 || ix > grid.x().n() - 1 || iz < 0 || iz > grid.z().n() - 1) {
      throw new IllegalArgumentException(
          "a source or receiver at x="
              + position.x()
              + ", z="
              + position.z()
              + " is outside the velocity model");
    }
    return new Probe(Sinc.at(ix), Sinc.at(iz));
  }

  private interface Tap {
    void at(int ix, int iz, float weight);
  }

  /** A point on or off the grid. */
  private record Probe(Sinc x, Sinc z) {
    void each(Tap tap) {
      for (int i = 0; i < x.weights().length; i++) {
        for (int j = 0; j < z.weights().length; j++) {
          tap.at(x.first() + i, z.first() + j, x.weights()[i] * z.weights()[j]);
        }
      }
    }

    float read(StaggeredGrid waves) {
      float[] sum = {0};
      each((ix, iz, weight) -> sum[0] += weight * waves.pressure(ix, iz));
      return sum[0];
    }
  }
}
