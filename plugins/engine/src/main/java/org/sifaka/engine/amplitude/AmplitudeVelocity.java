package org.sifaka.engine.amplitude;

/** Which velocity an {@link AmplitudeRule} is worked out with. */
public enum AmplitudeVelocity {
  /** The velocity at each position. */
  LOCAL,
  /** Each level's least velocity, as Amazonas et al. do for FFD. It cannot see a salt body. */
  REFERENCE,
  /** Sun and Fu's cascaded FFD wavenumber, their equation 24, for each kind of contrast. */
  CASCADE
}
