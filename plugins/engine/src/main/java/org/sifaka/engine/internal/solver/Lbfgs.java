package org.sifaka.engine.internal.solver;

import java.util.ArrayList;
import java.util.List;

/**
 * Limited-memory BFGS (Nocedal, 1980) with backtracking, on a budget of evaluations. It has no
 * state but what the objective has told it, so handing it those answers again resumes it.
 *
 * @param firstStep the size of a step when nothing is known of the curvature
 * @param longestStep the greatest size of any
 * @param tolerance it ends early once its last few steps together have lowered the value by less
 *     than this share of it, and by less than twice this share of its whole fall. The second is for
 *     a value that noise keeps high
 */
public record Lbfgs(double firstStep, double longestStep, double tolerance) {
  private static final int MOST_PAIRS = 25, FEW_STEPS = 3;

  /** The share of the promised fall that a step must bring. */
  private static final double SUFFICIENT = 1e-4;

  /** A step, the change of the gradient over it, and their product. */
  private record Pair(double[] s, double[] y, double sy) {}

  /**
   * The best point after at most a given number of evaluations, the first of which is at the start.
   */
  public double[] minimise(Objective objective, double[] start, int evaluations) {
    double[] point = start;
    Objective.Value here = objective.at(point);
    List<Pair> pairs = new ArrayList<>();
    List<Double> values = new ArrayList<>(List.of(here.value()));
    double blind = firstStep;
    for (int left = evaluations - 1; left > 0 && !hasSettled(values); ) {
      double[] step = direction(here.gradient(), pairs);
      double size = objective.size(step);
      if (!(size > 0)) {
        break;
      }
      step =
          plus(
              new double[step.length],
              -(pairs.isEmpty() ? blind : Math.min(size, longestStep)) / size,
              step);
      while (left-- > 0) {
        double[] next = plus(point, 1, step);
        Objective.Value there = objective.at(next);
        double promised = dot(here.gradient(), step), found = there.value() - here.value();
        if (found < SUFFICIENT * promised) {
          double[] y = plus(there.gradient(), -1, here.gradient());
          if (dot(step, y) > 0) {
            pairs.add(new Pair(step, y, dot(step, y)));
            pairs.subList(0, Math.max(0, pairs.size() - MOST_PAIRS)).clear();
          } else {
            pairs.clear();
            blind = Math.min(longestStep, 2 * objective.size(step));
          }
          point = next;
          here = there;
          values.add(here.value());
          break;
        }
        // The least of the parabola through both values and the slope.
        double share = -0.5 * promised / (found - promised);
        step = plus(new double[step.length], share > 0.1 ? Math.min(0.5, share) : 0.1, step);
      }
    }
    return point;
  }

  private boolean hasSettled(List<Double> values) {
    int last = values.size() - 1;
    return last >= FEW_STEPS
        && values.get(last - FEW_STEPS) - values.get(last)
            < tolerance * Math.min(values.get(last), 2 * (values.get(0) - values.get(last)));
  }

  /** The inverse Hessian times the gradient, by the two-loop recursion. */
  private static double[] direction(double[] gradient, List<Pair> pairs) {
    double[] q = gradient, alphas = new double[pairs.size()];
    for (int i = pairs.size() - 1; i >= 0; i--) {
      alphas[i] = dot(pairs.get(i).s, q) / pairs.get(i).sy;
      q = plus(q, -alphas[i], pairs.get(i).y);
    }
    if (!pairs.isEmpty()) {
      Pair last = pairs.get(pairs.size() - 1);
      q = plus(new double[q.length], last.sy / dot(last.y, last.y), q);
    }
    for (int i = 0; i < pairs.size(); i++) {
      q = plus(q, alphas[i] - dot(pairs.get(i).y, q) / pairs.get(i).sy, pairs.get(i).s);
    }
    return q;
  }

  /** The sum of the products of two vectors. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** {@code a + factor b}, as a new vector. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * b[i];
    }
    return sum;
  }
}
