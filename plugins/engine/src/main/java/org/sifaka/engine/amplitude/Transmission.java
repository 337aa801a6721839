package org.sifaka.engine.amplitude;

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
  private final Chain chain = new Chain();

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

  /** The factors of a slab, to be applied after its depth step. */
  public Operator across(Slab slab) {
    Screen top = slab.top(), bottom = slab.bottom();
    chain.clear();
    if (rule == AmplitudeRule.NONE) {
      return chain;
    }
    Rock above = top.rock().withSlowness(top.most()),
        below = bottom.rock().withSlowness(bottom.most());
    if (velocity == AmplitudeVelocity.REFERENCE || (top.isUniform() && bottom.isUniform())) {
      return above.isSame(below) ? chain : exact.between(above, below);
    }
    if (velocity == AmplitudeVelocity.LOCAL && (top.isUniform() || bottom.isUniform())) {
      // What is carried changes here, between pressure and flux.
      chain.then(
          spreading.between(
              top.isUniform() ? above : AngleGain.UNIT,
              bottom.isUniform() ? below : AngleGain.UNIT));
    }
    if (rule == AmplitudeRule.CTL || velocity == AmplitudeVelocity.CASCADE) {
      chain.then(contrasts.across(slab));
    }
    return chain;
  }
}
