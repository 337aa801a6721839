package org.sifaka.engine.kernel;

/** The kernels in plain Java with the library's functions: the fallback, and the oracle. */
final class PortableKernels implements Kernels {
  private final int lanes;
  private final int row;

  PortableKernels(int lanes) {
    this.lanes = lanes;
    this.row = 2 * lanes;
  }

  @Override
  public int lanes() {
    return lanes;
  }

  @Override
  public Fft fft(int n) {
    return new PortableFft(n, lanes);
  }

  @Override
  public void copy(
      float[] target,
      int to,
      int[] targetRows,
      float[] source,
      int from,
      int[] sourceRows,
      float factor,
      int first,
      int end) {
    for (int j = first; j < end; j++) {
      for (int l = 0; l < row; l++) {
        target[to + targetRows[j] + l] = factor * source[from + sourceRows[j] + l];
      }
    }
  }

  @Override
  public void verticalWavenumber(
      float[] phase,
      float[] decay,
      float[] w,
      float[] k2,
      float across,
      float scale,
      float vertical,
      int n) {
    for (int j = 0; j < n; j++) {
      for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
        double wr = w[l], wi = w[l + lanes];
        double a = wr * wr - wi * wi - (k2[j] + across) * scale, b = 2 * wr * wi;
        double modulus = Math.sqrt(a * a + b * b);
        phase[j * lanes + l] = (float) (Math.sqrt((modulus + a) / 2) - vertical * wr);
        decay[j * lanes + l] = (float) (Math.sqrt((modulus - a) / 2) - vertical * wi);
      }
    }
  }

  @Override
  public void outer(float[] table, float[] lane, float[] values, float[] offsets, int from, int n) {
    for (int j = 0; j < n; j++) {
      for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
        table[j * lanes + l] = values[from + j] * lane[l] + offsets[from + j];
      }
    }
  }

  @Override
  public void exponential(float[] table, float[] phase, float[] decay, int n) {
    for (int j = 0; j < n; j++) {
      for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
        double modulus = Math.exp(-Math.min(decay[j * lanes + l], 24));
        table[j * row + l] = (float) (modulus * Math.cos(phase[j * lanes + l]));
        table[j * row + l + lanes] = (float) (modulus * Math.sin(phase[j * lanes + l]));
      }
    }
  }

  @Override
  public void multiply(
      float[] u, int at, float[] table, int[] rows, float factor, float offset, int n) {
    for (int j = 0; j < n; j++) {
      for (int l = 0; l < lanes; l++) {
        int i = at + j * row + l, t = ORIGIN + rows[j] * row + l;
        float re = u[i],
            im = u[i + lanes],
            c = factor * table[t] + offset,
            s = factor * table[t + lanes];
        u[i] = re * c - im * s;
        u[i + lanes] = re * s + im * c;
      }
    }
  }

  @Override
  public void scale(
      float[] u, int at, float[] table, int[] rows, float factor, float offset, int n) {
    for (int j = 0; j < n; j++) {
      for (int l = 0; l < lanes; l++) {
        float gain = factor * table[ORIGIN + rows[j] * lanes + l] + offset;
        u[at + j * row + l] *= gain;
        u[at + j * row + l + lanes] *= gain;
      }
    }
  }

  @Override
  public void combine(
      float[] u, int at, float keep, float[] v, int from, float[] weights, int cell, int n) {
    for (int j = 0; j < n; j++) {
      for (int i = j * row; i < (j + 1) * row; i++) {
        u[at + i] = keep * u[at + i] + weights[cell + j] * v[from + i];
      }
    }
  }

  @Override
  public void smooth(float[] target, float[] source, int stride) {
    System.arraycopy(source, 0, target, 0, source.length);
    for (int i = 2 * stride; i < source.length - 2 * stride; i++) {
      target[i] =
          0.2f
              * (source[i - 2 * stride]
                  + source[i - stride]
                  + source[i]
                  + source[i + stride]
                  + source[i + 2 * stride]);
    }
  }

  @Override
  public void correlate(
      float[] table,
      int first,
      float[] a,
      int atA,
      int strideA,
      float[] b,
      int atB,
      float sign,
      int n) {
    for (int j = 0; j < n; j++) {
      for (int l = 0; l < lanes; l++) {
        int i = atA + j * strideA + l, k = atB + j * row + l;
        table[ORIGIN + (first + j) * lanes + l] += a[i] * b[k] + sign * a[i + lanes] * b[k + lanes];
      }
    }
  }

  @Override
  public void factor(float[] pivots, float[] gains, float[] coefficients, float[] lane, int n) {
    for (int j = 1; j < n - 1; j++) {
      int c = COEFFICIENTS * j;
      double gr = coefficients[c], gi = coefficients[c + 1];
      double br = coefficients[c + 2], bi = coefficients[c + 3];
      double cr = coefficients[c + 4], ci = coefficients[c + 5];
      for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
        double beta =
            Math.min(coefficients[c + 7] + coefficients[c + 6] * lane[l + 3 * row], MOST_BETA);
        double mr =
            beta
                + br * lane[l + row]
                - bi * lane[l + row + lanes]
                + cr * lane[l]
                - ci * lane[l + lanes];
        double mi =
            br * lane[l + row + lanes] + bi * lane[l + row] + cr * lane[l + lanes] + ci * lane[l];
        double rr = mr / (mr * mr + mi * mi), ri = -mi / (mr * mr + mi * mi);
        int t = j * row + l;
        double pr = rr - 2 - pivots[t - row], pi = ri - pivots[t - lanes];
        pivots[t] = (float) (pr / (pr * pr + pi * pi));
        pivots[t + lanes] = (float) (-pi / (pr * pr + pi * pi));
        double xr = gr * rr - gi * ri, xi = gr * ri + gi * rr;
        gains[t] = (float) (xr * lane[l + 2 * row] - xi * lane[l + 2 * row + lanes]);
        gains[t + lanes] = (float) (xr * lane[l + 2 * row + lanes] + xi * lane[l + 2 * row]);
      }
    }
  }

  @Override
  public void solve(
      float[] u,
      int at,
      int stride,
      float[] pivots,
      float[] gains,
      float[] coefficients,
      float[] work,
      int n) {
    for (int l = 0; l < lanes; l++) {
      double yr = 0, yi = 0;
      for (int j = 1; j < n - 1; j++) {
        double xr = -yr, xi = -yi;
        for (int k = j - 1; k <= j + 1; k++) {
          double weight = k == j ? -2 : 1,
              ur = u[at + k * stride + l],
              ui = u[at + k * stride + l + lanes];
          xr +=
              weight
                  * (coefficients[COEFFICIENTS * k] * ur - coefficients[COEFFICIENTS * k + 1] * ui);
          xi +=
              weight
                  * (coefficients[COEFFICIENTS * k] * ui + coefficients[COEFFICIENTS * k + 1] * ur);
        }
        int t = ORIGIN + j * row + l;
        yr = xr * pivots[t] - xi * pivots[t + lanes];
        yi = xr * pivots[t + lanes] + xi * pivots[t];
        work[t] = (float) yr;
        work[t + lanes] = (float) yi;
      }
      yr = 0;
      yi = 0;
      for (int j = n - 2; j > 0; j--) {
        int t = ORIGIN + j * row + l;
        double re = work[t] - pivots[t] * yr + pivots[t + lanes] * yi;
        yi = work[t + lanes] - pivots[t] * yi - pivots[t + lanes] * yr;
        yr = re;
        u[at + j * stride + l] += (float) (gains[t] * yr - gains[t + lanes] * yi);
        u[at + j * stride + l + lanes] += (float) (gains[t] * yi + gains[t + lanes] * yr);
      }
    }
  }

  @Override
  public void stagger(
      float[] u, int at, float[] decay, float[] gain, float[] v, int from, int stride, int n) {
    for (int j = 0; j < n; j++) {
      int up = from + j, down = up - stride;
      float d =
          NEAREST * (v[up] - v[down])
              + SECOND * (v[up + stride] - v[down - stride])
              + THIRD * (v[up + 2 * stride] - v[down - 2 * stride])
              + FOURTH * (v[up + 3 * stride] - v[down - 3 * stride]);
      float next = decay[j] * u[at + j] + gain[j] * d;
      u[at + j] = Math.abs(next) < 1e-27f ? 0 : next;
    }
  }
}
