package org.sifaka.programs.command;

import org.sifaka.rsf.Axis;

/** The demo's earth: sediments dragged up by a salt dome, over a faulted base. */
final class SaltDome {
  static final Axis Z = new Axis(300, 0, 10, "Depth", "m");
  static final Axis X = new Axis(700, 0, 10, "Distance", "m");

  /** The width of the reflectors' wavelet, in cells. */
  private static final double WIDTH = 2.8;

  private SaltDome() {}

  /** The velocity, {@code [x][z]}, averaged in slowness over each cell so that edges are smooth. */
  static float[][] velocity() {
    float[][] velocity = new float[(int) X.n()][(int) Z.n()];
    for (int ix = 0; ix < X.n(); ix++) {
      for (int iz = 0; iz < Z.n(); iz++) {
        double slowness = 0;
        for (int i = -1; i <= 1; i++) {
          for (int j = -1; j <= 1; j++) {
            slowness += 1 / at(X.at(ix) + i * X.d() / 3, Z.at(iz) + j * Z.d() / 3);
          }
        }
        velocity[ix][iz] = (float) (9 / slowness);
      }
    }
    return velocity;
  }

  private static double at(double x, double z) {
    double r = (x - 3400) / 900, bump = Math.exp(-r * r);
    if (z > 2000 - 1350 * bump && z < 1850 + 0.03 * (x - 3400)) {
      return 4400;
    }
    double age =
        z < 2150
            ? z + 0.3 * Math.min(z, 2150 - z) * Math.exp(-r * r / 3) + 30 * Math.sin(x / 700)
            : z - (x > 3900 + 0.5 * (z - 2150) ? 120 : 0);
    return 1700 + 0.25 * z + 130 * Math.floor(Math.max(0, age) / 330);
  }

  /** The normal-incidence reflection coefficients under a Ricker wavelet, tapered at the sides. */
  static float[][] reflectivity(float[][] velocity) {
    int nx = velocity.length, nz = velocity[0].length, reach = (int) (5 * WIDTH);
    float[][] image = new float[nx][nz];
    for (int ix = 0; ix < nx; ix++) {
      double taper =
          Math.pow(Math.sin(Math.PI / 2 * Math.min(1, Math.min(ix, nx - 1 - ix) / 30.0)), 2);
      for (int iz = 1; iz < nz - 1; iz++) {
        double r = taper * Math.log(velocity[ix][iz + 1] / velocity[ix][iz - 1]) / 4;
        for (int k = Math.max(0, iz - reach); k < Math.min(nz, iz + reach + 1); k++) {
          double a = Math.pow((k - iz) / WIDTH, 2);
          image[ix][k] += (float) (r * (1 - a) * Math.exp(-a / 2));
        }
      }
    }
    return image;
  }
}
