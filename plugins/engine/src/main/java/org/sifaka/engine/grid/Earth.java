package org.sifaka.engine.grid;

import org.jspecify.annotations.Nullable;

/**
 * What waves travel through.
 *
 * @param velocity the true interval velocity; in anisotropic rock, along the symmetry axis
 * @param absorption its attenuation, if any
 * @param anisotropy its anisotropy, if any
 */
public record Earth(
    Model velocity, @Nullable Absorption absorption, @Nullable Anisotropy anisotropy) {
  /** An isotropic earth. */
  public Earth(Model velocity, @Nullable Absorption absorption) {
    this(velocity, absorption, null);
  }

  /** An isotropic earth without attenuation. */
  public Earth(Model velocity) {
    this(velocity, null);
  }

  /** The exploding-reflector earth, in which one-way time is the two-way time of this one. */
  public Earth halved() {
    return new Earth(velocity.times(0.5), absorption, anisotropy);
  }
}
