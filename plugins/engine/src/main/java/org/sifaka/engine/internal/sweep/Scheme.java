package org.sifaka.engine.internal.sweep;

import java.io.Serializable;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.amplitude.internal.ObliquityFit;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.internal.RockKinds;
import org.sifaka.engine.internal.message.Remedy;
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
 * @param exact whether waves stay on the full grid, where {@link Coarsening} would allow a coarser
 *     one
 */
public record Scheme(Method method, AmplitudeRule rule, AmplitudeVelocity velocity, boolean exact)
    implements Serializable {
  /** The gain, at the top of the band, from which an operator is reported. */
  private static final double MARKED_GAIN = 2;

  /** The error of an amplitude rule from which a medium is refused. */
  private static final double AMPLITUDE_TOLERANCE = 0.03;

  /** Resamples the earth as the method needs it, and warns if that loses anything. */
  public Medium medium(Earth earth, Levels levels, Sampling x, Sampling y, Resources resources) {
    Medium medium =
        new Medium(earth, levels, x, y, method.averagesLaterally(), resources.storage());
    RockKinds kinds = medium.rockKinds();
    if (kinds != null) {
      checkAnisotropy(kinds, medium);
    }
    if (medium.lostVariation()) {
      resources
          .listener()
          .warn(
              "the model varies laterally, so each depth is averaged, the velocity in slowness; FFD"
                  + " and PSPI follow lateral variation");
    }
    return medium;
  }

  private void checkAnisotropy(RockKinds kinds, Medium medium) {
    if (!method.followsAnisotropy()) {
      throw Remedy.ANISOTROPIC_METHOD.refusal("this method or operator is isotropic only");
    }
    if (velocity == AmplitudeVelocity.CASCADE && rule != AmplitudeRule.NONE) {
      throw Remedy.LOCAL_AMPLITUDE_VELOCITY.refusal("the cascaded wavenumber is isotropic only");
    }
    double error =
        rule == AmplitudeRule.NONE || velocity != AmplitudeVelocity.LOCAL
            ? 0
            : ObliquityFit.worstError(kinds, medium);
    if (error > AMPLITUDE_TOLERANCE) {
      throw Remedy.SIMPLER_AMPLITUDES.refusal(
          "true amplitudes would be "
              + Math.round(1000 * error) / 10.0
              + "% wrong within 40 degrees, where this tilted anelliptic rock varies laterally");
    }
  }

  /** Whether its amplitude rule acts at each contrast between levels of varying rock. */
  boolean seeksContrasts() {
    return rule == AmplitudeRule.CTL
        || (rule != AmplitudeRule.NONE && velocity == AmplitudeVelocity.CASCADE);
  }

  /** Warns if the method could amplify waves markedly in this medium and band. */
  public void checkGain(Medium medium, Band band, Listener listener) {
    double gain = method.worstGain(medium, band.high());
    if (gain > MARKED_GAIN) {
      listener.warn(
          Remedy.PASSIVE_OPERATOR.after(
              "this operator can amplify some waves "
                  + (gain < 1e6 ? Math.round(gain) + "-fold" : "a millionfold or more")
                  + " in this model at the top of the band",
              listener));
    }
  }
}
