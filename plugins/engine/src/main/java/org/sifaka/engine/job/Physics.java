package org.sifaka.engine.job;

import java.io.Serializable;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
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
  /** The gain, at the top of the band, from which an operator is reported. */
  private static final double MARKED_GAIN = 2;

  /** With the local velocity for amplitudes. */
  public Physics(Method method, AmplitudeRule rule) {
    this(method, rule, AmplitudeVelocity.LOCAL);
  }

  /** Resamples the earth as the method needs it, and warns if that loses anything. */
  public Medium medium(Earth earth, Levels levels, Sampling x, Sampling y, Resources resources) {
    Medium medium =
        new Medium(earth, levels, x, y, method.averagesLaterally(), resources.storage());
    if (medium.lostVariation()) {
      resources
          .listener()
          .warn(
              "the velocity varies laterally, so each depth is averaged in slowness; FFD and PSPI"
                  + " follow lateral variation");
    }
    return medium;
  }

  /** Warns if the method could amplify waves markedly in this medium and band. */
  public void checkGain(Medium medium, Band band, Listener listener) {
    double gain = method.worstGain(medium, band.high());
    if (gain > MARKED_GAIN) {
      listener.warn(
          "this operator can amplify some waves "
              + (gain < 1e6 ? Math.round(gain) + "-fold" : "a millionfold or more")
              + " in this model at frequency "
              + Math.round(band.high())
              + "; pade=passive never amplifies");
    }
  }
}
