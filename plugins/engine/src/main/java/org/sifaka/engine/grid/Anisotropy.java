package org.sifaka.engine.grid;

/**
 * Transverse isotropy, in Thomsen's parameters. The earth's velocity is then the one along the
 * symmetry axis. These models are interpolated linearly, and may be zero or negative.
 *
 * @param epsilon Thomsen's epsilon, or Alkhalifah's eta if {@code isEta}
 * @param isEta whether {@code epsilon} holds eta, so that epsilon = delta + eta (1 + 2 delta)
 * @param delta Thomsen's delta
 * @param tilt degrees of the axis from the vertical; positive tips its lower end toward +x
 * @param azimuth degrees by which the tilt is turned from +x toward +y
 */
public record Anisotropy(Model epsilon, boolean isEta, Model delta, Model tilt, Model azimuth) {
  /** Rock with a vertical axis. */
  public static Anisotropy vti(Model epsilon, Model delta) {
    return tti(epsilon, delta, Model.constant(0));
  }

  /** Rock whose axis is tilted in the plane of x and z. */
  public static Anisotropy tti(Model epsilon, Model delta, Model tilt) {
    return new Anisotropy(epsilon, false, delta, tilt, Model.constant(0));
  }
}
