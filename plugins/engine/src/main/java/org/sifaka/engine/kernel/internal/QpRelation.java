package org.sifaka.engine.kernel.internal;

import java.io.Serializable;

/**
 * The dispersion relation of pure qP waves (Alkhalifah, 2000). With s the slowness along the
 * symmetry axis, and m and n the wavenumbers along it and across it,
 *
 * <pre>2 (w s)^2 = a + sqrt(a^2 - 8 (epsilon - delta) m^2 n^2),   a = m^2 + (1 + 2 epsilon) n^2
 * </pre>
 *
 * Squaring the root away would admit a false shear wave. So kz is found by fitting a parabola in kz
 * to the right side, moving to its larger root, and fitting again. For an evanescent wave the fit
 * moves to the vertex instead, and the complex root gives the decay.
 *
 * @param stretch 1 + 2 epsilon
 * @param anellipticity 8 (epsilon - delta)
 * @param axisX the x component of the unit vector along the symmetry axis
 * @param axisY its y component
 * @param axisZ its downward component
 */
public record QpRelation(
    double stretch, double anellipticity, double axisX, double axisY, double axisZ)
    implements Serializable {
  /** How many times the parabola is fitted. */
  static final int FITS = 3;

  /** Extreme parameters make the relation locally concave, where a parabola has no least value. */
  static final float LEAST_CURVATURE = 0.15f;

  /** {@code (w s)^2 = least + curvature (kz - vertex)^2}. */
  public record Parabola(double vertex, double least, double curvature) {
    /** The real part of the upgoing root. */
    public double root(double ws2) {
      return vertex + Math.sqrt(Math.max(0, ws2 - least) / curvature);
    }

    /** The square of Z = d(w s)^2 / dkz / 2, which is kz^2 in isotropic rock. */
    public double squaredAdmittance(double ws2) {
      return curvature * (ws2 - least);
    }
  }

  /** (w s)^2 of a wave vector. */
  public double squaredFrequency(double kx, double ky, double kz) {
    double m = kx * axisX + ky * axisY + kz * axisZ,
        m2 = m * m,
        n2 = kx * kx + ky * ky + kz * kz - m2,
        a = m2 + stretch * n2;
    return (a + Math.sqrt(a * a - anellipticity * m2 * n2)) / 2;
  }

  /** The first guess at kz over w s, which is exact for a horizontal wavefront. */
  double start() {
    return 1 / Math.sqrt(squaredFrequency(0, 0, 1));
  }

  /** The parabola that fits at the upgoing root, for a real (w s)^2. */
  public Parabola parabola(double kx, double ky, double ws2) {
    Parabola fit = fit(kx, ky, Math.sqrt(ws2) * start());
    for (int i = 1; i < FITS; i++) {
      fit = fit(kx, ky, fit.root(ws2));
    }
    return fit;
  }

  /** Names that end in 1 and 2 are first and second derivatives by kz. */
  private Parabola fit(double kx, double ky, double kz) {
    double along = kx * axisX + ky * axisY + kz * axisZ;
    double m = along * along, m1 = 2 * along * axisZ, m2 = 2 * axisZ * axisZ;
    double n = kx * kx + ky * ky + kz * kz - m, n1 = 2 * kz - m1, n2 = 2 - m2;
    double a = m + stretch * n, a1 = m1 + stretch * n1, a2 = m2 + stretch * n2;
    double r = Math.sqrt(a * a - anellipticity * m * n + 1e-36);
    double r1 = (a * a1 - anellipticity / 2 * (m1 * n + m * n1)) / r;
    double r2 =
        (a1 * a1 + a * a2 - anellipticity / 2 * (m2 * n + 2 * m1 * n1 + m * n2) - r1 * r1) / r;
    double curvature = Math.max(LEAST_CURVATURE, (a2 + r2) / 4), move = (a1 + r1) / (4 * curvature);
    return new Parabola(kz - move, (a + r) / 2 - curvature * move * move, curvature);
  }
}
