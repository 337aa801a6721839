package org.sifaka.engine.pade;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;

/**
 * Searches for the parameters that give the greatest dip. The dip jumps wherever a ripple of the
 * error touches the tolerance, so these are exhaustive scans, as the thesis's are.
 */
public final class Search {
  /** The tolerance for a sigma that is to be fitted: the best one for 1% rides that line. */
  private static final double WITH_MARGIN = 0.009;

  private Search() {}

  /** The sigma, to 0.001, with the greatest dip. */
  public static Dispersion bestSigma(Dispersion operator) {
    return bestSigma(operator, Dispersion.TOLERANCE);
  }

  private static Dispersion bestSigma(Dispersion operator, double tolerance) {
    Best best = new Best(operator, tolerance);
    for (int i = 500; i <= 5000; i++) {
      best.offer(operator.withSigma(i / 1000.0));
    }
    return best.operator;
  }

  /** The real a and b, to 0.001, with which 1 - a X^2 / (1 - b X^2) follows the root furthest. */
  public static double[] bestCoefficients() {
    Best best =
        new Best(
            new Dispersion(new Term[] {Term.rotated(0.5, 0.25, 0)}, 0, 1), Dispersion.TOLERANCE);
    for (int a = 1; a < 1000; a++) {
      for (int b = 1; b < 1000; b++) {
        Term term = new Term(new Complex(a / 1000.0, 0), new Complex(b / 1000.0, 0));
        best.offer(new Dispersion(new Term[] {term}, 0, 1));
      }
    }
    return new double[] {best.operator.terms()[0].a().re(), best.operator.terms()[0].b().re()};
  }

  /**
   * The whole number of degrees, from {@code least} to 60, with the best mean dip at best sigma.
   */
  public static Pade.Rotated bestAlpha(Pade.Rotated pade, int least, double[] ratios) {
    Pade.Rotated best = pade;
    double greatest = 0;
    for (int alpha = least; alpha <= 60; alpha++) {
      Pade.Rotated trial = new Pade.Rotated(pade.a(), pade.b(), alpha, pade.sigma());
      double sum =
          Arrays.stream(ratios).map(p -> bestSigma(Dispersion.of(trial, p)).maximumDip()).sum();
      if (sum > greatest) {
        greatest = sum;
        best = trial;
      }
    }
    return best;
  }

  /** A quintic sigma(p), fitted with a margin so that it keeps nearly the best dips. */
  public static Polynomial fitSigma(Pade pade) {
    double[] ratios = IntStream.range(0, 37).mapToDouble(i -> i / 40.0).toArray();
    return fit(
        ratios, Arrays.stream(ratios).map(p -> safeSigma(Dispersion.of(pade, p))).toArray(), 5);
  }

  /** Where the margin would cost whole degrees, the best sigma is the only good one. */
  private static double safeSigma(Dispersion operator) {
    Dispersion best = bestSigma(operator), safe = bestSigma(operator, WITH_MARGIN);
    return (safe.maximumDip() > best.maximumDip() - 2 ? safe : best).sigma();
  }

  /** Least squares, weighted by 1 - p as the term itself is, and rounded to five decimals. */
  static Polynomial fit(double[] ratios, double[] values, int degree) {
    double[][] powers = new double[ratios.length][degree + 1];
    double[] weighted = new double[ratios.length];
    for (int i = 0; i < ratios.length; i++) {
      weighted[i] = (1 - ratios[i]) * values[i];
      for (int k = 0; k <= degree; k++) {
        powers[i][k] = (1 - ratios[i]) * Math.pow(ratios[i], k);
      }
    }
    double[] c =
        new QRDecomposition(MatrixUtils.createRealMatrix(powers))
            .getSolver()
            .solve(MatrixUtils.createRealVector(weighted))
            .toArray();
    return Polynomial.of(Arrays.stream(c).map(x -> Math.rint(x * 1e5) / 1e5).toArray());
  }

  private static final class Best {
    private final double tolerance;
    private Dispersion operator;
    private double dip;

    Best(Dispersion first, double tolerance) {
      this.operator = first;
      this.tolerance = tolerance;
    }

    /** One look at the best dip so far rules out nearly every candidate. */
    void offer(Dispersion trial) {
      if (Math.abs(trial.error(dip)) <= tolerance) {
        double found = trial.maximumDip(tolerance);
        if (found > dip) {
          dip = found;
          operator = trial;
        }
      }
    }
  }
}
