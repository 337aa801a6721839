package org.sifaka.engine.job;

import java.io.Serializable;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.amplitude.internal.ObliquityFit;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.internal.RockKinds;
import org.sifaka.engine.kernel.internal.Rehearsal;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.step.Method;
import org.sifaka.engine.step.Pspi;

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

  /** The error of an amplitude rule from which a medium is refused. */
  private static final double AMPLITUDE_TOLERANCE = 0.03;

  /** With the local velocity for amplitudes. */
  public Physics(Method method, AmplitudeRule rule) {
    this(method, rule, AmplitudeVelocity.LOCAL);
  }

  /** Resamples the earth as the method needs it, and warns if that loses anything. */
  public Medium medium(Earth earth, Levels levels, Sampling x, Sampling y, Resources resources) {
    if (rule != AmplitudeRule.NONE || method instanceof Pspi || earth.absorption() != null) {
      Rehearsal.expect(Rehearsal.Need.MASKS);
    }
    if (y.n() > 1) {
      Rehearsal.expect(Rehearsal.Need.CUBES);
    }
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
      throw new IllegalArgumentException(
          "this method or operator is isotropic only; for anisotropic rock use sfcpffd with its"
              + " default pade=, sfsspspi, sfsplitstep or sfphaseshift");
    }
    if (velocity == AmplitudeVelocity.CASCADE && rule != AmplitudeRule.NONE) {
      throw new IllegalArgumentException(
          "ampvel=cascade is isotropic only; for anisotropic rock use ampvel=local");
    }
    double error =
        rule == AmplitudeRule.NONE || velocity != AmplitudeVelocity.LOCAL
            ? 0
            : ObliquityFit.worstError(kinds, medium);
    if (error > AMPLITUDE_TOLERANCE) {
      throw new IllegalArgumentException(
          "amp=wkbj and amp=ctl would be "
              + Math.round(1000 * error) / 10.0
              + "% wrong within 40 degrees, where this tilted anelliptic rock varies laterally; use"
              + " amp=none, or ampvel=reference for each depth's slowest rock");
    }
  }

  /** Warns if the method could amplify waves markedly in this medium and band. */
  public void checkGain(Medium medium, Band band, Listener listener) {
    double gain = method.worstGain(medium, band.high());
    if (gain > MARKED_GAIN) {
      listener.warn(
          "this operator can amplify some waves "
              + (gain < 1e6 ? Math.round(gain) + "-fold" : "a millionfold or more")
              + " in this model at the top of the band; pade=passive never amplifies");
    }
  }
}
