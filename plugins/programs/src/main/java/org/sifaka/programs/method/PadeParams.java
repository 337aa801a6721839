package org.sifaka.programs.method;

import java.util.List;
import java.util.Set;
import org.sifaka.engine.pade.Pade;
import org.sifaka.engine.pade.Polynomial;
import org.sifaka.engine.pade.Preset;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Param;

/** The parameters that pick an FFD operator or build another. */
public final class PadeParams {
  static final Param PADE =
      Param.choice("pade", "passive", Preset.values(), "the finite-difference operator");
  static final Param TERMS =
      Param.integer("terms", "", "build an operator from this many terms of the Pade series");
  static final Param ALPHA =
      Param.text(
          "alpha",
          "the rotation of the operator's branch cut, in degrees; by default the preset's, else"
              + " 10");
  static final Param A = Param.text("a", "the operator's real numerators, one for each term");
  static final Param B = Param.text("b", "the operator's real denominators, one for each term");
  static final Param SIGMA =
      Param.text(
          "sigma",
          "sigma, or the coefficients of a polynomial sigma(p), constant first; the preset's, else"
              + " 1,1,1");

  /** Its parameters. */
  public static final List<Param> PARAMS = List.of(PADE, TERMS, ALPHA, A, B, SIGMA);

  private PadeParams() {}

  public static Pade read(Arguments arguments) {
    return read(arguments, Set.of());
  }

  /**
   * The operator, with any parameter whose value is one of the {@code searches} left as default.
   */
  public static Pade read(Arguments arguments, Set<String> searches) {
    Pade pade = arguments.choice(PADE, Preset.values()).pade();
    if (arguments.has(TERMS) || arguments.has(ALPHA) || arguments.has(A) || arguments.has(B)) {
      Pade.Rotated base =
          pade instanceof Pade.Rotated rotated
              ? rotated
              : Pade.Rotated.series(1, 10, Polynomial.of(1, 1, 1));
      if (arguments.has(PADE) && pade instanceof Pade.Passive) {
        throw arguments.refuse(
            PADE,
            "has coefficients of its own; leave it out to build an operator with terms=, alpha=, a="
                + " or b=");
      }
      if (arguments.has(TERMS) && arguments.integer(TERMS, 1, 8) != base.a().length) {
        base = Pade.Rotated.series(arguments.integer(TERMS), base.alpha(), base.sigma());
      }
      double[] a = isSet(arguments, A, searches) ? arguments.numbers(A) : base.a();
      double[] b = isSet(arguments, B, searches) ? arguments.numbers(B) : base.b();
      double alpha = isSet(arguments, ALPHA, searches) ? arguments.number(ALPHA) : base.alpha();
      if (alpha < 0 || alpha > 90) {
        throw arguments.refuse(ALPHA, "must be 0 to 90 degrees");
      }
      if (arguments.has(TERMS) && a.length != arguments.integer(TERMS)) {
        throw arguments.refuse(TERMS, "needs as many numbers in a= and in b=");
      }
      if (a.length != b.length) {
        throw new Failure("a= and b= need one number for each term");
      }
      pade = new Pade.Rotated(a, b, alpha, base.sigma());
    }
    return isSet(arguments, SIGMA, searches) ? pade.withSigma(sigma(arguments)) : pade;
  }

  private static Polynomial sigma(Arguments arguments) {
    Polynomial sigma = Polynomial.of(arguments.numbers(SIGMA));
    for (int i = 0; i <= 20; i++) {
      if (!(sigma.at(i / 20.0) > 0 && sigma.at(i / 20.0) < 10)) {
        throw arguments.refuse(
            SIGMA,
            "must stay between 0 and 10 for p from 0 to 1; a comma separates coefficients, and is"
                + " no decimal comma");
      }
    }
    return sigma;
  }

  private static boolean isSet(Arguments arguments, Param param, Set<String> searches) {
    return arguments.has(param) && !searches.contains(arguments.text(param));
  }
}
