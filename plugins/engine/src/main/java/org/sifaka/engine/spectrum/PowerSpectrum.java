package org.sifaka.engine.spectrum;

import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.kernel.Fft;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.kernel.internal.Precompiler;

/** Finds where traces have their energy. */
public final class PowerSpectrum {
  private PowerSpectrum() {}

  /** The band that holds nearly all the energy of some traces, once any Q is compensated. */
  public static Band band(Volume traces, double dt, Medium medium, Kernels kernels) {
    Precompiler.await();
    return band(of(traces, kernels), dt, medium);
  }

  /** The same band from the summed power, as {@link #of} gives it. */
  public static Band band(double[] power, double dt, Medium medium) {
    double step = 0.5 / (dt * (power.length - 1));
    Medium.Loss loss = medium.loss();
    double[] compensated = power.clone();
    for (int bin = 0; loss != null && bin < power.length; bin++) {
      compensated[bin] *= Math.pow(loss.gain(bin * step), 2);
    }
    Band recorded = Band.holding(power, step, 0.5 / dt),
        restored = Band.holding(compensated, step, 0.5 / dt);
    return new Band(recorded.start(), recorded.low(), restored.high(), restored.end());
  }

  /** The summed power, in even steps from zero to Nyquist. */
  public static double[] of(Volume traces, Kernels kernels) {
    int nt = traces.planeSize(), period = 2 * Fft.shortest((Math.max(nt, 32) + 1) / 2);
    TraceBatch batch = new TraceBatch(kernels, period, nt);
    // An event that the record cuts short would otherwise seem to have energy up to Nyquist.
    float[] taper = new float[nt];
    for (int i = 0; i < nt; i++) {
      taper[i] =
          (float) Math.pow(Math.sin(Math.PI / 2 * Math.min(1, Math.min(i + 1, nt - i) / 12.0)), 2);
    }
    double[] power = new double[period / 2 + 1];
    for (int first = 0; first < traces.planes(); first += batch.size) {
      batch.analyse(traces, first, Math.min(batch.size, traces.planes() - first), taper);
      // The lowest bins are left out: a constant bias is no reason to narrow the band.
      for (int bin = 3; bin < power.length; bin++) {
        power[bin] += energy(batch, batch.bin(bin)) + energy(batch, batch.bin(-bin));
      }
    }
    return power;
  }

  private static double energy(TraceBatch batch, int at) {
    double sum = 0;
    for (int i = at; i < at + batch.size; i++) {
      sum += (double) batch.rows[i] * batch.rows[i];
    }
    return sum;
  }
}
