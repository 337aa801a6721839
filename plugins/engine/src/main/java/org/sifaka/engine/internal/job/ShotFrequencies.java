package org.sifaka.engine.internal.job;

import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.kernel.Fft;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Wavelet;

/**
 * The frequencies of shots. The source's wavefield is strong and starts before time zero, so it
 * would correlate with the end of the record where that wraps round. The period leaves a gap for it
 * to die.
 */
final class ShotFrequencies {
  /** The gap, in cycles of the wavelet's highest frequency, over which band-limited events ring. */
  private static final double CYCLES = 13.5;

  /** And as a share of the record, for the long tails of the source's taper in angle. */
  private static final double SHARE = 0.02;

  private ShotFrequencies() {}

  /** For a record whose waves take a time to go straight down and up again. */
  static Frequencies of(Sampling time, Band band, Wavelet wavelet, double travel) {
    double dt = time.step(), highest = Math.min(band.high(), wavelet.band(1e-3, 0.5 / dt).high());
    double record = time.max() + dt - Math.min(0, time.first());
    double gap = Math.min(4 * record, CYCLES / highest + lead(wavelet)) + SHARE * record;
    Frequencies plain = Frequencies.of(time, band, travel);
    int period = Math.max(plain.period(), Fft.shortest((int) Math.ceil((record + gap) / dt)));
    // A wave loses as much in one period, however long that is.
    return new Frequencies(time, period, band, plain.damping() * plain.period() / period);
  }

  /** How long before time zero a wavelet reaches a thousandth of its height. */
  private static double lead(Wavelet wavelet) {
    float height = 0;
    for (float sample : wavelet.samples()) {
      height = Math.max(height, Math.abs(sample));
    }
    int first = 0;
    while (Math.abs(wavelet.samples()[first]) < 1e-3 * height) {
      first++;
    }
    return Math.max(0, -wavelet.time().at(first));
  }
}
