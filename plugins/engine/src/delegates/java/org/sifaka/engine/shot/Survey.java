package org.sifaka.engine.shot;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.internal.acquisition.Aperture;
import org.sifaka.engine.internal.acquisition.Recording;
import org.sifaka.engine.internal.job.Discretisation;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.job.ShotSettings;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.engine.wave.Plane;

/**
 * What all the shots of a job share.
 *
 * @param physics how waves are continued
 * @param medium what they go through, on the wavefields' grid, which may divide the image's cells
 *     and reach past them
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
    ShotJob job =
        ShotJob.of(
            scheme(physics),
            List.of(earth),
            grid,
            new ShotSettings(
                settings.time,
                settings.wavelet,
                settings.limits,
                settings.aperture,
                settings.top,
                null,
                null),
            resources);
    return new Survey(
        physics, job.down(), grid, job.frequencies(), settings.wavelet, settings.aperture);
  }

  private static Scheme scheme(Physics physics) {
    return new Scheme(physics.method(), physics.rule(), physics.velocity(), false);
  }

  ShotJob job(boolean physical) {
    return new ShotJob(
        scheme(physics),
        List.of(medium),
        new Discretisation(List.of(medium), frequencies, null),
        grid,
        wavelet,
        aperture,
        physical,
        Recording.PLAIN);
  }

  /** The window of a spread, or null if it cannot touch the image. */
  public @Nullable Window window(Spread spread) {
    return Aperture.window(
        spread, medium.x(), medium.y(), Plane.leastMargin(medium.y().n() > 1), grid, aperture);
  }

  @Override
  public void close() {
    medium.close();
  }
}
