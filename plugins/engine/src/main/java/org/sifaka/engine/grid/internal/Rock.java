package org.sifaka.engine.grid.internal;

/**
 * The rock at one place, or a reference that stands for many places.
 *
 * @param slowness the vertical slowness: kz / w of a horizontal wavefront
 * @param kind its anisotropy
 */
public record Rock(float slowness, Thomsen kind) {
  /** Isotropic rock. */
  public Rock(float slowness) {
    this(slowness, Thomsen.ISOTROPIC);
  }

  /** The vertical energy flux of a horizontal wavefront of unit pressure, over w. */
  public float admittance() {
    return (float) (slowness / (kind.vertical() * kind.vertical()));
  }

  /** Whether it is the same rock. A record's own equals takes 30 ms to link. */
  @SuppressWarnings("ReferenceEquality") // a medium has one object for each kind
  public boolean isSame(Rock other) {
    return slowness == other.slowness && kind == other.kind;
  }
}
