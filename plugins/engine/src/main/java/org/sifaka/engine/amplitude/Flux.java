package org.sifaka.engine.amplitude;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Screen;
import org.sifaka.engine.wave.Weighting;
import org.sifaka.engine.wave.Workspace;

/**
 * Converts between pressure and the wavefield that depth steps carry.
 *
 * <p>The WKBJ factors sqrt(kz1 / kz2) telescope: sqrt(kz) u needs no correction from step to step,
 * and a symmetric step conserves its energy even where rays bend sideways. So on a level whose
 * velocity varies laterally it is sqrt(kz) u that is carried, and the factor is applied once on the
 * way in and once on the way out. Nothing compounds, so nothing can grow. On a uniform level the
 * pressure itself is carried, and {@link Transmission} applies the exact factor in wavenumber.
 */
public final class Flux {
  private final boolean active;
  private final Conversion in;
  private final Conversion out;
  private final Chain nothing = new Chain();

  /** The conversions of one thread. */
  public Flux(Workspace space, AmplitudeRule rule, AmplitudeVelocity velocity, Passage passage) {
    active = rule != AmplitudeRule.NONE && velocity == AmplitudeVelocity.LOCAL;
    // In every passage the vertical factor lies next to the pressure. The two factors do not
    // commute, and only so does a reflector return the flux that it is given.
    in = new Conversion(space, passage.flux, true);
    out = new Conversion(space, -passage.flux, false);
  }

  /** From pressure to what is carried on a level. */
  public Chain enter(Screen level) {
    return active && !level.isUniform() ? in.at(level) : nothing;
  }

  /** From what is carried on a level to pressure. */
  public Chain leave(Screen level) {
    return active && !level.isUniform() ? out.at(level) : nothing;
  }

  /** Multiplication by (kz / w)^(power / 2) = (s cos theta)^(power / 2). */
  private static final class Conversion {
    private final Workspace space;
    private final int power;
    private final boolean verticalFirst;
    private final Chain chain = new Chain();
    private @Nullable Weighting vertical;
    private @Nullable Obliquity oblique;

    Conversion(Workspace space, int power, boolean verticalFirst) {
      this.verticalFirst = verticalFirst;
      this.space = space;
      this.power = power;
    }

    Chain at(Screen level) {
      if (vertical == null || oblique == null) {
        vertical = new Weighting(space);
        oblique = new Obliquity(space, power);
        chain.then(verticalFirst ? vertical : oblique).then(verticalFirst ? oblique : vertical);
      }
      float[] s = level.rock().admittance(), weights = vertical.weights();
      for (int i = 0; i < s.length; i++) {
        weights[i] = (float) Math.sqrt(power > 0 ? s[i] : 1 / s[i]);
      }
      oblique.at(level);
      return chain;
    }
  }
}
