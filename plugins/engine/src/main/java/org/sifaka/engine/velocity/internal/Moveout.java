package org.sifaka.engine.velocity.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sifaka.engine.grid.Sampling;

/**
 * The residual moveout of one angle gather. If the migration velocity is a ratio r of the true one,
 * a flat reflector that images at z0 below the surface at normal incidence lies, at the angle g, at
 *
 * <pre>z = z0 sqrt(1 + (1 - 1 / r^2) tan^2 g)</pre>
 *
 * The gather is stacked along these curves, and r is picked where the stack is strong and coherent.
 */
public final class Moveout {
  /** An event is picked from this semblance on. Noise on N angles gives about 1 / N. */
  private static final double COHERENT = 0.35;

  /** And from this share of the strongest event's amplitude, once spreading has been made good. */
  private static final double STRONG = 0.12;

  /** Traces are first sampled FINER times more finely, from REACH samples on each side. */
  private static final int FINER = 8, REACH = 24;

  private final Sampling depths;
  private final Sampling ratios;
  private final float[][] semblance;
  private final List<Pick> picks = new ArrayList<>();

  /**
   * An event.
   *
   * @param depth where it images, below the surface
   * @param ratio the migration velocity over the true one, on average down to it
   */
  public record Pick(double depth, double ratio) {}

  /** Scans {@code gather[angle][z]}, whose depths count from the surface. */
  public Moveout(float[][] gather, Sampling depths, Sampling angles, Sampling ratios) {
    this.depths = depths;
    this.ratios = ratios;
    int nz = depths.n(), half = halfWavelength(gather);
    semblance = new float[ratios.n()][];
    float[][] power = new float[ratios.n()][], fine = new float[gather.length][];
    Arrays.setAll(fine, a -> refined(gather[a]));
    for (int r = 0; r < ratios.n(); r++) {
      float[] stack = new float[nz], energy = new float[nz];
      for (int a = 0; a < gather.length; a++) {
        double stretch =
            Math.sqrt(
                Math.max(
                    0,
                    1
                        + (1 - Math.pow(ratios.at(r), -2))
                            * Math.pow(Math.tan(Math.toRadians(angles.at(a))), 2)));
        for (int z = 0; z < nz; z++) {
          float value =
              at(fine[a], FINER * (depths.at(z) * stretch - depths.first()) / depths.step());
          stack[z] += value;
          energy[z] += value * value * gather.length;
        }
      }
      for (int z = 0; z < nz; z++) {
        stack[z] *= stack[z];
      }
      power[r] = smooth(stack, half);
      semblance[r] = smooth(energy, half);
      for (int z = 0; z < nz; z++) {
        semblance[r][z] = power[r][z] / (semblance[r][z] + Float.MIN_NORMAL);
      }
    }
    pick(power, half);
  }

  /** Half the dominant wavelength in samples, from how rough the traces are. */
  private static int halfWavelength(float[][] gather) {
    double values = 0, slopes = Float.MIN_NORMAL;
    for (float[] trace : gather) {
      for (int z = 1; z < trace.length; z++) {
        values += (double) z * z * trace[z] * trace[z];
        slopes += Math.pow(z * (trace[z] - trace[z - 1]), 2);
      }
    }
    return (int)
        Math.max(
            2, Math.min(gather[0].length / 8.0, Math.rint(Math.PI * Math.sqrt(values / slopes))));
  }

  /**
   * A trace on a finer axis, by a long sinc. A short interpolator weakens what lies between the
   * samples, which favours the one ratio that needs none.
   */
  private static float[] refined(float[] trace) {
    float[] fine = new float[FINER * (trace.length - 1) + 1];
    for (int part = 0; part < FINER; part++) {
      for (int k = 1 - REACH; k <= REACH; k++) {
        double d = k - (double) part / FINER;
        double weight =
            d == 0
                ? 1
                : Math.sin(Math.PI * d)
                    / (Math.PI * d)
                    * Math.pow(Math.cos(Math.PI / 2 * d / REACH), 2);
        for (int z = Math.max(0, -k); z + k < trace.length && FINER * z + part < fine.length; z++) {
          fine[FINER * z + part] += (float) weight * trace[z + k];
        }
      }
    }
    return fine;
  }

  /** Cubic convolution, which is zero off the trace. */
  private static float at(float[] trace, double index) {
    int i = (int) Math.floor(index);
    if (i < 1 || i + 2 >= trace.length) {
      return 0;
    }
    float f = (float) (index - i),
        a = trace[i - 1],
        b = trace[i],
        c = trace[i + 1],
        d = trace[i + 2];
    return b + f * (c - a + f * (2 * a - 5 * b + 4 * c - d + f * (3 * (b - c) + d - a))) / 2;
  }

  private static float[] smooth(float[] values, int half) {
    float[] smoothed = new float[values.length];
    for (int z = 0; z < values.length; z++) {
      for (int i = Math.max(0, z - 2 * half); i < Math.min(values.length, z + 2 * half); i++) {
        smoothed[z] += values[i] * (2 * half - Math.abs(i - z));
      }
    }
    return smoothed;
  }

  private void pick(float[][] power, int half) {
    int nz = depths.n();
    int[] best = new int[nz];
    double[] strength = new double[nz];
    double strongest = 0;
    for (int z = 0; z < nz; z++) {
      for (int r = 1; r < ratios.n(); r++) {
        best[z] =
            power[r][z] * semblance[r][z] > power[best[z]][z] * semblance[best[z]][z] ? r : best[z];
      }
      // Above a wavelength and a half there is too little moveout to measure.
      boolean usable = depths.at(z) > 3 * half * depths.step() && semblance[best[z]][z] > COHERENT;
      strength[z] = power[best[z]][z] * depths.at(z);
      best[z] = usable && best[z] > 0 && best[z] < ratios.n() - 1 ? best[z] : -1;
      strongest = Math.max(strongest, best[z] < 0 ? 0 : strength[z]);
    }
    for (int z = 1; z < nz - 1; z++) {
      boolean peak = best[z] >= 0 && strength[z] > STRONG * STRONG * strongest;
      for (int i = Math.max(0, z - 2 * half); peak && i < Math.min(nz, z + 2 * half + 1); i++) {
        peak = strength[i] < strength[z] || (strength[i] == strength[z] && i >= z);
      }
      if (peak) {
        int r = best[z];
        double low = power[r - 1][z] * (double) semblance[r - 1][z],
            top = power[r][z] * (double) semblance[r][z],
            high = power[r + 1][z] * (double) semblance[r + 1][z];
        picks.add(
            new Pick(
                depths.at(z),
                ratios.at(r)
                    + ratios.step()
                        * (high - low)
                        / (2 * (2 * top - low - high) + Double.MIN_NORMAL)));
      }
    }
  }

  /** {@code [ratio][z]}, from 0 to 1. */
  public float[][] semblance() {
    return semblance;
  }

  /** The events, shallowest first. */
  public List<Pick> picks() {
    return picks;
  }

  /** The ratio at every depth. */
  public float[] ratios() {
    float[] curve = new float[depths.n()];
    for (int z = 0; z < curve.length; z++) {
      curve[z] = (float) ratio(picks, depths.at(z));
    }
    return curve;
  }

  /**
   * The ratio at a depth: linear between some events, level beyond them, and 1 if there are none.
   */
  public static double ratio(List<Pick> picks, double depth) {
    int next = 0;
    while (next < picks.size() && picks.get(next).depth < depth) {
      next++;
    }
    Pick above = picks.isEmpty() ? new Pick(0, 1) : picks.get(Math.max(0, next - 1)),
        below = next < picks.size() ? picks.get(next) : above;
    return above.ratio
        + (below.depth > above.depth
            ? (below.ratio - above.ratio) * (depth - above.depth) / (below.depth - above.depth)
            : 0);
  }
}
