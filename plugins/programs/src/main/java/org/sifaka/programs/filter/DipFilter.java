package org.sifaka.programs.filter;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sifaka.engine.pade.Dispersion;
import org.sifaka.engine.pade.Pade;
import org.sifaka.engine.pade.PassiveDesign;
import org.sifaka.engine.pade.Search;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.method.PadeParams;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;

/** sfffddip. */
final class DipFilter implements Program {
  private enum What {
    DIP,
    DISPERSION,
    ERROR,
    MAP,
    GAIN,
    KEPT
  }

  private static final String BEST = "best", FIT = "fit";

  private static final Param P =
      Param.numbers(
          "p",
          "the ratios of reference to true velocity, 0 to 1; 0 to 0.95 in steps of 0.05 by"
              + " default");
  private static final Param WHAT = Param.choice("what", "dip", What.values(), "what to write");
  private static final Param LEAST_ALPHA =
      Param.integer(
          "alphamin",
          "5",
          "the least rotation that alpha=best may pick; less leaves evanescent waves undamped");
  private static final Param DERIVE =
      Param.flag("derive", "n", "derive the passive preset again with the optimiser, and use that");
  private static final Param SAVE =
      Param.file(
          "save",
          "a text file to write the operator to; for all but a derived one, par= hands it to"
              + " sfcpffd");

  @Override
  public String name() {
    return "sfffddip";
  }

  @Override
  public String description() {
    return "Dispersion, maximum dip and optimisation of an FFD operator";
  }

  @Override
  public String synopsis() {
    return "pade=wide p=0.25,0.5 sigma=best > dips.rsf";
  }

  @Override
  public String comments() {
    return """
    It reads no input. The maximum dip is where the real part of kz is first 1% out.

    - what=dip: p, sigma and the maximum dip in degrees (n1=3), for each p.
    - what=dispersion: kz/(w s) against kx/(w s): exact and approximate, real then imaginary.
    - what=error: the relative error in percent against the angle, for each p.
    - what=map: the maximum dip over sigma and p.
    - what=gain: p and the worst gain of any wave over one wavelength of depth (n1=2).
    - what=kept: the amplitude left after one wavelength against the angle, for each p.

    sigma=best searches at each p, and sigma=fit fits a polynomial sigma(p) with a margin.
    a=best searches for a and b of one term, and alpha=best for the rotation with the best mean
    dip; both imply sigma=best. What is found is also in the output's header.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(PadeParams.PARAMS, List.of(P, WHAT, LEAST_ALPHA, DERIVE, SAVE));
  }

  @Override
  public void run(Invocation call) throws IOException {
    Arguments arguments = call.arguments();
    double[] ratios =
        arguments.has(P)
            ? arguments.numbers(P)
            : IntStream.range(0, 20).mapToDouble(i -> i / 20.0).toArray();
    if (Arrays.stream(ratios).anyMatch(p -> p < 0 || p > 1)) {
      throw arguments.refuse(P, "must be 0 to 1");
    }
    Pade pade = search(arguments, ratios);
    boolean searched =
        Stream.of(PadeParams.A, PadeParams.B, PadeParams.ALPHA)
            .anyMatch(param -> says(arguments, param, BEST));
    boolean best =
        arguments.has(PadeParams.SIGMA) ? says(arguments, PadeParams.SIGMA, BEST) : searched;
    List<Dispersion> operators =
        Arrays.stream(ratios)
            .mapToObj(p -> Dispersion.of(pade, p))
            .map(d -> best ? Search.bestSigma(d) : d)
            .toList();
    Table table = tabulate(arguments.choice(WHAT, What.values()), operators);
    OutputHeader header =
        call.header()
            .axes(table.axes)
            .put("plot", table.plot)
            .put("label", table.label)
            .put("legend", table.legend);
    Map<String, String> found =
        describe(
            best && arguments.has(SAVE) ? pade.withSigma(Search.fitSigma(pade)) : pade, arguments);
    found.forEach(header::put);
    RsfOutput output = call.output(header);
    if (!call.isDryRun()) {
      table.rows.forEach(output::write);
    }
    if (arguments.has(SAVE)) {
      Files.write(
          DataPath.path(arguments.text(SAVE)),
          found.entrySet().stream().map(key -> key.getKey() + "=" + key.getValue()).toList());
    }
  }

  private static boolean says(Arguments arguments, Param param, String word) {
    return arguments.has(param) && arguments.text(param).equals(word);
  }

  private static Pade search(Arguments arguments, double[] ratios) {
    Pade pade = PadeParams.read(arguments, Set.of(BEST, FIT));
    if (arguments.flag(DERIVE)) {
      if (!(pade instanceof Pade.Passive passive)) {
        throw arguments.refuse(DERIVE, "goes with pade=passive or pade=passive2");
      }
      pade = PassiveDesign.derive(passive.a().length);
    }
    if (pade instanceof Pade.Rotated given
        && (says(arguments, PadeParams.A, BEST) || says(arguments, PadeParams.B, BEST))) {
      if (given.a().length > 1) {
        throw new Failure("a=best and b=best search for one term only");
      }
      double[] found = Search.bestCoefficients();
      pade =
          new Pade.Rotated(
              new double[] {found[0]}, new double[] {found[1]}, given.alpha(), given.sigma());
    }
    if (pade instanceof Pade.Rotated given && says(arguments, PadeParams.ALPHA, BEST)) {
      pade = Search.bestAlpha(given, arguments.integer(LEAST_ALPHA, 0, 60), ratios);
    }
    return says(arguments, PadeParams.SIGMA, FIT) ? pade.withSigma(Search.fitSigma(pade)) : pade;
  }

  /**
   * The operator as parameters. A sigma with a logarithm is its preset's, and goes by that name.
   */
  private static Map<String, String> describe(Pade pade, Arguments arguments) {
    Map<String, String> keys = new LinkedHashMap<>();
    if (pade instanceof Pade.Passive || pade.sigma().log() != 0) {
      keys.put("pade", arguments.text(PadeParams.PADE));
    }
    if (pade instanceof Pade.Rotated rotated) {
      keys.put("terms", list(rotated.a().length));
      keys.put("alpha", list(rotated.alpha()));
      keys.put("a", list(rotated.a()));
      keys.put("b", list(rotated.b()));
    } else if (pade instanceof Pade.Passive passive && arguments.flag(DERIVE)) {
      keys.put("degrees", list(passive.degrees()));
      for (int n = 0; n < passive.a().length; n++) {
        keys.put("A" + (n + 1), list(passive.a()[n].c()));
        keys.put("B" + (n + 1), list(passive.b()[n].c()));
      }
    }
    if (pade.sigma().log() == 0) {
      keys.put("sigma", list(pade.sigma().c()));
    }
    return keys;
  }

  private static String list(double... values) {
    return Arrays.stream(values).mapToObj(Numbers::format).collect(Collectors.joining(","));
  }

  private record Table(
      List<Axis> axes, List<double[]> rows, String plot, String label, String legend) {}

  private static Table tabulate(What what, List<Dispersion> operators) {
    int n = operators.size();
    double first = operators.get(0).p(),
        step = n > 1 ? (operators.get(n - 1).p() - first) / (n - 1) : 1;
    boolean even =
        step != 0
            && IntStream.range(0, n)
                .allMatch(i -> Math.abs(operators.get(i).p() - first - i * step) < 1e-9);
    Axis p = even ? new Axis(n, first, step, "p", "") : new Axis(n, 0, 1, "Index of p", "");
    Axis angle = new Axis(341, 0, 0.25, "Angle", "degrees"),
        sine = new Axis(301, 0, 0.005, "kx / (w s)", ""),
        sigma = new Axis(701, 0.5, 0.005, "sigma", "");
    String each =
        operators.stream().map(d -> "p " + Numbers.format(d.p())).collect(Collectors.joining(","));
    Function<Function<Dispersion, double[]>, List<double[]>> rows =
        row -> operators.stream().map(row).toList();
    return switch (what) {
      case DIP ->
          new Table(
              List.of(new Axis(3, 0, 1), p),
              rows.apply(d -> new double[] {d.p(), d.sigma(), d.maximumDip()}),
              "columns",
              "",
              "p,sigma,maximum dip (degrees)");
      case GAIN ->
          new Table(
              List.of(new Axis(2, 0, 1), p),
              rows.apply(d -> new double[] {d.p(), d.worstGain()}),
              "columns",
              "",
              "p,worst gain per wavelength");
      case ERROR ->
          new Table(
              List.of(angle, p),
              rows.apply(d -> along(angle, a -> 100 * d.error(a))),
              "curves",
              "Relative error (%)",
              each);
      case KEPT ->
          new Table(
              List.of(angle, p),
              rows.apply(d -> along(angle, a -> d.gain(Math.sin(Math.toRadians(a))))),
              "curves",
              "Amplitude after one wavelength",
              each);
      case MAP ->
          new Table(
              List.of(sigma, p),
              rows.apply(d -> along(sigma, s -> d.withSigma(s).maximumDip())),
              "model",
              "Maximum dip (degrees)",
              "");
      case DISPERSION ->
          new Table(
              List.of(sine, new Axis(4, 0, 1), p),
              operators.stream()
                  .flatMap(
                      d ->
                          Stream.of(
                              along(sine, x -> Math.sqrt(Math.max(0, 1 - x * x))),
                                  along(sine, x -> d.kz(x).re()),
                              along(sine, x -> Math.sqrt(Math.max(0, x * x - 1))),
                                  along(sine, x -> d.kz(x).im())))
                  .toList(),
              "curves",
              "kz / (w s)",
              "exact real,real,exact imaginary,imaginary");
    };
  }

  private static double[] along(Axis axis, DoubleUnaryOperator function) {
    return IntStream.range(0, (int) axis.n()).mapToDouble(axis::at).map(function).toArray();
  }
}
