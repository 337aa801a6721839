package org.sifaka.engine.shot;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.pade.Complex;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Wavelet;

/**
 * What all the shots of a job share.
 *
 * @param physics how waves are continued
 * @param medium what they go through
 * @param grid the image's grid
 * @param frequencies the frequencies, with the data's time axis
 * @param wavelet the source's signature
 * @param aperture how far past its source and receivers a shot is imaged, at least; NaN to choose
 */
public record Survey(
    Physics physics,
    Medium medium,
    Grid grid,
    Frequencies frequencies,
    Wavelet wavelet,
    double aperture)
    implements Serializable, AutoCloseable {

  /** The share of the wavelet's energy that an automatic band leaves to its taper. */
  private static final double TAIL = 1e-3;

  /**
   * What a user chooses.
   *
   * @param time the data's time axis
   * @param wavelet the source's signature, which sets the band where the limits leave it open
   * @param limits the band
   * @param aperture how far past its source and receivers a shot is imaged, at least; NaN to choose
   * @param top the least depth of any source or receiver
   */
  public record Settings(
      Sampling time, Wavelet wavelet, BandLimits limits, double aperture, double top) {}

  /**
   * Sets up a job. The band never depends on the data, so images add over any split of the shots.
   */
  public static Survey of(
      Physics physics, Earth earth, Grid grid, Settings settings, Resources resources) {
    Sampling z = grid.z(), time = settings.time();
    if (z.step() < 0 || time.step() < 0 || grid.x().n() < 2) {
      throw new IllegalArgumentException(
          "shots need ascending depth and time, and a grid with a lateral axis");
    }
    double start = z.first() + z.step() * Math.min(0, Math.floor(z.index(settings.top())));
    Medium medium =
        physics.medium(earth, Levels.through(start, z, z.step()), grid.x(), grid.y(), resources);
    Wavelet wavelet = settings.wavelet();
    Band band = settings.limits().within(wavelet.band(TAIL, 0.5 / time.step()), time.step());
    physics.checkGain(medium, band, resources.listener());
    Frequencies frequencies = Frequencies.of(time, band, 2 * medium.verticalTime());
    return new Survey(physics, medium, grid, frequencies, wavelet, settings.aperture());
  }

  /** The window of a spread, or null if it cannot touch the image. */
  public @Nullable Window window(Spread spread) {
    return Window.of(spread, grid, aperture);
  }

  Points source(Spread spread, Window window) {
    return new Points(List.of(spread.source()), new float[] {1}, grid, window, medium.levels());
  }

  Points receivers(Spread spread, Window window) {
    return new Points(
        spread.receivers(), spread.coverage(grid.x(), grid.y()), grid, window, medium.levels());
  }

  /** Receivers that read the pressure itself: the weight undoes the dt of the time transform. */
  Points geophones(Spread spread, Window window) {
    float[] weights = new float[spread.receivers().size()];
    Arrays.fill(weights, (float) (1 / frequencies.time().step()));
    return new Points(spread.receivers(), weights, grid, window, medium.levels());
  }

  /**
   * The conjugate wavelet as one complex row. For illumination it is at real frequencies, and has
   * the root of the weights that the data otherwise brings.
   */
  float[] signature(Kernels kernels, int block, boolean forIllumination) {
    float[] row = kernels.allocate(2);
    for (int l = 0; l < kernels.lanes(); l++) {
      int j = block * kernels.lanes() + l;
      Complex value =
          wavelet.conjugateSpectrum(
              (frequencies.first() + j) * frequencies.step(),
              forIllumination ? 0 : frequencies.damping());
      double weight =
          forIllumination ? Math.sqrt(frequencies.weight(j) / frequencies.time().step()) : 1;
      row[Kernels.ORIGIN + l] = (float) (weight * value.re());
      row[Kernels.ORIGIN + kernels.lanes() + l] = (float) (weight * value.im());
    }
    return row;
  }

  @Override
  public void close() {
    medium.close();
  }
}
