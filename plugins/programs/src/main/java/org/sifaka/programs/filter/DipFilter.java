package org.sifaka.programs.filter;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.method.OperatorSearch;
import org.sifaka.programs.method.PadeParams;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;

/** sfffddip. */
final class DipFilter implements Program {

  private static final Param P =
      Param.numbers(
          "p",
          "the ratios of reference to true velocity, 0 to 1; 0 to 0.95 in steps of 0.05 by"
              + " default");
  private static final Param WHAT =
      Param.choice("what", "dip", DipTable.What.values(), "what to write");
  private static final Param EPSILON =
      Param.number(
          "epsilon", "0", "Thomsen's epsilon, for the fitted operator of anisotropic rock");
  private static final Param DELTA = Param.number("delta", "0", "Thomsen's delta of that rock");
  private static final Param TILT =
      Param.number("tilt", "0", "degrees of that rock's symmetry axis from the vertical");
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
    With epsilon= or delta=, what=dip and what=error are for anisotropic rock, on both sides of
    the vertical, and p is the reference velocity over the vertical one.
    """;
  }

  @Override
  public List<Param> params() {
    return Param.join(
        PadeParams.PARAMS,
        List.of(P, WHAT),
        OperatorSearch.PARAMS,
        List.of(SAVE, EPSILON, DELTA, TILT));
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
    DipTable.What what = arguments.choice(WHAT, DipTable.What.values());
    if (arguments.number(EPSILON) != 0 || arguments.number(DELTA) != 0) {
      write(call, anisotropic(arguments, what, ratios), Map.of());
      return;
    }
    OperatorSearch search = new OperatorSearch(arguments, ratios);
    Map<String, String> found = search.describe(arguments.has(SAVE));
    write(call, DipTable.of(what, Arrays.stream(ratios).mapToObj(search::at).toList()), found);
    if (arguments.has(SAVE)) {
      Files.write(
          DataPath.path(arguments.text(SAVE)),
          found.entrySet().stream().map(key -> key.getKey() + "=" + key.getValue()).toList());
    }
  }

  private static DipTable anisotropic(Arguments arguments, DipTable.What what, double[] ratios) {
    if (what != DipTable.What.DIP && what != DipTable.What.ERROR) {
      throw arguments.refuse(
          WHAT, "is isotropic only; anisotropic rock has what=dip and what=error");
    }
    if (Math.max(arguments.number(EPSILON), arguments.number(DELTA)) > 1.5) {
      throw new Failure("epsilon= and delta= are fractions such as 0.2, not percentages");
    }
    return DipTable.of(
        what == DipTable.What.ERROR,
        new Thomsen(arguments.number(EPSILON), arguments.number(DELTA), arguments.number(TILT), 0),
        ratios);
  }

  private static void write(Invocation call, DipTable table, Map<String, String> keys) {
    OutputHeader header =
        call.header()
            .axes(table.axes())
            .put("plot", table.plot())
            .put("label", table.label())
            .put("legend", table.legend());
    keys.forEach(header::put);
    RsfOutput output = call.output(header);
    if (!call.isDryRun()) {
      table.rows().forEach(output::write);
    }
  }
}
