package org.sifaka.engine.shot;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.internal.job.BornScattering;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Wavelet;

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
    return BornScattering.of(physics, List.of(earth), grid, settings, null, resources).survey();
  }

  /** The window of a spread, or null if it cannot touch the image. */
  public @Nullable Window window(Spread spread) {
    Window window = Window.of(spread, new Grid(grid.z(), medium.x(), medium.y()), aperture);
    return window == null
            || misses(window.x(), medium.x(), grid.x())
            || misses(window.y(), medium.y(), grid.y())
        ? null
        : window;
  }

  /** Whether a span lies wholly on the rock beside the image. */
  private static boolean misses(Window.Span span, Sampling rock, Sampling image) {
    double first = rock.index(image.first()), last = rock.index(image.at(image.n() - 1));
    return (first > 0 && span.first() + span.n() <= first)
        || (last < rock.n() - 1 && span.first() > last);
  }

  @Override
  public void close() {
    medium.close();
  }
}
