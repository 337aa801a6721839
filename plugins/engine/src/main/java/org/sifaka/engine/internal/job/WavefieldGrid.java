package org.sifaka.engine.internal.job;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.internal.Samplings;
import org.sifaka.engine.internal.acquisition.Aperture;
import org.sifaka.engine.internal.message.Remedy;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.wave.Plane;

/** The grid that shots need for their band, whatever the grids of the model and the image. */
final class WavefieldGrid {
  /** The share of the wavelet's energy that may be at frequencies too high for the grid. */
  private static final double TAIL = 0.01;

  /** The sine of the steepest waves that a source sends in full. */
  private static final double STEEPEST = 0.9;

  /** The sine to which the slowest column is sampled, where the others are faster: 53 degrees. */
  private static final double LOCALLY = 0.8;

  /** The floats of a model that are turned into columns at once. */
  private static final int BATCH = 1 << 18;

  private final double usable;
  private final double wanted;

  /**
   * The grid on which the wavefields of an image are continued. Its depths are those of the levels.
   */
  static Grid of(List<Earth> earths, Grid grid, ShotSettings settings) {
    Sampling z = grid.z();
    Extent shots = settings.extent();
    if (z.step() < 0 || settings.time().step() < 0 || grid.x().n() < 2) {
      throw new IllegalArgumentException(
          "shots need ascending depth and time, and a grid with a lateral axis");
    }
    List<Model> velocities = new ArrayList<>();
    List<Sampling> alongX = new ArrayList<>(), alongY = new ArrayList<>();
    double finest = Double.MAX_VALUE;
    for (Earth earth : earths) {
      velocities.add(earth.velocity());
      for (Model model : Samplings.models(earth)) {
        alongX.add(model.grid().x());
        alongY.add(model.grid().y());
      }
      finest = Math.min(finest, Samplings.finestStep(earth));
    }
    WavefieldGrid needed = new WavefieldGrid(velocities, z, settings.wavelet(), settings.band());
    // Every row of the model is stepped through, unless it is far finer than the waves can tell.
    double longest = Math.min(needed.step(z), Math.max(finest, needed.finest()));
    double step = z.step() / Math.max(1, Math.ceil(z.step() / longest - 0.01));
    double above = -Math.min(0, Math.floor(new Sampling(1, z.first(), step).index(settings.top())));
    int count =
        (int) Math.min(Integer.MAX_VALUE, above + Math.rint((z.max() - z.first()) / step) + 1);
    return new Grid(
        new Sampling(count, z.first() - above * step, step),
        needed.refine(
            overRock(grid.x(), alongX, reach(shots == null ? null : shots.x(), z, settings))),
        needed.refine(
            overRock(grid.y(), alongY, reach(shots == null ? null : shots.y(), z, settings))));
  }

  /** A bound on the windows of shots that lie in some range, or anywhere. */
  private static Range reach(@Nullable Range shots, Sampling z, ShotSettings settings) {
    if (shots == null) {
      return new Range(-Float.MAX_VALUE, Float.MAX_VALUE);
    }
    double aperture =
        Double.isNaN(settings.aperture())
            ? z.max() - Math.min(z.min(), settings.top())
            : settings.aperture();
    double more = 1.5 * aperture + shots.length() / 4;
    return new Range(shots.min() - more, shots.max() + more);
  }

  /** The spacings for a wavelet in a band, in the slowest of some velocity models. */
  private WavefieldGrid(List<Model> velocities, Sampling depths, Wavelet wavelet, Band band) {
    double frequency = Math.min(band.high(), wavelet.band(TAIL, band.end()).high()), slowness = 0;
    for (Model velocity : velocities) {
      slowness = Math.max(slowness, slowest(velocity, depths, frequency));
    }
    usable = 1 / (2 * STEEPEST * frequency * slowness);
    wanted = 0.6 * usable;
  }

  /**
   * The slowness that the grid must carry: the greatest mean of any layer one wavelength thick.
   * What is thinner, such as weathering, carries no wavenumbers that could reach a reflector.
   */
  private static double slowest(Model velocity, Sampling depths, double frequency) {
    Sampling z = velocity.grid().z();
    int traces = velocity.grid().traces(),
        stride = 1 + traces / 64,
        batch = Math.max(1, BATCH / z.n());
    double[] means = new double[z.n()], column = means.clone();
    double most = 0;
    for (int first = 0; first < traces; first += batch) {
      float[][] columns = velocity.values().readColumns(first, Math.min(batch, traces - first));
      for (int c = 0; c < columns.length; c++) {
        double greatest = 0;
        for (int row = 0; row < column.length; row++) {
          column[row] = 1 / (columns[c][row] * velocity.scale());
          greatest = column[row] > greatest ? column[row] : greatest;
          means[row] += (first + c) % stride == 0 ? column[row] / (1 + (traces - 1) / stride) : 0;
        }
        most = greatest > most ? Math.max(most, slowest(column, z, depths, frequency)) : most;
      }
    }
    return Math.max(slowest(means, z, depths, frequency), most * LOCALLY / STEEPEST);
  }

  private static double slowest(double[] column, Sampling z, Sampling depths, double frequency) {
    double most = 0, sum = 0;
    for (int top = 0, end = 0;
        top < column.length && (top == 0 || z.at(top) <= depths.max());
        sum -= column[top++]) {
      while (end < column.length && (end == top || sum * z.spacing() * frequency < 1)) {
        sum += column[end++];
      }
      most = Math.max(most, sum / (end - top));
    }
    return most;
  }

  /** The longest step for an axis of the image: its own if that will do, else a fine enough one. */
  private double step(Sampling image) {
    return image.spacing() <= usable ? image.spacing() : wanted;
  }

  /** The step below which a model's rows are not worth a level each. */
  private double finest() {
    return usable / 4;
  }

  /** A lateral axis of the image, with its cells divided as finely as is needed. */
  private Sampling refine(Sampling image) {
    double parts = image.n() == 1 ? 1 : Math.ceil(image.spacing() / step(image) - 1e-6);
    if ((image.n() - 1) * parts >= Plane.MOST / 2) {
      throw Remedy.LOWER_BAND.refusal(
          "the band needs cells "
              + Math.round(parts)
              + " times smaller than the image's, which is too many");
    }
    return new Sampling((int) ((image.n() - 1) * parts) + 1, image.first(), image.step() / parts);
  }

  /**
   * A lateral axis of the image, lengthened over the rock beside it. The waves of a shot pass
   * through that rock, however little of the image is wanted.
   *
   * @param models the same axis of each model, the velocity's first
   * @param reach what the shots' windows can cover
   */
  private static Sampling overRock(Sampling image, List<Sampling> models, Range reach) {
    for (Sampling model : models) {
      if (model.n() > 1 && image.n() > 1) {
        Sampling rock = Samplings.lengthened(image, model.range());
        // Whole roundings are cut off, which leaves every window where it would have been.
        double a = rock.index(reach.min()),
            b = rock.index(reach.max()),
            start = rock.index(image.first());
        double first =
            Math.max(
                0,
                Aperture.ROUNDING
                    * Math.floor(
                        Math.min(start, Math.min(a, b) - 2 * Aperture.ROUNDING)
                            / Aperture.ROUNDING));
        double last =
            Math.min(
                rock.n() - 1,
                Math.max(start + image.n() - 1, Math.ceil(Math.max(a, b)) + 2 * Aperture.ROUNDING));
        return new Sampling(
            (int) Math.rint(last - first) + 1, rock.first() + first * rock.step(), rock.step());
      }
    }
    return image;
  }
}
