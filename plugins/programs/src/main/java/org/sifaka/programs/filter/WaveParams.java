package org.sifaka.programs.filter;

import java.util.List;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.step.internal.Unpruned;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.Clock;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.method.MethodName;

/** The parameters that every one-way program has: the physics, the band and the direction. */
final class WaveParams {
  static final Param METHOD =
      Param.choice(
          "method",
          "cpffd",
          MethodName.values(),
          "the depth step, named as its zero-offset program is");
  static final Param AMP =
      Param.choice(
          "amp",
          "",
          AmplitudeRule.values(),
          "amplitudes: none, true amplitude (wkbj), or that with transmission losses compensated"
              + " (ctl)");
  private static final Param AMPVEL =
      Param.choice(
          "ampvel",
          "local",
          AmplitudeVelocity.values(),
          "the velocity that amp= uses: each position's, each level's least as in the papers, or"
              + " Sun and Fu's cascaded wavenumber");
  private static final Param EXACT =
      Param.flag(
          "exact",
          "n",
          "take no shortcut that changes the image, such as coarse grids for low frequencies; shots"
              + " and 3-D jobs then take longer");
  private static final Param FMIN =
      Param.frequency(
          "fmin",
          "",
          "the low end of the band, where its taper reaches zero; a frequency may carry a unit, as"
              + " in 4.5MHz");
  private static final Param FMAX =
      Param.frequency(
          "fmax",
          "",
          "the high end of the band; by default where the energy of the data, or of a shot's"
              + " wavelet, ends");
  static final Param ADJ =
      Param.flag(
          "adj",
          "y",
          "y migrates and n is its exact transpose; given, it makes the band independent of the"
              + " data");
  static final Param INV =
      Param.flag("inv", "n", "model data from an image, with physical amplitudes");

  /** Which operator a run applies. */
  enum Direction {
    MIGRATE,
    TRANSPOSE,
    MODEL
  }

  private WaveParams() {}

  /** For a program with one method. */
  static List<Param> of(MethodName method) {
    return Param.join(method.params(), shared(AMP.withFallback(Param.word(method.rule()))));
  }

  /** For a program with method=. */
  static List<Param> ofAnyMethod() {
    return Param.join(List.of(METHOD), MethodName.allParams(), shared(AMP));
  }

  private static List<Param> shared(Param amp) {
    return Param.join(List.of(amp, AMPVEL, EXACT, FMIN, FMAX), EarthInput.ATTENUATION);
  }

  static Physics physics(Arguments arguments, MethodName method) {
    AmplitudeRule rule =
        arguments.has(AMP) ? arguments.choice(AMP, AmplitudeRule.values()) : method.rule();
    return new Physics(
        arguments.flag(EXACT) ? new Unpruned(method.method(arguments)) : method.method(arguments),
        rule,
        rule == AmplitudeRule.NONE
            ? AmplitudeVelocity.LOCAL
            : arguments.choice(AMPVEL, AmplitudeVelocity.values()));
  }

  /** The physics of method=. */
  static Physics physics(Invocation call) {
    return physics(call.arguments(), call.arguments().choice(METHOD, MethodName.values()));
  }

  static BandLimits limits(Invocation call, Clock clock) {
    Arguments arguments = call.arguments();
    double fmin = arguments.has(FMIN) ? clock.frequency(arguments, FMIN) : Double.NaN,
        fmax = arguments.has(FMAX) ? clock.positiveFrequency(arguments, FMAX) : Double.NaN;
    if (fmin < 0) {
      throw arguments.refuse(FMIN, "cannot be negative");
    }
    if (fmin >= fmax || fmin >= clock.nyquist()) {
      throw new Failure(
          "the band is empty: fmin= is "
              + clock.show(fmin)
              + ", and "
              + (fmin >= fmax
                  ? "fmax= is " + clock.show(fmax)
                  : "Nyquist is " + clock.show(clock.nyquist())));
    }
    if (fmax > 20 * clock.nyquist() || fmax < 1e-4 * clock.nyquist()) {
      call.console()
          .warn(
              "fmax= is read as "
                  + clock.show(fmax)
                  + ", and the data's Nyquist frequency is "
                  + clock.show(clock.nyquist())
                  + "; if that is not meant, give its unit, as in fmax=4.5MHz");
    }
    return new BandLimits(fmin, fmax);
  }

  static Direction direction(Arguments arguments) {
    if (arguments.flag(INV) && arguments.has(ADJ)) {
      throw new Failure("inv=y and adj= are different operators; give one of them");
    }
    return arguments.flag(INV)
        ? Direction.MODEL
        : arguments.flag(ADJ) ? Direction.MIGRATE : Direction.TRANSPOSE;
  }
}
