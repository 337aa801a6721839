package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;
import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;

/** The thin lens exp(i w s(x) dz), and the absorption of the padding over the same step. */
public final class Lens extends SpatialFilter {
  private final float[] slowness;
  private final float[] absorbed;

  /** w dz for each lane, as a real row. */
  private final float[] lane;

  private final int[] sameAs;
  private float dz;

  /** A lens on a plane. */
  public Lens(Workspace space) {
    super(space);
    slowness = new float[space.px * space.py + MAX_LANES];
    absorbed = slowness.clone();
    sameAs = new int[space.py];
    for (int line = 0; line < sameAs.length; line++) {
      sameAs[line] = line;
    }
    lane = space.kernels.allocate(1);
  }

  /** Sets the slowness of each cell and the step. */
  public Lens at(float[] slowness, float dz) {
    int cells = space.px * space.py;
    if (dz != this.dz) {
      this.dz = dz;
      for (int i = 0; i < cells; i++) {
        absorbed[i] = space.absorber[i] * dz;
      }
      invalidate();
    }
    if (!Arrays.equals(slowness, 0, cells, this.slowness, 0, cells)) {
      System.arraycopy(slowness, 0, this.slowness, 0, cells);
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
    scaleFrequencies();
    space.kernels.outer(space.phase, lane, slowness, space.zeros, firstCell, space.px);
    Arrays.fill(lane, space.damping() * dz);
    space.kernels.outer(space.decay, lane, slowness, absorbed, firstCell, space.px);
  }

  /** The same as the exponential of {@link #exponents}, in half the time. */
  @Override
  void tabulate(float[] factors, int firstCell) {
    scaleFrequencies();
    space.lineKernels.advance(
        factors, lane, space.damping() * dz, slowness, absorbed, firstCell, space.decay, space.px);
  }

  private void scaleFrequencies() {
    for (int l = ORIGIN; l < lane.length; l++) {
      lane[l] = space.omega[l] * dz;
    }
  }
}
