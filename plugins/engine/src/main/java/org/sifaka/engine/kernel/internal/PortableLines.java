package org.sifaka.engine.kernel.internal;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.sifaka.engine.kernel.Kernels;

/** The {@link LineKernels} of any set of kernels, in terms of that set. */
record PortableLines(Kernels kernels) implements LineKernels {
  @Override
  public void advance(
      float[] table,
      float[] omega,
      float damping,
      float[] times,
      float[] absorbed,
      int cell,
      float[] work,
      int n) {
    int lanes = kernels.lanes();
    for (int j = 0; j < n; j++) {
      double modulus = Math.exp(-damping * times[cell + j] - absorbed[cell + j]);
      for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
        float phase = omega[l] * times[cell + j];
        table[2 * j * lanes + l] = (float) (modulus * Math.cos(phase));
        table[(2 * j + 1) * lanes + l] = (float) (modulus * Math.sin(phase));
      }
    }
  }

  @Override
  public void product(float[] u, int at, float[] table, int n) {
    int lanes = kernels.lanes();
    for (int j = 0; j < n; j++) {
      for (int l = 2 * j * lanes; l < (2 * j + 1) * lanes; l++) {
        float re = u[at + l],
            im = u[at + l + lanes],
            c = table[ORIGIN + l],
            s = table[ORIGIN + l + lanes];
        u[at + l] = re * c - im * s;
        u[at + l + lanes] = re * s + im * c;
      }
    }
  }

  @Override
  public void copyTile(
      float[] target,
      int to,
      int targetStride,
      int[] targetRows,
      float[] source,
      int from,
      int sourceStride,
      int[] sourceRows,
      float factor,
      int count,
      int lines) {
    for (int j = 0; j < lines; j++) {
      kernels.copy(
          target,
          to + j * targetStride,
          targetRows,
          source,
          from + j * sourceStride,
          sourceRows,
          factor,
          0,
          count);
    }
  }

  @Override
  public void solveBoth(
      float[] u,
      float[] v,
      int at,
      int stride,
      float[] pivots,
      float[] gains,
      float[] coefficients,
      float[] work,
      int n) {
    kernels.solve(u, at, stride, pivots, gains, coefficients, work, n);
    kernels.solve(v, at, stride, pivots, gains, coefficients, work, n);
  }
}
