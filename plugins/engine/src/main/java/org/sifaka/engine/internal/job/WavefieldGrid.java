package org.sifaka.engine.internal.job;

import java.util.List;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.wave.Plane;

/** The grid that shots need for their band, whatever the grids of the model and the image. */
final class WavefieldGrid {
  /** The share of the wavelet's energy that may be at frequencies too high for the grid. */
  private static final double TAIL = 0.01;

  /** The sine of the steepest waves that a source sends in full. */
  private static final double STEEPEST = 0.9;

  private final double usable;
  private final double wanted;

  /** The spacings for a wavelet in a band, in the slowest of some velocity models. */
  WavefieldGrid(List<Model> velocities, Sampling depths, Wavelet wavelet, Band band) {
    double frequency = Math.min(band.high(), wavelet.band(TAIL, band.end()).high()), slowness = 0;
    for (Model velocity : velocities) {
      slowness = Math.max(slowness, slowest(velocity, depths, frequency));
    }
    usable = 1 / (2 * STEEPEST * frequency * slowness);
    wanted = 0.6 * usable;
  }

  /**
   * The greatest mean slowness of any layer one wavelength thick. What is thinner or narrower, such
   * as weathering, carries no wavenumbers that could reach a reflector.
   */
  private static double slowest(Model velocity, Sampling depths, double frequency) {
    Sampling z = velocity.grid().z();
    float[] plane = new float[velocity.grid().traces()];
    double[] means = new double[z.n()];
    for (int row = 0; row < means.length; row++) {
      velocity.values().read(row, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i += 1 + plane.length / 64) {
        means[row] += 1 / (plane[i] * velocity.scale());
      }
      means[row] /= 1 + (plane.length - 1) / (1 + plane.length / 64);
    }
    double most = 0;
    for (int top = 0; top < means.length && (top == 0 || z.at(top) <= depths.max()); top++) {
      double sum = means[top];
      int count = 1;
      for (; top + count < means.length && sum * z.spacing() * frequency < 1; count++) {
        sum += means[top + count];
      }
      most = Math.max(most, sum / count);
    }
    return most;
  }

  /** The longest step for an axis of the image: its own if that will do, else a fine enough one. */
  double step(Sampling image) {
    return image.spacing() <= usable ? image.spacing() : wanted;
  }

  /** The step below which a model's rows are not worth a level each. */
  double finest() {
    return usable / 4;
  }

  /** A lateral axis of the image, with its cells divided as finely as is needed. */
  Sampling refine(Sampling image) {
    double parts = image.n() == 1 ? 1 : Math.ceil(image.spacing() / step(image) - 1e-6);
    if ((image.n() - 1) * parts >= Plane.MOST / 2) {
      throw new IllegalArgumentException(
          "the band needs cells "
              + Math.round(parts)
              + " times smaller than the image's, which is too many; check the units, or lower"
              + " fmax=");
    }
    return new Sampling((int) ((image.n() - 1) * parts) + 1, image.first(), image.step() / parts);
  }
}
