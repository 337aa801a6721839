package org.sifaka.programs.job;

import java.util.List;
import org.sifaka.engine.internal.acquisition.Mute;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.Scales;
import org.sifaka.programs.input.VelocityInput;
import org.sifaka.rsf.Numbers;

/**
 * The parameters that say what lies between the waves and the traces: a free surface, and a mute.
 */
public final class RecordingParams {
  private enum Surface {
    ABSORBING,
    FREE
  }

  /** The free surface. */
  static final Param SURFACE =
      Param.choice(
          "surface",
          "absorbing",
          Surface.values(),
          "with free, depth 0 is the sea's surface: modelling makes its ghosts, and migration takes"
              + " them out");

  /** The mute of the direct wave. */
  public static final Param MUTE =
      Param.number(
          "mute",
          "",
          "the speed of the direct wave, in the velocity's unit: what arrives before it has passed,"
              + " with its wavelet's main pulse, is removed");

  /** Both. */
  public static final List<Param> PARAMS = List.of(SURFACE, MUTE);

  /** A speed that is this many times more or less than the model's is in another unit. */
  private static final double FAR = 30;

  private RecordingParams() {}

  /** Whether there is a free surface. */
  static boolean isFree(Arguments arguments) {
    return arguments.choice(SURFACE, Surface.values()) == Surface.FREE;
  }

  /** Refuses sources or receivers whose least depth is not under a free surface. */
  static void requireSubmerged(Arguments arguments, String what, double least, String advice) {
    if (!(least > 0)) {
      throw arguments.refuse(
          SURFACE,
          "needs every "
              + what
              + " below depth 0, where the pressure is zero, and one lies at "
              + Numbers.format(least + 0.0, 4)
              + "; "
              + advice);
    }
  }

  /** The mute that is asked for, once the velocity's units have been settled; or none. */
  static List<Mute> mute(
      Arguments arguments, VelocityInput velocity, Scales scales, Wavelet wavelet, boolean free) {
    if (!arguments.has(MUTE)) {
      return List.of();
    }
    double speed = arguments.positive(MUTE) * scales.velocity();
    if (speed > FAR * velocity.typical() || speed < velocity.typical() / FAR) {
      throw arguments.refuse(
          MUTE,
          "must be a speed in the unit of the velocity, which is about "
              + Numbers.format(velocity.typical() / scales.velocity(), 3));
    }
    return List.of(Mute.ofDirectWave(speed, wavelet, free));
  }
}
