package org.sifaka.engine.internal.marine;

import java.io.Serializable;
import java.util.List;
import org.sifaka.engine.internal.acquisition.Mute;
import org.sifaka.engine.internal.acquisition.Signature;
import org.sifaka.engine.internal.acquisition.Submersion;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.shot.Spread;

/**
 * The scales of a marine job.
 *
 * @param slowness that of the water above its stations
 * @param period that of the wavelet's main frequency, within the band
 * @param delay the time of the middle of the wavelet
 */
public record Water(double slowness, double period, double delay) implements Serializable {
  /** For a job with some shots. */
  public static Water of(ShotJob job, List<Spread> spreads) {
    return new Water(
        spreads.stream()
            .map(Spread::source)
            .filter(at -> at.z() > 0)
            .mapToDouble(at -> Submersion.verticalTime(job.water(), at) / at.z())
            .average()
            .orElseThrow(),
        2 * Math.PI / job.signature().mainFrequency(),
        Signature.centre(job.wavelet()));
  }

  /** The main wavelength. */
  public double wavelength() {
    return period / slowness;
  }

  /** The mute of what has left the source at more than some angle from the vertical. */
  public Mute beyond(double degrees) {
    return new Mute(
        slowness / Math.sin(Math.toRadians(degrees)), delay - 0.3 * period, 1.8 * period, false);
  }
}
