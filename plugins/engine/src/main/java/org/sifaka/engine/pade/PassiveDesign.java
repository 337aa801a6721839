package org.sifaka.engine.pade;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/**
 * Derives the passive presets, whose coefficients are polynomials in p.
 *
 * <p>Turning B below the real axis damps evanescent waves, and costs amplitude at steep dips in
 * proportion. So the turn is the least that damps them enough.
 */
public final class PassiveDesign {
  /** With B at the thesis's b, the sigma of one term can be compared with the thesis's. */
  private static final double B = 0.445;

  /**
   * Evanescent waves with X from 1 to 1.5 keep, on average, this much after three wavelengths. It
   * sets the turn; optimising two terms for that turn then leaves them 0.4.
   */
  private static final double MOST_KEPT = 1.0 / 3;

  private static final int ANGLES = 100;
  private static final double[] RATIOS =
      IntStream.range(0, 20).mapToDouble(i -> i / 20.0).toArray();

  private PassiveDesign() {}

  /** The operator with one term or two. */
  public static Pade.Passive derive(int terms) {
    if (terms < 1 || terms > 2) {
      throw new IllegalArgumentException("passive operators have one term or two");
    }
    DoubleFunction<Pade.Passive> design =
        terms == 1 ? PassiveDesign::oneTerm : PassiveDesign::twoTerms;
    Pade.Passive undamped = design.apply(0);
    int twentieths = 0;
    while (kept(new Pade.Passive(undamped.a(), undamped.b(), twentieths / 20.0, undamped.sigma()))
        > MOST_KEPT) {
      twentieths++;
    }
    return design.apply(twentieths / 20.0);
  }

  /** The mean amplitude of evanescent waves after three wavelengths, at the worst p. */
  static double kept(Pade pade) {
    return Arrays.stream(RATIOS)
        .mapToObj(p -> Dispersion.of(pade, p))
        .mapToDouble(
            d ->
                IntStream.range(0, 200)
                    .mapToDouble(i -> Math.pow(d.gain(1 + (i + 0.5) / 400), 3))
                    .average()
                    .orElseThrow())
        .max()
        .orElseThrow();
  }

  /** A and sigma are optimised at each p, starting from the p before, and then fitted. */
  private static Pade.Passive oneTerm(double degrees) {
    double[] a = new double[RATIOS.length], sigma = new double[RATIOS.length], x = {0.45, 1};
    for (int i = 0; i < RATIOS.length; i++) {
      double p = RATIOS[i];
      // A simplex stalls on the creases of a penalty, so it is restarted, smaller each time.
      for (double size = 0.01; size > 1e-4; size /= 2) {
        x =
            new SimplexOptimizer(1e-10, 1e-14)
                .optimize(
                    new MaxEval(100_000),
                    GoalType.MINIMIZE,
                    new InitialGuess(x),
                    new NelderMeadSimplex(2, size),
                    new ObjectiveFunction(trial -> cost(trial[0], trial[1], p, degrees)))
                .getPoint();
      }
      a[i] = x[0];
      sigma[i] = x[1];
    }
    return new Pade.Passive(
        new Polynomial[] {Search.fit(RATIOS, a, 7)},
        new Polynomial[] {Polynomial.of(B)},
        degrees,
        Search.fit(RATIOS, sigma, 7));
  }

  /**
   * The rms error up to 55 degrees, where most of the energy is, under the condition that the error
   * stays within 1% up to a design angle about a degree past the thesis's best. The last degree or
   * two that one term could reach would shift every image. The tolerance leaves a margin for the
   * fit, and falls with the term itself as p nears 1, which keeps the coefficients smooth there.
   */
  private static double cost(double a, double sigma, double p, double degrees) {
    Dispersion operator =
        new Dispersion(
            new Term[] {new Term(new Complex(a, 0), Complex.polar(B, -degrees))}, p, sigma);
    double design = 68.6 + 6.1 * p,
        tolerance = 0.985 * Dispersion.TOLERANCE * (1 - Math.pow(p, 20));
    double worst = 0, squares = 0;
    for (int i = 1; i <= ANGLES; i++) {
      worst = Math.max(worst, Math.abs(operator.error(design * Math.sqrt((double) i / ANGLES))));
      squares += Math.pow(operator.error(55.0 * i / ANGLES), 2);
    }
    return Math.sqrt(squares / ANGLES) + 100 * Math.max(0, worst - tolerance);
  }

  /**
   * Two terms have a pole just past grazing, and a fit to separate optima is too rough for it. So
   * four cubics are optimised together, by least squares over all p and angles up to 82 degrees.
   */
  private static Pade.Passive twoTerms(double degrees) {
    double[] start = {0.02, 0, 0, 0, 0.93, 0.03, 0, 0, 0.47, -0.02, 0, 0, 0.3, 0.4, 0, 0};
    LeastSquaresBuilder problem =
        new LeastSquaresBuilder()
            .start(start)
            .target(new double[RATIOS.length * ANGLES])
            .model(x -> errors(x, degrees), x -> jacobian(x, degrees))
            .maxEvaluations(10_000)
            .maxIterations(10_000);
    double[] best =
        new LevenbergMarquardtOptimizer().optimize(problem.build()).getPoint().toArray();
    return cubics(Arrays.stream(best).map(x -> Math.rint(x * 1e5) / 1e5).toArray(), degrees);
  }

  private static Pade.Passive cubics(double[] x, double degrees) {
    Polynomial[] p =
        IntStream.range(0, 4)
            .mapToObj(k -> Polynomial.of(Arrays.copyOfRange(x, 4 * k, 4 * k + 4)))
            .toArray(Polynomial[]::new);
    return new Pade.Passive(
        new Polynomial[] {p[0], p[2]}, new Polynomial[] {p[1], p[3]}, degrees, Polynomial.of(1));
  }

  private static double[] errors(double[] x, double degrees) {
    Pade pade = cubics(x, degrees);
    return Arrays.stream(RATIOS)
        .mapToObj(p -> Dispersion.of(pade, p))
        .flatMapToDouble(
            d ->
                IntStream.rangeClosed(1, ANGLES)
                    .mapToDouble(i -> d.error(82 * Math.sqrt((double) i / ANGLES))))
        .toArray();
  }

  private static double[][] jacobian(double[] x, double degrees) {
    double[] here = errors(x, degrees);
    double[][] columns = new double[x.length][];
    for (int k = 0; k < x.length; k++) {
      double[] moved = x.clone();
      moved[k] += 1e-7;
      double[] there = errors(moved, degrees);
      columns[k] =
          IntStream.range(0, here.length).mapToDouble(i -> (there[i] - here[i]) / 1e-7).toArray();
    }
    return MatrixUtils.createRealMatrix(columns).transpose().getData();
  }
}
