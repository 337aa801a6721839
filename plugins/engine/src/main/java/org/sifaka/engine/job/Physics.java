package org.sifaka.engine.job;

import java.io.Serializable;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.step.Method;

/**
 * How waves are continued.
 *
 * @param method the depth step
 * @param rule the amplitude rule
 * @param velocity the velocity that the rule uses
 */
public record Physics(Method method, AmplitudeRule rule, AmplitudeVelocity velocity)
    implements Serializable {

  /** With the local velocity for amplitudes. */
  public Physics(Method method, AmplitudeRule rule) {
    this(method, rule, AmplitudeVelocity.LOCAL);
  }

  /** Resamples the earth as the method needs it, and warns if that loses anything. */
  public Medium medium(Earth earth, Levels levels, Sampling x, Sampling y, Resources resources) {
    return scheme().medium(earth, levels, x, y, resources);
  }

  /** Warns if the method could amplify waves markedly in this medium and band. */
  public void checkGain(Medium medium, Band band, Listener listener) {
    scheme().checkGain(medium, band, listener);
  }

  Scheme scheme() {
    return new Scheme(method, rule, velocity, false);
  }
}
