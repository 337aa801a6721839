package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.sifaka.engine.grid.internal.Rock;

/**
 * The phase shift of uniform rock of vertical slowness s, less the part that {@link Lens} applies:
 *
 * <pre>exp(i (kz - w s) dz)</pre>
 */
public final class Diffraction extends SpectralFilter {
  private static final Rock NONE = new Rock(0);

  private final float vertical;
  private Rock rock = NONE;
  private Rock base = NONE;
  private float dz;

  /** The phase shift without its vertical part. */
  public Diffraction(Workspace space) {
    this(space, true);
  }

  /** Without a lens to go with it, it is the whole of exp(i kz dz). */
  public Diffraction(Workspace space, boolean withLens) {
    super(space, true);
    vertical = withLens ? 1 : 0;
  }

  /** Sets the slowness of an isotropic reference, and the step. */
  public Diffraction at(float slowness, Slab slab) {
    return from(0, slowness, slab);
  }

  /** Sets a reference that may be anisotropic. For the engine's own use. */
  public Diffraction at(Rock reference, Slab slab) {
    return from(NONE, reference, slab);
  }

  /**
   * Sets it to what the phase shift of a slowness adds to that of a greater one. That never
   * amplifies, since more is evanescent in the faster rock.
   */
  public Diffraction from(float base, float slowness, Slab slab) {
    return from(new Rock(base), new Rock(slowness), slab);
  }

  /**
   * The same between rocks that may be anisotropic, with any gain cut off. For the engine's own
   * use.
   */
  public Diffraction from(Rock base, Rock rock, Slab slab) {

    if (!rock.isSame(this.rock) || !base.isSame(this.base) || slab.dz() != dz) {
      this.rock = rock;
      this.base = base;
      dz = slab.dz();
      invalidate();
    }
    return this;
  }

  @Override
  protected void build(int line) {
    float across = space.wavenumbers().across[line];
    int end = ORIGIN + space.along.length * space.lanes;
    space.dispersion().verticalWavenumber(rock, across, dz, vertical, space.phase, space.decay);
    if (base.slowness() > 0) {
      // The table and the solver's work space are free until the end.
      space.dispersion().verticalWavenumber(base, across, dz, vertical, table, space.work);
      subtract(space.phase, table, end);
      subtract(space.decay, space.work, end);
      if (!rock.kind().isIsotropic() || !base.kind().isIsotropic()) {
        atLeast(
            space.decay,
            (vertical - 1) * space.damping() * dz * Math.max(0, base.slowness() - rock.slowness()),
            end);
      }
    }
    space.kernels.exponential(table, space.phase, space.decay, space.along.length);
  }

  private static void subtract(float[] from, float[] amount, int end) {
    for (int i = ORIGIN; i < end; i++) {
      from[i] -= amount[i];
    }
  }

  private static void atLeast(float[] values, float least, int end) {
    for (int i = ORIGIN; i < end; i++) {
      values[i] = Math.max(values[i], least);
    }
  }
}
