package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;

/** The thin lens exp(i w s(x) dz), and the absorption of the padding over the same step. */
public final class Lens extends SpatialFilter {
  private final float[] slowness;
  private final float[] absorbed;
  private final float[] lane;
  private final int[] sameAs;
  private float dz;

  /** A lens on a plane. */
  public Lens(Workspace space) {
    super(space);
    slowness = space.cells();
    absorbed = space.cells();
    sameAs = new int[space.py];
    Arrays.setAll(sameAs, line -> line);
    lane = space.kernels.allocate(1);
  }

  /** Sets the slowness of each cell and the step. */
  public Lens at(float[] slowness, float dz) {
    if (dz != this.dz) {
      this.dz = dz;
      for (int i = 0; i < absorbed.length; i++) {
        absorbed[i] = space.absorber[i] * dz;
      }
      invalidate();
    }
    if (!Arrays.equals(slowness, this.slowness)) {
      System.arraycopy(slowness, 0, this.slowness, 0, slowness.length);
      invalidate();
      for (int line = 1, at = space.px; line < sameAs.length; line++, at += space.px) {
        boolean same =
            space.absorber[at] == space.absorber[at - space.px]
                && Arrays.equals(slowness, at, at + space.px, slowness, at - space.px, at);
        sameAs[line] = same ? sameAs[line - 1] : line;
      }
    }
    return this;
  }

  @Override
  int sameAs(int line) {
    return sameAs[line];
  }

  @Override
  protected void exponents(int firstCell) {
    for (int l = ORIGIN; l < lane.length; l++) {
      lane[l] = space.omega[l] * dz;
    }
    space.kernels.outer(space.phase, lane, slowness, space.zeros, firstCell, space.px);
    Arrays.fill(lane, space.damping() * dz);
    space.kernels.outer(space.decay, lane, slowness, absorbed, firstCell, space.px);
  }
}
