package org.sifaka.engine.amplitude;

import org.sifaka.engine.amplitude.internal.Crossing;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Screen;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Workspace;

/** The part of an amplitude rule that is applied at every step; {@link Flux} has the rest. */
public final class Transmission {
  private final AmplitudeRule rule;
  private final AmplitudeVelocity velocity;
  private final AngleGain exact;
  private final AngleGain spreading;
  private final Contrasts contrasts;
  private final Crossing crossing = new Crossing(new Chain(), new Chain());

  /** The factors of one thread and one wave. */
  public Transmission(
      Workspace space, AmplitudeRule rule, AmplitudeVelocity velocity, Passage passage) {
    this.rule = rule;
    this.velocity = velocity;
    int loss = rule == AmplitudeRule.CTL ? passage.loss : 0;
    exact = new AngleGain(space, passage.flux, loss);
    spreading = new AngleGain(space, passage.flux, 0);
    boolean cascade = velocity == AmplitudeVelocity.CASCADE;
    contrasts = new Contrasts(space, cascade ? passage.flux : 0, loss, cascade);
  }

  /**
   * The factors of a slab. Those of a uniform level that the wave leaves for varying rock belong
   * before the depth step, and the rest after it.
   */
  public Operator across(Slab slab) {
    crossing.before().clear();
    crossing.after().clear();
    if (rule != AmplitudeRule.NONE) {
      fill(slab, crossing.before(), crossing.after());
    }
    return crossing;
  }

  private void fill(Slab slab, Chain before, Chain after) {
    Screen top = slab.top(), bottom = slab.bottom();
    Rock above = top.rock().withSlowness(top.most()),
        below = bottom.rock().withSlowness(bottom.most());
    if (velocity == AmplitudeVelocity.REFERENCE || (top.isUniform() && bottom.isUniform())) {
      if (!above.isSame(below)) {
        after.then(exact.between(above, below));
      }
      return;
    }
    // Whatever varies laterally must act on flux. So a uniform level's pressure is converted before
    // all of that, or after it.
    boolean local = velocity == AmplitudeVelocity.LOCAL;
    if (local && top.isUniform()) {
      before.then(spreading.between(above, AngleGain.UNIT));
    }
    if (rule == AmplitudeRule.CTL || velocity == AmplitudeVelocity.CASCADE) {
      after.then(contrasts.across(slab));
    }
    if (local && bottom.isUniform()) {
      after.then(spreading.between(AngleGain.UNIT, below));
    }
  }
}
