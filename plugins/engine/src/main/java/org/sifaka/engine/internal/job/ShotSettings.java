package org.sifaka.engine.internal.job;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Wavelet;

/**
 * What is known of a survey before its shots are read.
 *
 * @param time the data's time axis
 * @param wavelet the source's signature, which sets the band where the limits leave it open
 * @param limits the band
 * @param aperture how far past its source and receivers a shot is imaged, at least; NaN to choose
 * @param top the least depth of any source or receiver
 * @param extent the box of the sources and receivers, if it is known, which spares distant rock
 * @param ground gives the depth of the ground on a lateral grid, if it is known
 */
public record ShotSettings(
    Sampling time,
    Wavelet wavelet,
    BandLimits limits,
    double aperture,
    double top,
    @Nullable Extent extent,
    @Nullable BiFunction<Sampling, Sampling, float[]> ground) {
  /** The share of the wavelet's energy that an automatic band leaves to its taper. */
  private static final double TAIL = 1e-3;

  /** The band. It never depends on the data, so images add over any split of the shots. */
  Band band() {
    return band(time, wavelet, limits);
  }

  static Band band(Sampling time, Wavelet wavelet, BandLimits limits) {
    return limits.within(wavelet.band(TAIL, 0.5 / time.step()), time.step());
  }
}
