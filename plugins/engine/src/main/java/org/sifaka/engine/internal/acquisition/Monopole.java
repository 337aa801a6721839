package org.sifaka.engine.internal.acquisition;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.sifaka.engine.wave.Workspace;

/**
 * Turns a spike into the downgoing field of a point source, T / (2 i Z) with Z the admittance,
 * conjugated as a delayed wave is. T tapers away the waves near grazing: they never reach a
 * reflector, and would cross the absorbing sides in too few steps to be absorbed. T is scaled to 1
 * for a vertical wave. Before that, with c the cosine of a wave's angle,
 *
 * <pre>T = 1 / (1 + i exp(-w (c^2 - c0^2) / (2 sigma)))</pre>
 *
 * That is analytic in w, so the source is the same whatever damping the record's length brings. The
 * factor i makes it ring after an arrival, and hardly before.
 */
final class Monopole extends RockFilter {
  /** c0^2, the middle of the taper: 72 degrees. */
  private static final float MIDDLE = 0.095f;

  /** The wavelet's main frequency over sigma. The taper then starts at about 64 degrees. */
  private static final double SHARPNESS = 64;

  /** The most damping over sigma. T has a pole at 3 pi / 2. */
  private static final double MOST_DAMPING = 3.5;

  /** Beyond this exponent T is 0 or 1. */
  private static final float FAR = 14;

  private final double main;
  private final float[] phase, decay, signs;

  /** The admittance, in real rows. */
  private final float[] zRe, zIm;

  private Monopole(Workspace space, double main) {
    super(space, true);
    this.main = main;
    phase = space.kernels.allocate(space.along.length);
    decay = phase.clone();
    signs = phase.clone();
    zRe = phase.clone();
    zIm = phase.clone();
  }

  /** A source, in no rock yet, for a wavelet whose energy is round an angular frequency. */
  static Monopole of(Workspace space, double main) {
    return new Monopole(space, main);
  }

  /**
   * A source for sums of energy. They have no damping and no arrivals, so its taper is a plain
   * function of angle, from 64 degrees to grazing.
   */
  static Monopole atRealFrequencies(Workspace space) {
    return new Monopole(space, Double.NaN);
  }

  @Override
  protected void build(int line) {
    // In units of 1 / dx, which is also the height of a unit spike.
    float dx = (float) space.plane.dx(), spike = space.py > 1 ? (float) (1 / space.plane.dy()) : 1;
    float across = space.wavenumbers().across[line];
    space.dispersion().admittance(rock, across, dx, zRe, zIm);
    if (Double.isNaN(main)) {
      taperByAngle(across);
    } else {
      taper(rock.admittance() * dx);
    }
    int lanes = space.lanes;
    for (int j = 0; j < space.along.length; j++) {
      for (int l = ORIGIN, i = l + j * lanes, at = i + j * lanes;
          l < ORIGIN + lanes;
          l++, i++, at++) {
        float re = zRe[i], im = zIm[i], tr = table[at], ti = table[at + lanes];
        float scale =
            space.omega[l] == 0 || (tr == 0 && ti == 0) ? 0 : spike / (2 * (re * re + im * im));
        table[at] = scale * (tr * im - ti * re);
        table[at + lanes] = scale * (tr * re + ti * im);
      }
    }
  }

  private void taperByAngle(float across) {
    space.dispersion().squaredSines(rock, across, phase);
    int lanes = space.lanes;
    for (int j = 0; j < space.along.length; j++) {
      for (int i = ORIGIN + j * lanes, at = i + j * lanes;
          i < ORIGIN + (j + 1) * lanes;
          i++, at++) {
        float fade = Math.max(0, Math.min(1, (1 - phase[i]) / (2 * MIDDLE)));
        table[at] = fade * fade * (3 - 2 * fade);
        table[at + lanes] = 0;
      }
    }
  }

  /** Fills the table with T, from the admittance Z = c w vertical. */
  private void taper(float vertical) {
    int lanes = space.lanes, rows = space.along.length;
    float e = space.damping(), scale = (float) (0.5 / Math.max(main / SHARPNESS, e / MOST_DAMPING));
    for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
      float w = space.omega[l], over = 1 / (vertical * vertical * (w * w + e * e));
      for (int i = l; i < l + rows * lanes; i += lanes) {
        float re = zRe[i] * zRe[i] - zIm[i] * zIm[i], im = 2 * zRe[i] * zIm[i];
        float x = scale * ((re * w + im * e) * over - MIDDLE * w);
        signs[i] = x <= -FAR ? 0 : x < 0 ? -1 : 1;
        decay[i] = Math.min(FAR, Math.abs(x));
        phase[i] = -signs[i] * scale * ((im * w - re * e) * over - MIDDLE * e);
      }
    }
    // The kernel takes no large gains, so with E = exp(-|x|), T is 1 / (1 + i E) or E / (E + i).
    space.kernels.exponential(table, phase, decay, rows);
    for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
      double x = scale * (1 - MIDDLE), modulus = Math.exp(-x * space.omega[l]);
      float nr = (float) (1 + modulus * Math.sin(x * e)), ni = (float) (modulus * Math.cos(x * e));
      for (int j = 0, at = l; j < rows; j++, at += 2 * lanes) {
        float sign = signs[l + j * lanes], er = table[at], ei = table[at + lanes];
        float ar = sign > 0 ? nr : nr * er - ni * ei, ai = sign > 0 ? ni : nr * ei + ni * er;
        float re = sign > 0 ? 1 - ei : er, im = sign > 0 ? er : 1 + ei;
        float over = sign == 0 ? 0 : 1 / (re * re + im * im);
        table[at] = (ar * re + ai * im) * over;
        table[at + lanes] = (ai * re - ar * im) * over;
      }
    }
  }
}
