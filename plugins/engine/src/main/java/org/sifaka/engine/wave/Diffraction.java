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
  private float base;
  private float dz;
  private float slowest;

  /** The phase shift without its vertical part. */
  public Diffraction(Workspace space) {
    this(space, true);
  }

  /** Without a lens to go with it, it is the whole of exp(i kz dz). */
  public Diffraction(Workspace space, boolean withLens) {
    super(space, true);
    lane = space.kernels.allocate(2);
    vertical = withLens ? 1 : 0;
  }

  /** Sets the reference slowness and the step. */
  public Diffraction at(float slowness, Slab slab) {
    return from(0, slowness, slab);
  }

  /**
   * Sets it to what the phase shift of a slowness adds to that of a greater one. That never
   * amplifies, since more is evanescent in the faster rock.
   */
  public Diffraction from(float base, float slowness, Slab slab) {
    float dz = slab.dz();
    slowest = slab.mean().most();
    if (slowness != this.slowness || base != this.base || dz != this.dz) {
      this.slowness = slowness;
      this.base = base;
      this.dz = dz;
      invalidate();
    }
    return this;
  }

  @Override
  protected float removesBeyond() {
    return base > 0 ? Float.POSITIVE_INFINITY : space.reach(Math.max(slowest, slowness));
  }

  /** What lies beyond is left to the phase shift of the slowest rock, which removes it. */
  @Override
  protected float passesBeyond() {
    return base > 0 ? space.reach(slowest) : Float.POSITIVE_INFINITY;
  }

  @Override
  protected void build(int line) {
    exponents(space.phase, space.decay, slowness, line);
    if (base > 0) {
      // The table and the solver's work space are free until the end.
      exponents(table, space.work, base, line);
      int end = ORIGIN + space.along.length * space.lanes;
      subtract(space.phase, table, end);
      subtract(space.decay, space.work, end);
    }
    space.kernels.exponential(table, space.phase, space.decay, space.along.length);
  }

  private void exponents(float[] phase, float[] decay, float s, int line) {
    for (int l = ORIGIN; l < ORIGIN + space.lanes; l++) {
      lane[l] = space.omega[l] * s * dz;
      lane[l + space.lanes] = space.damping() * s * dz;
    }
    space.kernels.verticalWavenumber(
        phase, decay, lane, space.along, space.across[line], dz * dz, vertical, space.along.length);
  }

  private static void subtract(float[] from, float[] amount, int end) {
    for (int i = ORIGIN; i < end; i++) {
      from[i] -= amount[i];
    }
  }
}
