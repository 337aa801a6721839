package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

/**
 * The phase shift of a constant slowness s, less the vertical part that {@link Lens} applies:
 *
 * <pre>exp(i (kz - w s) dz),   kz = sqrt(w^2 s^2 - kx^2 - ky^2)</pre>
 */
public final class Diffraction extends SpectralFilter {
  private final float[] lane;
  private final float vertical;
  private float slowness;
  private float dz;

  /** The phase shift without its vertical part. */
  public Diffraction(Workspace space) {
    this(space, true);
  }

  /** Without a lens to follow, it is the whole of exp(i kz dz). */
  public Diffraction(Workspace space, boolean lensFollows) {
    super(space, true);
    lane = space.kernels.allocate(2);
    vertical = lensFollows ? 1 : 0;
  }

  /** Sets the reference slowness and the step. */
  public Diffraction at(float slowness, float dz) {
    if (slowness != this.slowness || dz != this.dz) {
      this.slowness = slowness;
      this.dz = dz;
      invalidate();
    }
    return this;
  }

  @Override
  protected void build(int line) {
    for (int l = ORIGIN; l < ORIGIN + space.lanes; l++) {
      lane[l] = space.omega[l] * slowness * dz;
      lane[l + space.lanes] = space.damping() * slowness * dz;
    }
    int n = space.kx2.length;
    space.kernels.verticalWavenumber(space.phase, space.decay, lane, space.kx2, space.ky2[line], dz * dz, vertical, n);
    space.kernels.exponential(table, space.phase, space.decay, n);
  }
}
