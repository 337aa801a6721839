package org.sifaka.engine.internal.acquisition;

import java.io.Serializable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.spectrum.Wavelet;

/**
 * Removes what arrives before a straight line from the source, as the direct wave does.
 *
 * @param slowness that of the line
 * @param start how long after it the taper begins
 * @param taper the taper's length
 * @param mirrored whether the line goes by way of a free surface, as the last of the ghosts does
 */
public record Mute(double slowness, double start, double taper, boolean mirrored)
    implements Serializable {

  /** For the direct wave of some speed, with the main pulse of its wavelet. */
  public static Mute ofDirectWave(double speed, Wavelet wavelet, boolean mirrored) {
    return new Mute(1 / speed, Signature.end(wavelet), Signature.period(wavelet) / 2, mirrored);
  }

  /** Mutes a shot's traces in place. In 2-D, y counts for nothing. */
  public void apply(Shot shot, Sampling time, boolean cube) {
    Position source = shot.spread().source();
    float[] trace = new float[time.n()];
    for (int r = 0; r < shot.traces().planes(); r++) {
      Position at = shot.spread().receivers().get(r);
      double x = at.x() - source.x(),
          y = cube ? at.y() - source.y() : 0,
          z = mirrored ? at.z() + source.z() : at.z() - source.z(),
          first = slowness * Math.sqrt(x * x + y * y + z * z) + start;
      shot.traces().read(r, 0, trace, 0, trace.length);
      for (int i = 0; i < trace.length && time.at(i) < first + taper; i++) {
        trace[i] =
            time.at(i) <= first ? 0 : trace[i] * (float) Taper.ramp((time.at(i) - first) / taper);
      }
      shot.traces().write(r, 0, trace, 0, trace.length);
    }
  }
}
