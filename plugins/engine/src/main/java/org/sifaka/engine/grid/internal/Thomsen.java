package org.sifaka.engine.grid.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.kernel.internal.QpRelation;

/** A kind of rock, apart from its speed: its anisotropy and the direction of its symmetry axis. */
public final class Thomsen implements Serializable {
  /** Rock whose speed is the same in every direction. */
  public static final Thomsen ISOTROPIC = new Thomsen(0, 0, 0, 0);

  private static final long serialVersionUID = 1;

  private final double epsilon;
  private final double delta;
  private final QpRelation relation;
  private final double vertical;
  private transient volatile float @Nullable [] shape;

  /** Angles are in degrees, as in {@code Anisotropy}. */
  public Thomsen(double epsilon, double delta, double tilt, double azimuth) {
    if (!(1 + 2 * epsilon > 0
        && 1 + 2 * delta > 0
        && Double.isFinite(epsilon + delta + tilt + azimuth))) {
      throw new IllegalArgumentException(
          "1 + 2 epsilon and 1 + 2 delta must be positive, and the angles finite; epsilon is "
              + (float) epsilon
              + " and delta "
              + (float) delta);
    }
    this.epsilon = epsilon;
    this.delta = delta;
    double dip = isIsotropic() ? 0 : Math.toRadians(tilt), turn = Math.toRadians(azimuth);
    relation =
        new QpRelation(
            1 + 2 * epsilon,
            8 * (epsilon - delta),
            Math.sin(dip) * Math.cos(turn),
            Math.sin(dip) * Math.sin(turn),
            Math.cos(dip));
    vertical = 1 / Math.sqrt(relation.squaredFrequency(0, 0, 1));
  }

  /**
   * An order for choosing among kinds, which does not depend on where they lie or on which way the
   * axes run: by epsilon, then delta, then the size of the tilt.
   */
  public static int compare(Thomsen a, Thomsen b) {
    // A kind's values are means, so equal ones may differ by their rounding.
    int order = Float.compare((float) a.epsilon, (float) b.epsilon);
    order = order != 0 ? order : Float.compare((float) a.delta, (float) b.delta);
    return order != 0
        ? order
        : Double.compare(Math.abs(b.relation.axisZ()), Math.abs(a.relation.axisZ()));
  }

  /** The middle one of some kinds, in that order. */
  public static Thomsen median(List<Thomsen> kinds) {
    if (Collections.frequency(kinds, kinds.get(0)) == kinds.size()) {
      return kinds.get(0);
    }
    List<Thomsen> sorted = new ArrayList<>(kinds);
    sorted.sort(Thomsen::compare);
    return sorted.get(sorted.size() / 2);
  }

  /** Thomsen's epsilon. */
  public double epsilon() {
    return epsilon;
  }

  /** Thomsen's delta. */
  public double delta() {
    return delta;
  }

  /** Its dispersion relation. */
  public QpRelation relation() {
    return relation;
  }

  /** Whether epsilon and delta are both zero. */
  public boolean isIsotropic() {
    return epsilon == 0 && delta == 0;
  }

  /** Whether kz differs between a lateral wavenumber and its negative. */
  public boolean isTilted() {
    return Math.abs(relation.axisZ()) * Math.hypot(relation.axisX(), relation.axisY()) > 1e-9;
  }

  /** The slowness of a horizontal wavefront over the slowness along the axis. */
  public double vertical() {
    return vertical;
  }

  /** kz / (w q) at a lateral wavenumber over w q, where q is the vertical slowness. */
  public double kz(double x, double y) {
    return relation.parabola(x * vertical, y * vertical, 1).root(1) / vertical;
  }

  /** The same along x, or along y. */
  public double kz(double k, boolean alongY) {
    return alongY ? kz(0, k) : kz(k, 0);
  }

  /**
   * The squared vertical energy flux of a wave over that of a vertical one of the same pressure. It
   * is the squared cosine in isotropic rock, and negative for an evanescent wave.
   */
  public double squaredCosine(double k, boolean alongY) {
    return relation
            .parabola(alongY ? 0 : k * vertical, alongY ? k * vertical : 0, 1)
            .squaredAdmittance(1)
        * vertical
        * vertical;
  }

  /**
   * The wavenumber over w q of the wave whose ray is a given number of degrees from the vertical.
   */
  public double wavenumberOfRay(double degrees, boolean alongY) {
    double low = -Math.PI, high = Math.PI, k = 0;
    for (int i = 0; i < 14; i++) {
      // The ray leans from the wave's normal by atan(v' / v), with v the phase velocity.
      double normal = (low + high) / 2, v = speed(normal, alongY);
      double ray = normal + Math.atan((speed(normal + 1e-5, alongY) / v - 1) * 1e5);
      k = Math.sin(normal) / (v * vertical);
      low = ray < Math.toRadians(degrees) ? normal : low;
      high = ray < Math.toRadians(degrees) ? high : normal;
    }
    return k;
  }

  private double speed(double normal, boolean alongY) {
    double sine = Math.sin(normal);
    return Math.sqrt(
        relation.squaredFrequency(alongY ? 0 : sine, alongY ? sine : 0, Math.cos(normal)));
  }

  /**
   * Four numbers that sum up kz: the NMO velocity squared and the horizontal velocity, both over
   * the vertical velocity, and the slopes of kz along x and y at the vertical.
   */
  public float[] shape() {
    float[] found = shape;
    if (found == null) {
      double h = 0.3,
          curvature =
              (4 - kz(h, 0) - kz(-h, 0) - kz(0, h) - kz(0, -h)) / (4 - 4 * Math.sqrt(1 - h * h));
      double limit = (wavenumberOfRay(88, false) + wavenumberOfRay(88, true)) / 2;
      found =
          new float[] {
            (float) curvature,
            (float) (1 / limit),
            (float) ((kz(2 * h, 0) - kz(-2 * h, 0)) / (4 * h)),
            (float) ((kz(0, 2 * h) - kz(0, -2 * h)) / (4 * h))
          };
      shape = found;
    }
    return found;
  }

  /** A bound on the slowness in any direction, over the vertical slowness. */
  public double greatestSlowness() {
    return 1
        / (Math.sqrt(Math.min(1, 1 + 2 * Math.min(epsilon, (epsilon + delta) / 2))) * vertical);
  }

  /** A bound on the speed in any direction, over the speed along the axis. */
  public double greatestSpeed() {
    return Math.sqrt(1 + 2 * Math.max(0, Math.max(epsilon, delta)));
  }
}
