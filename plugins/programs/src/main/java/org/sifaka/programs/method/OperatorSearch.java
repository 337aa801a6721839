package org.sifaka.programs.method;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sifaka.engine.pade.Dispersion;
import org.sifaka.engine.pade.Pade;
import org.sifaka.engine.pade.PassiveDesign;
import org.sifaka.engine.pade.Search;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Param;
import org.sifaka.rsf.Numbers;

/** The FFD operator that sfffddip is asked for, with whatever it is asked to search for. */
public final class OperatorSearch {
  private static final String BEST = "best", FIT = "fit";
  private static final Param LEAST_ALPHA =
      Param.integer(
          "alphamin",
          "5",
          "the least rotation that alpha=best may pick; less leaves evanescent waves undamped");
  private static final Param DERIVE =
      Param.flag("derive", "n", "derive the passive preset again with the optimiser, and use that");

  /** The parameters of the search. */
  public static final List<Param> PARAMS = List.of(LEAST_ALPHA, DERIVE);

  private final Arguments arguments;
  private final Pade pade;
  private final boolean bestSigma;

  /** Searches, over some ratios p of reference to true velocity. */
  public OperatorSearch(Arguments arguments, double[] ratios) {
    this.arguments = arguments;
    pade = search(ratios);
    bestSigma =
        arguments.has(PadeParams.SIGMA)
            ? says(PadeParams.SIGMA, BEST)
            : says(PadeParams.A, BEST) || says(PadeParams.B, BEST) || says(PadeParams.ALPHA, BEST);
  }

  /** The operator at one ratio. */
  public Dispersion at(double p) {
    return bestSigma ? Search.bestSigma(Dispersion.of(pade, p)) : Dispersion.of(pade, p);
  }

  private boolean says(Param param, String word) {
    return arguments.has(param) && arguments.text(param).equals(word);
  }

  private Pade search(double[] ratios) {
    Pade found = PadeParams.read(arguments, Set.of(BEST, FIT));
    if (arguments.flag(DERIVE)) {
      if (!(found instanceof Pade.Passive passive)) {
        throw arguments.refuse(DERIVE, "goes with pade=passive or pade=passive2");
      }
      found = PassiveDesign.derive(passive.a().length);
    }
    if (found instanceof Pade.Rotated given
        && (says(PadeParams.A, BEST) || says(PadeParams.B, BEST))) {
      if (given.a().length > 1) {
        throw new Failure("a=best and b=best search for one term only");
      }
      double[] best = Search.bestCoefficients();
      found =
          new Pade.Rotated(
              new double[] {best[0]}, new double[] {best[1]}, given.alpha(), given.sigma());
    }
    if (found instanceof Pade.Rotated given && says(PadeParams.ALPHA, BEST)) {
      found = Search.bestAlpha(given, arguments.integer(LEAST_ALPHA, 0, 60), ratios);
    }
    return says(PadeParams.SIGMA, FIT) ? found.withSigma(Search.fitSigma(found)) : found;
  }

  /**
   * The operator as parameters. One that is to be saved needs a sigma(p), which is then fitted. A
   * sigma with a logarithm is its preset's, and goes by that name.
   */
  public Map<String, String> describe(boolean saved) {
    Pade shown = bestSigma && saved ? pade.withSigma(Search.fitSigma(pade)) : pade;
    Map<String, String> keys = new LinkedHashMap<>();
    if (shown instanceof Pade.Passive || shown.sigma().log() != 0) {
      keys.put("pade", arguments.text(PadeParams.PADE));
    }
    if (shown instanceof Pade.Rotated rotated) {
      keys.put("terms", list(rotated.a().length));
      keys.put("alpha", list(rotated.alpha()));
      keys.put("a", list(rotated.a()));
      keys.put("b", list(rotated.b()));
    } else if (shown instanceof Pade.Passive passive && arguments.flag(DERIVE)) {
      keys.put("degrees", list(passive.degrees()));
      for (int n = 0; n < passive.a().length; n++) {
        keys.put("A" + (n + 1), list(passive.a()[n].c()));
        keys.put("B" + (n + 1), list(passive.b()[n].c()));
      }
    }
    if (shown.sigma().log() == 0) {
      keys.put("sigma", list(shown.sigma().c()));
    }
    return keys;
  }

  private static String list(double... values) {
    return Arrays.stream(values).mapToObj(Numbers::format).collect(Collectors.joining(","));
  }
}
