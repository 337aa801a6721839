package org.sifaka.engine.twoway;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Anisotropy;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Reciprocal;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Sinc;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.AnisotropyPlanes;
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.engine.internal.message.Remedy;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.PowerSpectrum;
import org.sifaka.engine.spectrum.Wavelet;

/**
 * Synthetic data from the full acoustic wave equation, with absorbing borders on all sides:
 *
 * <pre>p_tt / v^2 - Laplacian p = w(t) delta(x - source)</pre>
 *
 * Isotropic 2-D models use finite differences. 3-D models, and the pure qP waves of anisotropic 2-D
 * ones, use Fourier transforms. One call uses one thread; any number may run at once.
 */
public final class TwoWay {
  /** Points per wavelength at which the eighth-order difference is 0.3% slow. */
  private static final double LEAST_POINTS = 3.8;

  /** Transforms are exact to Nyquist, but a point off the grid is spread well only to here. */
  private static final double LEAST_SPECTRAL_POINTS = 2.8;

  /** w dt at which the second-order time step is 0.1% fast. */
  private static final double MOST_PHASE = 0.155;

  private final Grid grid;
  private final Sampling time;
  private final Resources resources;
  private final float[][] velocity;
  private final Thomsen @Nullable [][] kinds;
  private double slowest = Double.MAX_VALUE;
  private double fastest;
  private boolean matched;

  /**
   * Sets up modelling in isotropic rock.
   *
   * @param model the velocity; halve it for exploding reflectors
   * @param grid the grid of the wavefield, with ascending axes
   * @param time when the receivers record, from zero
   */
  public TwoWay(Model model, Grid grid, Sampling time, Resources resources) {
    this(grid, time, new Earth(model), resources);
  }

  private TwoWay(Grid grid, Sampling time, Earth earth, Resources resources) {
    if (grid.z().step() < 0
        || grid.x().step() < 0
        || grid.y().step() < 0
        || time.first() != 0
        || time.step() < 0) {
      throw new IllegalArgumentException(
          "two-way modelling needs a grid with ascending axes, and times from zero");
    }
    Anisotropy anisotropy = earth.anisotropy();
    if (earth.absorption() != null || (anisotropy != null && grid.y().n() > 1)) {
      throw Remedy.BORN_MODELLING.refusal("two-way modelling has no Q, and anisotropy only in 2-D");
    }
    this.grid = grid;
    this.time = time;
    this.resources = resources;
    velocity = new float[grid.traces()][grid.z().n()];
    kinds =
        anisotropy == null
            ? null
            : kinds(new AnisotropyPlanes(anisotropy, grid.x(), grid.y(), false));
    Reciprocal slowness = earth.velocity().reciprocal(grid.x(), grid.y());
    float[] row = new float[velocity.length];
    for (int iz = 0; iz < grid.z().n(); iz++) {
      slowness.at(grid.z().at(iz), row);
      for (int i = 0; i < row.length; i++) {
        velocity[i][iz] = 1 / row[i];
        slowest = Math.min(slowest, velocity[i][iz]);
        fastest =
            Math.max(fastest, velocity[i][iz] * (kinds == null ? 1 : kinds[i][iz].greatestSpeed()));
      }
    }
  }

  /** The same in an earth that may be anisotropic. */
  public static TwoWay in(Earth earth, Grid grid, Sampling time, Resources resources) {
    return new TwoWay(grid, time, earth, resources);
  }

  /**
   * Gives the rock a constant impedance, before any modelling, so that a wave at normal incidence
   * crosses every contrast without reflection or loss. Amplitudes otherwise stay those of constant
   * density.
   */
  public TwoWay withoutReflections() {
    matched = true;
    return this;
  }

  private Thomsen[][] kinds(AnisotropyPlanes planes) {
    Thomsen[][] found = new Thomsen[velocity.length][velocity[0].length];
    Map<List<Float>, Thomsen> known = new HashMap<>();
    for (int iz = 0; iz < found[0].length; iz++) {
      float[][] values = planes.at(grid.z().at(iz));
      for (int i = 0; i < found.length; i++) {
        found[i][iz] =
            known.computeIfAbsent(
                List.of(values[0][i], values[1][i], values[2][i], values[3][i]),
                four -> new Thomsen(four.get(0), four.get(1), four.get(2), four.get(3)));
      }
    }
    return found;
  }

  /**
   * About how much memory one call needs in isotropic rock. Anisotropy takes four times as much.
   */
  public static long bytes(Grid grid) {
    return grid.y().n() == 1
        ? 7L * Float.BYTES * (grid.z().n() + 100L) * (grid.x().n() + 80L)
        : 8L * Float.BYTES * (grid.z().n() + 50L) * (grid.x().n() + 50L) * (grid.y().n() + 50L);
  }

  private boolean isSpectral() {
    return kinds != null || grid.y().n() > 1;
  }

  private Field field(double dt) {
    Field field =
        isSpectral()
            ? new SpectralGrid(resources.kernels(), grid, velocity, kinds, dt, fastest, matched)
            : new StaggeredGrid(
                resources.kernels(),
                velocity,
                grid.z().step(),
                grid.x().step(),
                dt,
                fastest,
                matched);
    return matched ? new ScaledField(field, grid, velocity) : field;
  }

  /** The traces of a point source, {@code [receiver][time]}. */
  public float[][] shot(Spread spread, Wavelet wavelet) {
    double frequency = wavelet.band(1e-2, Double.MAX_VALUE).high();
    checkDispersion(slowest / frequency);
    int substeps = substeps(frequency);
    double dt = time.step() / substeps,
        cell = grid.x().step() * grid.z().step() * (grid.y().n() > 1 ? grid.y().step() : 1);
    Field waves = field(dt);
    Probe source = probe(spread.source());
    int early = (int) Math.ceil(Math.max(0, -wavelet.time().first()) / dt);
    // The first-order equations of the staggered grid take the integral of the wavelet.
    double[] force = {0};
    return record(
        waves,
        spread.receivers(),
        early,
        substeps,
        step -> {
          force[0] = (isSpectral() ? 0 : force[0]) + dt * wavelet.at(step * dt);
          source.each(
              (ix, iy, iz, weight) -> {
                float v = at(velocity, grid, ix, iy, iz);
                waves.add(ix, iy, iz, (float) (weight * v * v * dt * force[0] / cell));
              });
        });
  }

  /** The velocity at a sample, which may lie just outside the model. */
  static float at(float[][] velocity, Grid grid, int ix, int iy, int iz) {
    return velocity[inside(iy, grid.y()) * grid.x().n() + inside(ix, grid.x())][
        inside(iz, grid.z())];
  }

  private static int inside(int index, Sampling axis) {
    return Math.max(0, Math.min(axis.n() - 1, index));
  }

  /**
   * The traces of reflectors that all explode at time zero. A reflector of strength 1 sends a wave
   * of height 1 up, and another down.
   *
   * @param reflectivity {@code [position][z]} on the grid, smooth enough for the grid to carry it
   */
  public float[][] explode(float[][] reflectivity, List<Position> receivers) {
    double[] power = PowerSpectrum.of(Volume.of(reflectivity), resources.kernels());
    double dz = grid.z().step();
    double wavenumber = Band.holding(power, 0.5 / (dz * (power.length - 1)), 0.5 / dz, 1e-2).high();
    checkDispersion(1 / wavenumber);
    int substeps = substeps(wavenumber * (slowest + fastest) / 2);
    Field waves = field(time.step() / substeps);
    for (int i = 0; i < velocity.length; i++) {
      for (int iz = 0; iz < grid.z().n(); iz++) {
        waves.add(i % grid.x().n(), i / grid.x().n(), iz, 2 * reflectivity[i][iz]);
      }
    }
    waves.startAtRest();
    return record(waves, receivers, 0, substeps, step -> {});
  }

  private int substeps(double frequency) {
    double dz = grid.z().step(), dx = grid.x().step();
    double nyquist =
        Math.PI
            * Math.sqrt(
                1 / (dz * dz)
                    + 1 / (dx * dx)
                    + (grid.y().n() > 1 ? Math.pow(grid.y().step(), -2) : 0));
    double stable =
        0.9 * (isSpectral() ? 2 / (fastest * nyquist) : StaggeredGrid.stableStep(dz, dx, fastest));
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
    double
        points =
            wavelength
                / Math.max(
                    Math.max(grid.z().step(), grid.x().step()),
                    grid.y().n() > 1 ? grid.y().step() : 0),
        least = isSpectral() ? LEAST_SPECTRAL_POINTS : LEAST_POINTS;
    if (points < least) {
      resources
          .listener()
          .warn(
              "grid dispersion: the shortest wavelength has "
                  + Math.round(10 * points) / 10.0
                  + " points, and needs "
                  + least
                  + "; refine the grid or lower the frequency");
    }
  }

  private float[][] record(
      Field waves, List<Position> receivers, int early, int substeps, IntConsumer force) {
    List<Probe> probes = new ArrayList<>();
    for (Position receiver : receivers) {
      boolean inside =
          holds(grid.x(), receiver.x()) && (grid.y().n() == 1 || holds(grid.y(), receiver.y()));
      probes.add(
          inside ? probe(receiver) : new Probe(new Sinc(0, new float[0]), Sinc.at(0), Sinc.at(0)));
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

  private static boolean holds(Sampling axis, double coordinate) {
    return axis.index(coordinate) >= 0 && axis.index(coordinate) <= axis.n() - 1;
  }

  private Probe probe(Position at) {
    boolean cube = grid.y().n() > 1;
    if (!holds(grid.x(), at.x())
        || !holds(grid.z(), at.z())
        || (cube && !holds(grid.y(), at.y()))) {
      throw new IllegalArgumentException(
          "a source or receiver at x = "
              + at.x()
              + (cube ? ", y = " + at.y() : "")
              + ", z = "
              + at.z()
              + " is outside the velocity model");
    }
    return new Probe(
        Sinc.at(grid.x().index(at.x())),
        Sinc.at(cube ? grid.y().index(at.y()) : 0),
        Sinc.at(grid.z().index(at.z())));
  }

  private interface Tap {
    void at(int ix, int iy, int iz, float weight);
  }

  /** A point on or off the grid. */
  private record Probe(Sinc x, Sinc y, Sinc z) {
    void each(Tap tap) {
      for (int k = 0; k < y.weights().length; k++) {
        for (int i = 0; i < x.weights().length; i++) {
          for (int j = 0; j < z.weights().length; j++) {
            tap.at(
                x.first() + i,
                y.first() + k,
                z.first() + j,
                x.weights()[i] * y.weights()[k] * z.weights()[j]);
          }
        }
      }
    }

    float read(Field waves) {
      float[] sum = {0};
      each((ix, iy, iz, weight) -> sum[0] += weight * waves.pressure(ix, iy, iz));
      return sum[0];
    }
  }
}
