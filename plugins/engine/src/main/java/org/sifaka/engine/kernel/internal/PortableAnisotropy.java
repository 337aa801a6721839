package org.sifaka.engine.kernel.internal;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

/** The anisotropic kernels in plain Java: the fallback, and the oracle of the vector ones. */
record PortableAnisotropy(int lanes) implements AnisotropicKernels {
  @Override
  public void parabolas(
      float[] table,
      QpRelation rock,
      float[] w,
      float[] along,
      boolean alongY,
      float across,
      float scale) {
    for (int j = 0; j < along.length; j++) {
      for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
        QpRelation.Parabola fit =
            rock.parabola(
                scale * (alongY ? across : along[j]),
                scale * (alongY ? along[j] : across),
                (double) w[l] * w[l] + (double) w[l + lanes] * w[l + lanes]);
        table[3 * j * lanes + l] = (float) fit.vertex();
        table[(3 * j + 1) * lanes + l] = (float) fit.least();
        table[(3 * j + 2) * lanes + l] = (float) fit.curvature();
      }
    }
  }

  @Override
  public void roots(float[] re, float[] im, float[] parabolas, float[] w, float vertical, int n) {
    for (int j = 0; j < n; j++) {
      for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
        int t = 3 * j * lanes + l;
        double wr = w[l], wi = w[l + lanes], curvature = parabolas[t + 2 * lanes];
        double a = (wr * wr - wi * wi - parabolas[t + lanes]) / curvature,
            modulus = Math.hypot(a, 2 * wr * wi / curvature);
        re[j * lanes + l] = (float) (parabolas[t] + Math.sqrt((modulus + a) / 2) - vertical * wr);
        im[j * lanes + l] = (float) (Math.sqrt((modulus - a) / 2) - vertical * wi);
      }
    }
  }

  @Override
  public void factor(float[] factors, float[] coefficients, float[] lane, int n) {
    for (int j = 0; j < n; j++) {
      for (int l = ORIGIN, at = COEFFICIENTS * j; l < ORIGIN + lanes; l++) {
        double nu = lane[l] * coefficients[at + 5],
            lambda = Math.min(MOST_LAMBDA, 1 + 0.04 * nu * nu);
        double a = coefficients[at] / nu,
            c = coefficients[at + 2] * lambda,
            d = coefficients[at + 3] * lambda / nu;
        double b =
            coefficients[at + 1] / (nu * nu)
                + Math.min(1 / 15.0, 0.0034 * nu * nu)
                - coefficients[at + 4];
        // The roots are d + i c plus or minus q, with q^2 = (d + i c)^2 + b - i a and Im q <= 0.
        double x = d * d - c * c + b, y = 2 * d * c - a, modulus = Math.hypot(x, y);
        double qr = Math.sqrt((modulus + x) / 2) * (y > 0 ? -1 : 1),
            qi = Math.sqrt((modulus - x) / 2);
        filter(
            factors, FACTORS * j * lanes + l, qr + d, qi - c, lane[l + lanes], lane[l + 2 * lanes]);
        filter(
            factors,
            (FACTORS * j + 3) * lanes + l,
            qr - d,
            qi + c,
            lane[l + lanes],
            lane[l + 2 * lanes]);
      }
    }
  }

  private void filter(float[] factors, int at, double m, double h, double cos, double sin) {
    double re = 0.5 + Math.max(0, h) + Math.abs(m) * sin, im = m * cos;
    factors[at] = (float) Math.sqrt(2 * Math.max(0, h));
    factors[at + lanes] = (float) (re / (re * re + im * im));
    factors[at + 2 * lanes] = (float) (-im / (re * re + im * im));
  }

  @Override
  public void allPass(
      float[] u, int at, int stride, float[] factors, int filter, boolean forward, int n) {
    for (int l = 0; l < lanes; l++) {
      double vr = 0, vi = 0;
      for (int k = 0; k < n; k++) {
        int j = forward ? k : n - 1 - k,
            i = at + j * stride + l,
            t = ORIGIN + (FACTORS * j + 3 * filter) * lanes + l;
        double g = factors[t], xr = g * u[i] - vr, xi = g * u[i + lanes] - vi;
        double er = xr * factors[t + lanes] - xi * factors[t + 2 * lanes],
            ei = xr * factors[t + 2 * lanes] + xi * factors[t + lanes];
        vr += er;
        vi += ei;
        u[i] -= (float) (g * er);
        u[i + lanes] -= (float) (g * ei);
      }
    }
  }
}
