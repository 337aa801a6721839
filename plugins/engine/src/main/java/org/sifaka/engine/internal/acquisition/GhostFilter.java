package org.sifaka.engine.internal.acquisition;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.wave.SpectralFilter;
import org.sifaka.engine.wave.Workspace;

/**
 * The free surface as a station at depth z meets it. The way up to it and down again is
 *
 * <pre>E = exp(i (kz(k) + kz(-k)) z)</pre>
 *
 * So a station that sends or hears a delayed wave does so through 1 - E. Data is carried the other
 * way in time, with the ghost G = 1 - 1 / E, and is freed of it by
 *
 * <pre>G* / (|G|^2 + e) = (E - 1)* E / (|E - 1|^2 + e |E|^2)</pre>
 *
 * Without its damping e, that is -E / (1 - E). So it also turns what a receiver heard into the wave
 * that the surface sent down past it.
 */
final class GhostFilter extends SpectralFilter {
  /** Its uses, each with its e. */
  enum Use {
    GHOST(0),
    /** The gain in a notch is at most 3.5. */
    INVERSE(0.02f),
    /** The wave that the surface sends down, faded out from 64 degrees to grazing. */
    ECHO(0.01f);

    private final float damping;

    Use(float damping) {
      this.damping = damping;
    }
  }

  private static final double STEEPEST = 0.9;

  /** Beyond this exponent E is nothing, and its square would be slow to work with. */
  private static final float FAR = 14;

  private final Use use;
  private final Rock rock;
  private final float[] re, im;
  private float depth = Float.NaN;

  GhostFilter(Workspace space, Use use, Rock rock) {
    super(space, true);
    this.use = use;
    this.rock = rock;
    re = space.kernels.allocate(space.along.length);
    im = re.clone();
  }

  GhostFilter at(float other) {
    if (other != depth) {
      depth = other;
      invalidate();
    }
    return this;
  }

  @Override
  protected void build(int line) {
    float across = space.wavenumbers().across[line];
    int lanes = space.lanes, rows = space.along.length;
    thereAndBack(across);
    space.kernels.exponential(table, re, im, rows);
    if (use == Use.ECHO) {
      space.dispersion().squaredSines(rock, across, re);
    }
    for (int j = 0; j < rows; j++) {
      for (int i = ORIGIN + j * lanes, at = i + j * lanes;
          i < ORIGIN + (j + 1) * lanes;
          i++, at++) {
        float er = table[at], ei = table[at + lanes];
        if (use == Use.GHOST) {
          table[at] = 1 - er;
          table[at + lanes] = -ei;
          continue;
        }
        float square = er * er + ei * ei,
            scale = 1 / ((er - 1) * (er - 1) + ei * ei + use.damping * square);
        if (use == Use.ECHO && re[i] > STEEPEST * STEEPEST) {
          scale *= (float) Taper.ramp((1 - Math.sqrt(re[i])) / (1 - STEEPEST));
        }
        table[at] = scale * (square - er);
        table[at + lanes] = -scale * ei;
      }
    }
  }

  /** Leaves the phase and the decay of E. Only in tilted rock do its two ways differ. */
  private void thereAndBack(float across) {
    boolean tilted = rock.kind().isTilted();
    space.dispersion().verticalWavenumber(rock, across, tilted ? depth : 2 * depth, 0, re, im);
    if (tilted) {
      space.dispersion().verticalWavenumber(rock, -across, depth, 0, space.phase, space.decay);
      for (int j = 0, rows = space.along.length; j < rows; j++) {
        int mirror = space.wavenumbers().entry(j, rows, true);
        for (int l = ORIGIN; l < ORIGIN + space.lanes; l++) {
          re[j * space.lanes + l] += space.phase[mirror * space.lanes + l];
          im[j * space.lanes + l] += space.decay[mirror * space.lanes + l];
        }
      }
    }
    for (int i = ORIGIN; i < im.length; i++) {
      im[i] = im[i] < FAR ? im[i] : FAR;
    }
  }
}
