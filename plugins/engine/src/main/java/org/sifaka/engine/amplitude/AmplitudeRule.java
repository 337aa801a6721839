package org.sifaka.engine.amplitude;

/** What happens to a wave's amplitude where the velocity changes along its way. */
public enum AmplitudeRule {
  /** Nothing: the classical one-way equation. */
  NONE,
  /** True amplitude: the vertical energy flux kz |u|^2 is conserved. */
  WKBJ,
  /** That, and the loss to reflection at each contrast. */
  CTL
}
