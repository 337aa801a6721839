package org.sifaka.programs.command;

import java.util.function.DoubleBinaryOperator;
import org.sifaka.rsf.Axis;

/** The demo's earth: sediments dragged up by a salt dome, over a faulted base. */
final class SaltDome {
  static final Axis Z = new Axis(300, 0, 10, "Depth", "m");
  static final Axis X = new Axis(700, 0, 10, "Distance", "m");

  /**
   * The velocity of the salt, and the most by which it counts as faster than the sediment beside it
   * in the reflectivity.
   */
  private static final double SALT = 4400, CONTRAST = 350;

  /** The peak frequency of the reflectors' wavelet, in two-way vertical time. */
  private static final double PEAK = 11;

  /** The half-length of that wavelet in cells, which is enough even in salt. */
  private static final int REACH = 28;

  private SaltDome() {}

  /** The velocity, {@code [x][z]}. */
  static float[][] velocity() {
    return sampled((x, z) -> isSalt(x, z) ? SALT : sediment(x, z));
  }

  /** Each cell is averaged in slowness, so that edges are smooth. */
  private static float[][] sampled(DoubleBinaryOperator speed) {
    float[][] velocity = new float[(int) X.n()][(int) Z.n()];
    for (int ix = 0; ix < X.n(); ix++) {
      for (int iz = 0; iz < Z.n(); iz++) {
        double slowness = 0;
        for (int i = -1; i <= 1; i++) {
          for (int j = -1; j <= 1; j++) {
            slowness += 1 / speed.applyAsDouble(X.at(ix) + i * X.d() / 3, Z.at(iz) + j * Z.d() / 3);
          }
        }
        velocity[ix][iz] = (float) (9 / slowness);
      }
    }
    return velocity;
  }

  private static boolean isSalt(double x, double z) {
    return z > 2000 - 1350 * Math.exp(-Math.pow((x - 3400) / 900, 2))
        && z < 1850 + 0.03 * (x - 3400);
  }

  private static double sediment(double x, double z) {
    double r = (x - 3400) / 900;
    double age =
        z < 2150
            ? z + 0.3 * Math.min(z, 2150 - z) * Math.exp(-r * r / 3) + 30 * Math.sin(x / 700)
            : z - (x > 3900 + 0.5 * (z - 2150) ? 120 : 0);
    return 1700 + 0.25 * z + 130 * Math.floor(Math.max(0, age) / 330);
  }

  /**
   * The normal-incidence reflection coefficients under a Ricker wavelet, tapered at the sides. The
   * salt's are only a few times the sediments', so that one clip shows both. The wavelet is longer
   * in fast rock, as in any depth image.
   */
  static float[][] reflectivity(float[][] velocity) {
    float[][] gentle =
        sampled((x, z) -> isSalt(x, z) ? 1635 + 0.64 * z + CONTRAST : sediment(x, z));
    int nx = velocity.length, nz = velocity[0].length;
    float[][] image = new float[nx][nz];
    double[] time = new double[nz];
    for (int ix = 0; ix < nx; ix++) {
      double taper =
          Math.pow(Math.sin(Math.PI / 2 * Math.min(1, Math.min(ix, nx - 1 - ix) / 30.0)), 2);
      for (int iz = 1; iz < nz; iz++) {
        time[iz] = time[iz - 1] + Z.d() / velocity[ix][iz - 1] + Z.d() / velocity[ix][iz];
      }
      for (int iz = 1; iz < nz - 1; iz++) {
        double r = taper * Math.log(gentle[ix][iz + 1] / gentle[ix][iz - 1]) / 4;
        for (int k = Math.max(0, iz - REACH); k < Math.min(nz, iz + REACH + 1); k++) {
          double a = Math.pow(Math.PI * PEAK * (time[k] - time[iz]), 2);
          image[ix][k] += (float) (r * (1 - 2 * a) * Math.exp(-a));
        }
      }
    }
    return image;
  }
}
