package org.sifaka.engine.shot;

import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Sinc;

/**
 * From subsurface half-offset to reflection angle, by the slant stack
 *
 * <pre>A(z, gamma) = sum over h of I(z + h tan gamma, h)</pre>
 */
public final class AngleGather {
  private AngleGather() {}

  /**
   * Transforms one gather.
   *
   * @param offsets {@code offsets[h][z]}, with zero offset in the middle
   * @param dh the step in half-offset
   * @param angles in degrees; a positive one has the source on the side of lesser x
   * @return {@code [angle][z]}
   */
  public static float[][] of(float[][] offsets, double dz, double dh, Sampling angles) {
    int nz = offsets[0].length, middle = offsets.length / 2;
    float[][] gather = new float[angles.n()][nz];
    for (int a = 0; a < angles.n(); a++) {
      for (int h = 0; h < offsets.length; h++) {
        // The outer half of the offsets is tapered, or their ends would show as straight events.
        double edge = Math.min(1, 2 - 2.0 * Math.abs(h - middle) / (middle + 1));
        float taper = (float) Math.pow(Math.sin(Math.PI / 2 * edge), 2);
        Sinc sinc = Sinc.at((h - middle) * dh * Math.tan(Math.toRadians(angles.at(a))) / dz);
        for (int k = 0; k < sinc.weights().length; k++) {
          int shift = sinc.first() + k;
          for (int z = Math.max(0, -shift); z < Math.min(nz, nz - shift); z++) {
            gather[a][z] += taper * sinc.weights()[k] * offsets[h][z + shift];
          }
        }
      }
    }
    return gather;
  }
}
