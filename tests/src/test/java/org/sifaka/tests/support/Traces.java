package org.sifaka.tests.support;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Sinc;
import org.sifaka.engine.grid.Volume;

/** Arrays of traces, {@code [position][sample]}, and what tests measure on them. */
public final class Traces {
  private Traces() {}

  /** Samples of f(position, sample), by coordinates. */
  public static float[][] of(Sampling across, Sampling down, DoubleBinaryOperator f) {
    float[][] traces = new float[across.n()][down.n()];
    for (int i = 0; i < across.n(); i++) {
      for (int j = 0; j < down.n(); j++) {
        traces[i][j] = (float) f.applyAsDouble(across.at(i), down.at(j));
      }
    }
    return traces;
  }

  public static float[][] noise(int traces, int samples, long seed) {
    Random random = new Random(seed);
    return of(
        new Sampling(traces, 0, 1), new Sampling(samples, 0, 1), (x, t) -> random.nextGaussian());
  }

  public static float[][] columns(Volume volume) {
    return volume.readColumns(0, volume.planeSize());
  }

  public static float[][] planes(Volume volume) {
    float[][] planes = new float[volume.planes()][volume.planeSize()];
    for (int p = 0; p < planes.length; p++) {
      volume.read(p, 0, planes[p], 0, planes[p].length);
    }
    return planes;
  }

  public static double ricker(double t, double peak) {
    double a = Math.pow(Math.PI * peak * t, 2);
    return (1 - 2 * a) * Math.exp(-a);
  }

  /** A zero-phase wavelet of height 1, whose spectrum is flat from 15 to 90% of some frequency. */
  public static double flatSpectrum(double t, double high) {
    double sum = 0, total = 0;
    for (double f = high / 80; f < 1.1 * high; f += high / 40) {
      double weight = taper(f / high - 0.525, 0.375, 0.15);
      sum += weight * Math.cos(2 * Math.PI * f * t);
      total += weight;
    }
    return sum / total * Math.exp(-Math.pow(t * high / 11, 4));
  }

  /** 1 within {@code flat} of zero, falling smoothly to 0 over {@code fall}. */
  public static double taper(double distance, double flat, double fall) {
    double inside = Math.max(0, Math.min(1, (flat + fall - Math.abs(distance)) / fall));
    return Math.pow(Math.sin(Math.PI / 2 * inside), 2);
  }

  public static double dot(float[][] a, float[][] b) {
    if (a.length != b.length || a[0].length != b[0].length) {
      throw new AssertionError("the shapes differ");
    }
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a[i].length; j++) {
        sum += (double) a[i][j] * b[i][j];
      }
    }
    return sum;
  }

  public static double norm(float[][] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double correlation(float[][] a, float[][] b) {
    return dot(a, b) / (norm(a) * norm(b));
  }

  /** The norm of the difference over the norm of what is expected. */
  public static double misfit(float[][] found, float[][] expected) {
    return Math.sqrt(
            Math.max(0, dot(found, found) - 2 * dot(found, expected) + dot(expected, expected)))
        / norm(expected);
  }

  public static float[][] window(float[][] traces, int from, int to, int top, int bottom) {
    return Arrays.stream(traces, from, to)
        .map(trace -> Arrays.copyOfRange(trace, top, bottom))
        .toArray(float[][]::new);
  }

  /** A trace between its samples. */
  public static double at(float[] trace, double index) {
    Sinc sinc = Sinc.at(index);
    double sum = 0;
    for (int k = 0; k < sinc.weights().length; k++) {
      int i = sinc.first() + k;
      sum += i >= 0 && i < trace.length ? sinc.weights()[k] * trace[i] : 0;
    }
    return sum;
  }

  /** The fractional index and the value of the greatest magnitude between two indices. */
  public static double[] peak(float[] trace, double from, double to) {
    double[] best = {from, 0};
    for (double i = from; i <= to; i += 0.05) {
      best = Math.abs(at(trace, i)) > Math.abs(best[1]) ? new double[] {i, at(trace, i)} : best;
    }
    return best;
  }

  /** The centre of a trace's energy, which a phase rotation does not move. */
  public static double centroid(float[] trace) {
    double sum = 0, moment = 0;
    for (int i = 0; i < trace.length; i++) {
      sum += (double) trace[i] * trace[i];
      moment += (double) i * trace[i] * trace[i];
    }
    return moment / sum;
  }
}
