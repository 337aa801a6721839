package org.sifaka.programs.filter;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.engine.pade.Dispersion;
import org.sifaka.engine.step.internal.FittedFraction;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.Numbers;

/**
 * What sfffddip writes.
 *
 * @param axes the output's axes
 * @param rows its traces
 * @param plot how sftopng draws it
 * @param label what its samples are
 * @param legend the names of its curves or columns
 */
record DipTable(List<Axis> axes, List<double[]> rows, String plot, String label, String legend) {
  /** The tables that there are. */
  enum What {
    DIP,
    DISPERSION,
    ERROR,
    MAP,
    GAIN,
    KEPT
  }

  private static final String DIP_LEGEND = "p,sigma,maximum dip (degrees)",
      ERROR_LABEL = "Relative error (%)";

  private static Axis ratioAxis(double[] p) {
    int n = p.length;
    double step = n > 1 ? (p[n - 1] - p[0]) / (n - 1) : 1;
    boolean even =
        step != 0 && IntStream.range(0, n).allMatch(i -> Math.abs(p[i] - p[0] - i * step) < 1e-9);
    return even ? new Axis(n, p[0], step, "p", "") : new Axis(n, 0, 1, "Index of p", "");
  }

  private static String names(double[] p) {
    return Arrays.stream(p)
        .mapToObj(ratio -> "p " + Numbers.format(ratio))
        .collect(Collectors.joining(","));
  }

  /** A table of isotropic operators, one for each p. */
  static DipTable of(What what, List<Dispersion> operators) {
    double[] ratios = operators.stream().mapToDouble(Dispersion::p).toArray();
    Axis p = ratioAxis(ratios),
        angle = new Axis(341, 0, 0.25, "Angle", "degrees"),
        sine = new Axis(301, 0, 0.005, "kx / (w s)", ""),
        sigma = new Axis(701, 0.5, 0.005, "sigma", "");
    Function<Function<Dispersion, double[]>, List<double[]>> rows =
        row -> operators.stream().map(row).toList();
    return switch (what) {
      case DIP ->
          new DipTable(
              List.of(new Axis(3, 0, 1), p),
              rows.apply(d -> new double[] {d.p(), d.sigma(), d.maximumDip()}),
              "columns",
              "",
              DIP_LEGEND);
      case GAIN ->
          new DipTable(
              List.of(new Axis(2, 0, 1), p),
              rows.apply(d -> new double[] {d.p(), d.worstGain()}),
              "columns",
              "",
              "p,worst gain per wavelength");
      case ERROR ->
          new DipTable(
              List.of(angle, p),
              rows.apply(d -> along(angle, a -> 100 * d.error(a))),
              "curves",
              ERROR_LABEL,
              names(ratios));
      case KEPT ->
          new DipTable(
              List.of(angle, p),
              rows.apply(d -> along(angle, a -> d.gain(Math.sin(Math.toRadians(a))))),
              "curves",
              "Amplitude after one wavelength",
              names(ratios));
      case MAP ->
          new DipTable(
              List.of(sigma, p),
              rows.apply(d -> along(sigma, s -> d.withSigma(s).maximumDip())),
              "model",
              "Maximum dip (degrees)",
              "");
      case DISPERSION ->
          new DipTable(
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

  /**
   * The dips or the errors of the fitted operator of anisotropic rock. Angles are those of the
   * wave's normal, on both sides of the vertical. A p that the rock does not allow becomes the
   * greatest that it does.
   */
  static DipTable of(boolean errors, Thomsen rock, double[] wanted) {
    FittedFraction fraction = new FittedFraction(rock, false);
    double[] ratios = Arrays.stream(wanted).map(p -> Math.min(p, fraction.mostP())).toArray();
    DoubleBinaryOperator error =
        (p, degrees) -> {
          double sine = Math.sin(Math.toRadians(degrees)),
              cosine = Math.cos(Math.toRadians(degrees));
          double slowness =
              1 / (Math.sqrt(rock.relation().squaredFrequency(sine, 0, cosine)) * rock.vertical());
          return fraction.kz(p, slowness * sine) / (slowness * cosine) - 1;
        };
    Axis angle = new Axis(681, -85, 0.25, "Angle", "degrees");
    return errors
        ? new DipTable(
            List.of(angle, ratioAxis(ratios)),
            Arrays.stream(ratios)
                .mapToObj(p -> along(angle, a -> 100 * error.applyAsDouble(p, a)))
                .toList(),
            "curves",
            ERROR_LABEL,
            names(ratios))
        : new DipTable(
            List.of(new Axis(3, 0, 1), ratioAxis(ratios)),
            Arrays.stream(ratios)
                .mapToObj(p -> new double[] {p, 1, greatestDip(a -> error.applyAsDouble(p, a))})
                .toList(),
            "columns",
            "",
            DIP_LEGEND);
  }

  private static double greatestDip(DoubleUnaryOperator error) {
    double dip = 0;
    while (dip < 89
        && Math.max(
                Math.abs(error.applyAsDouble(dip + 0.1)), Math.abs(error.applyAsDouble(-dip - 0.1)))
            <= Dispersion.TOLERANCE) {
      dip += 0.1;
    }
    return dip;
  }

  private static double[] along(Axis axis, DoubleUnaryOperator function) {
    return IntStream.range(0, (int) axis.n()).mapToDouble(axis::at).map(function).toArray();
  }
}
