package org.sifaka.engine.step.internal;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.internal.Thomsen;

/**
 * The finite-difference term of one kind of anisotropic rock along one axis. With q the vertical
 * slowness, X = k / (w q) and p = q v_ref, it stands for what an isotropic reference leaves out:
 *
 * <pre>kz / (w q) - 1 - (sqrt(1 - p^2 X^2) - 1) / p = (c X - a X^2) / (1 - d X - b X^2)</pre>
 *
 * Multiplied out, that is linear in a, b, c and d. They are fitted by least squares at evenly
 * spaced p, each the first time that it is needed, and interpolated between.
 */
public final class FittedFraction {
  /** Rays this far from the vertical are fitted. */
  private static final double DEGREES = 66;

  private static final int SAMPLES = 13;
  private static final int INTERVALS = 12;

  /** The error of a wavefront's radius that a lower reference velocity is not worth reducing. */
  private static final double TOLERANCE = 0.002;

  private static final Map<Thomsen[], FittedFraction[]> OF_MEDIUM =
      Collections.synchronizedMap(new WeakHashMap<>());

  private record Fit(float a, float b, float c, float d) {
    double at(double x) {
      return (c - a * x) * x / below(x);
    }

    double below(double x) {
      return 1 - (d + b * x) * x;
    }
  }

  private final boolean isotropic;
  private final double[] x = new double[SAMPLES];
  private final double[] kz = new double[SAMPLES];
  private final double[] cosine = new double[SAMPLES];
  private final @Nullable Fit[] fits = new Fit[INTERVALS + 1];
  private final float mostP;

  /** Samples a kind's kz along x, or along y. */
  public FittedFraction(Thomsen kind, boolean alongY) {
    isotropic = kind.isIsotropic();
    double first = kind.wavenumberOfRay(-DEGREES, alongY),
        last = kind.wavenumberOfRay(DEGREES, alongY);
    for (int i = 0; i < SAMPLES; i++) {
      double sine = Math.sin(Math.toRadians(DEGREES) * (2.0 * i / (SAMPLES - 1) - 1));
      x[i] = (first + last) / 2 + (last - first) / 2 * sine / Math.sin(Math.toRadians(DEGREES));
      kz[i] = kind.kz(x[i], alongY);
      cosine[i] = Math.sqrt(1 - sine * sine);
    }
    mostP =
        isotropic ? 1 : (float) greatestP(Math.min(kind.shape()[0], 1 / kind.greatestSlowness()));
  }

  /** Room for the fractions of a medium's kinds, along x and y in turn, that all threads share. */
  public static @Nullable FittedFraction[] tableFor(Thomsen[] kinds) {
    OF_MEDIUM.putIfAbsent(kinds, new FittedFraction[2 * kinds.length]);
    return Objects.requireNonNull(OF_MEDIUM.get(kinds));
  }

  /** The greatest p that the rock allows: the reference must be slower by a margin. */
  public float mostP() {
    return mostP;
  }

  /** Lowers p until the fraction fits, and has a pole on each side, as one that is stable must. */
  private double greatestP(double bound) {
    double best = 0.4 * bound, least = Double.MAX_VALUE;
    for (double p = 0.97 * bound; p > 0.4 * bound && least > TOLERANCE; p -= 0.07 * bound) {
      Fit fit = fit(p);
      double gap = Math.sqrt(fit.d * fit.d + 4 * fit.b), worst = 0;
      boolean stable =
          fit.b > 0.05
              && fit.a > Math.abs(fit.c) * (gap + Math.signum(fit.c) * fit.d) / 2
              && fit.below(1.04 * x[0]) > 0
              && fit.below(1.04 * x[SAMPLES - 1]) > 0;
      for (int i = 0; i < SAMPLES; i++) {
        worst = Math.max(worst, cosine[i] * Math.abs(fit.at(x[i]) - residual(i, p)));
      }
      if (stable && worst < 0.8 * least) {
        least = worst;
        best = p;
      }
    }
    return best;
  }

  private double residual(int i, double p) {
    return kz[i] - 1 + p * x[i] * x[i] / (1 + Math.sqrt(Math.max(0, 1 - p * p * x[i] * x[i])));
  }

  /** The second pass divides by the first one's denominator, so that the error itself is least. */
  private Fit fit(double p) {
    Fit fit = new Fit(0, 0.6f, 0, 0);
    for (int pass = 0; pass < 2; pass++) {
      double[][] normal = new double[4][5];
      for (int i = 0; i < SAMPLES; i++) {
        double r = residual(i, p), weight = Math.pow(cosine[i] / Math.max(0.2, fit.below(x[i])), 2);
        double[] row = {-x[i] * x[i], r * x[i] * x[i], x[i], r * x[i], r};
        for (int m = 0; m < 4; m++) {
          for (int n = 0; n < 5; n++) {
            normal[m][n] += weight * row[m] * row[n];
          }
        }
      }
      fit = solve(normal);
    }
    return fit;
  }

  /** Gauss-Jordan elimination. A library's matrices would cost more to load than all the fits. */
  private static Fit solve(double[][] rows) {
    for (int pivot = 0; pivot < 4; pivot++) {
      for (int m = 0; m < 4; m++) {
        double factor = m == pivot ? 0 : rows[m][pivot] / rows[pivot][pivot];
        for (int n = pivot; n < 5; n++) {
          rows[m][n] -= factor * rows[pivot][n];
        }
      }
    }
    return new Fit(
        (float) (rows[0][4] / rows[0][0]),
        (float) (rows[1][4] / rows[1][1]),
        (float) (rows[2][4] / rows[2][2]),
        (float) (rows[3][4] / rows[3][3]));
  }

  private Fit node(int index) {
    Fit fit = fits[index];
    if (fit == null) {
      // Isotropic rock at the reference velocity leaves nothing to fit, so its poles are a
      // neighbour's.
      boolean nothing = isotropic && index == INTERVALS;
      fit = fit(nothing ? 0.99 : (double) mostP * index / INTERVALS);
      fit = nothing ? new Fit(0, fit.b, 0, 0) : fit;
      fits[index] = fit;
    }
    return fit;
  }

  /** The operator's kz / (w q), for a p of no more than {@link #mostP}. */
  public double kz(double p, double k) {
    float[] f = new float[4];
    at((float) p, f, 0);
    return 1
        - p * k * k / (1 + Math.sqrt(Math.max(0, 1 - p * p * k * k)))
        + new Fit(f[0], f[1], f[2], f[3]).at(k);
  }

  /** Puts a, b, c and d at a place in an array. */
  public void at(float p, float[] target, int at) {
    float index = Math.min(1, p / mostP) * INTERVALS;
    int node = Math.min(INTERVALS - 1, (int) index);
    Fit low = node(node), high = node(node + 1);
    float f = index - node;
    target[at] = low.a + f * (high.a - low.a);
    target[at + 1] = low.b + f * (high.b - low.b);
    target[at + 2] = low.c + f * (high.c - low.c);
    target[at + 3] = low.d + f * (high.d - low.d);
  }
}
