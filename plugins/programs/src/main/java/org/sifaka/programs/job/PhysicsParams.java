package org.sifaka.programs.job;

import java.util.List;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.programs.input.TimeBase;
import org.sifaka.programs.method.MethodName;

/** The parameters that every one-way program has: the physics, the band and the direction. */
public final class PhysicsParams {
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

  /** Turns off the shortcuts that change the image. */
  public static final Param EXACT =
      Param.flag(
          "exact",
          "n",
          "take no shortcut that changes the image, such as coarse grids for low frequencies; shots"
              + " and 3-D jobs then take longer");

  /** The low end of the band. */
  public static final Param FMIN =
      Param.frequency(
          "fmin",
          "",
          "the low end of the band, where its taper reaches zero; a frequency may carry a unit, as"
              + " in 4.5MHz");

  /** Its high end. */
  public static final Param FMAX =
      Param.frequency(
          "fmax",
          "",
          "the high end of the band; by default where the energy of the data, or of a shot's"
              + " wavelet, ends");

  public static final Param ADJ =
      Param.flag(
          "adj",
          "y",
          "y migrates and n is its exact transpose; given, it makes the band independent of the"
              + " data");
  public static final Param INV =
      Param.flag("inv", "n", "model data from an image, with physical amplitudes");

  /** Which operator a run applies. */
  public enum Direction {
    MIGRATE,
    TRANSPOSE,
    MODEL
  }

  private PhysicsParams() {}

  /** For a program with one method. */
  public static List<Param> of(MethodName method) {
    return Param.join(method.params(), shared(AMP.withFallback(Param.word(method.rule()))));
  }

  /** For a program with method=. */
  public static List<Param> ofAnyMethod() {
    return Param.join(List.of(METHOD), MethodName.allParams(), shared(AMP));
  }

  private static List<Param> shared(Param amp) {
    return Param.join(List.of(amp, AMPVEL, EXACT, FMIN, FMAX), EarthInput.ATTENUATION);
  }

  public static Scheme scheme(Arguments arguments, MethodName method) {
    AmplitudeRule rule =
        arguments.has(AMP) ? arguments.choice(AMP, AmplitudeRule.values()) : method.rule();
    return new Scheme(
        method.method(arguments),
        rule,
        rule == AmplitudeRule.NONE
            ? AmplitudeVelocity.LOCAL
            : arguments.choice(AMPVEL, AmplitudeVelocity.values()),
        arguments.flag(EXACT));
  }

  /** The physics of method=. */
  public static Scheme scheme(Invocation call) {
    return scheme(call.arguments(), call.arguments().choice(METHOD, MethodName.values()));
  }

  static BandLimits limits(Invocation call, TimeBase timeBase) {
    Arguments arguments = call.arguments();
    double fmin = arguments.has(FMIN) ? timeBase.frequency(arguments, FMIN) : Double.NaN,
        fmax = arguments.has(FMAX) ? timeBase.positiveFrequency(arguments, FMAX) : Double.NaN;
    if (fmin < 0) {
      throw arguments.refuse(FMIN, "cannot be negative");
    }
    if (fmin >= fmax || fmin >= timeBase.nyquist()) {
      throw new Failure(
          "the band is empty: fmin= is "
              + timeBase.show(fmin)
              + ", and "
              + (fmin >= fmax
                  ? "fmax= is " + timeBase.show(fmax)
                  : "Nyquist is " + timeBase.show(timeBase.nyquist())));
    }
    if (fmax > 20 * timeBase.nyquist() || fmax < 1e-4 * timeBase.nyquist()) {
      call.console()
          .warn(
              "fmax= is read as "
                  + timeBase.show(fmax)
                  + ", and the data's Nyquist frequency is "
                  + timeBase.show(timeBase.nyquist())
                  + "; if that is not meant, give its unit, as in fmax=4.5MHz");
    }
    return new BandLimits(fmin, fmax);
  }

  public static Direction direction(Arguments arguments) {
    if (arguments.flag(INV) && arguments.has(ADJ)) {
      throw new Failure("inv=y and adj= are different operators; give one of them");
    }
    return arguments.flag(INV)
        ? Direction.MODEL
        : arguments.flag(ADJ) ? Direction.MIGRATE : Direction.TRANSPOSE;
  }
}
