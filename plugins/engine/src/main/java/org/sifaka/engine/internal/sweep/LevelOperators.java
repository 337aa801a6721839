package org.sifaka.engine.internal.sweep;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.Attenuation;
import org.sifaka.engine.amplitude.Flux;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.amplitude.Transmission;
import org.sifaka.engine.amplitude.internal.Crossing;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.internal.step.LadderStep;
import org.sifaka.engine.step.DepthStep;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * One thread's operators for the level that a sweep is on: the depth step, with the amplitude rule
 * and the attenuation round it. Each is made when it is first asked for, and waves share it.
 */
public final class LevelOperators {
  /** The run of the sweep in which they were last placed. */
  long run;

  private final Workspace space;
  private final Propagation propagation;
  private final Slab slab;
  private final DepthStep depthStep;
  private final @Nullable Losses[] losses = new Losses[Passage.values().length];

  /** Conversions for waves that travel with the steps, then for those that travel against them. */
  private final Flux[] flux = new Flux[2];

  private final @Nullable Chain[] leaving = new Chain[2];
  private @Nullable Operator step;

  /** How many times it has gone to a level. */
  private long moves;

  LevelOperators(Workspace space, Propagation propagation) {
    this.space = space;
    this.propagation = propagation;
    Scheme scheme = propagation.scheme();
    slab = new Slab(space, propagation.medium());
    if (!propagation.references().equals(propagation.medium())) {
      slab.holdReferences(propagation.references());
    }
    depthStep = scheme.method().on(space);
    flux[0] = new Flux(space, scheme.rule(), scheme.velocity(), Passage.ALONG);
    flux[1] = new Flux(space, scheme.rule(), scheme.velocity(), Passage.AGAINST);
  }

  @SuppressWarnings("ReferenceEquality") // a record's own equals takes 30 ms to link
  boolean serves(Propagation other) {
    return other.medium() == propagation.medium()
        && other.references() == propagation.references()
        && other.scheme() == propagation.scheme();
  }

  /** The plane and the frequencies. */
  public Workspace space() {
    return space;
  }

  /** The rock at the present level. */
  public Slab slab() {
    return slab;
  }

  /**
   * Whether its step has a derivative. Sources and receivers then stand in the rock of the
   * references, so that the step alone has one, and they send only the angles that tell of
   * velocity.
   */
  public boolean isForTomography() {
    return depthStep instanceof LadderStep;
  }

  /**
   * The derivative of the last step that a wave took up to this level; see {@link
   * LadderStep#slope}.
   */
  public Wavefield slope() {
    return ((LadderStep) depthStep).slope();
  }

  /** Goes to a level. */
  public void moveTo(int level) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the job was stopped");
    }
    slab.moveTo(level);
    step = null;
    Arrays.fill(leaving, null);
    moves++;
  }

  private static int sense(Passage passage) {
    return passage == Passage.AGAINST ? 1 : 0;
  }

  /** From pressure to the wavefield that is carried. */
  public Chain enter(Passage passage) {
    return flux[sense(passage)].enter(slab.top());
  }

  /** From the wavefield that is carried to pressure. */
  public Chain leave(Passage passage) {
    Chain leave = leaving[sense(passage)];
    if (leave == null) {
      leave = flux[sense(passage)].leave(slab.top());
      leaving[sense(passage)] = leave;
    }
    return leave;
  }

  /** From this level to the next: the depth step, and what lies on either side of it. */
  public Operator across(Passage passage) {
    Losses found = lossesOf(passage);
    return found.whole.clear().then(found.now().before()).then(step()).then(found.now().after());
  }

  /** The depth step, which is the same for every kind of wave. */
  Operator step() {
    if (step == null) {
      step = depthStep.across(slab);
    }
    return step;
  }

  /**
   * What lies round it. Nearly all of that follows it: steps end in wavenumber, where these filters
   * need no transform of their own.
   */
  Crossing losses(Passage passage) {
    return lossesOf(passage).now();
  }

  @SuppressWarnings("EnumOrdinal") // an array, since this is asked at every level
  private Losses lossesOf(Passage passage) {
    Losses found = losses[passage.ordinal()];
    if (found == null) {
      found = new Losses(passage);
      losses[passage.ordinal()] = found;
    }
    return found;
  }

  /** What transmission and Q do to one kind of wave. */
  private final class Losses {
    private final Transmission transmission;
    private final @Nullable Attenuation attenuation;
    private final Crossing sides = new Crossing(new Chain(), new Chain());
    private final Chain whole = new Chain();
    private long madeAt = -1;

    Losses(Passage passage) {
      transmission =
          new Transmission(
              space, propagation.scheme().rule(), propagation.scheme().velocity(), passage);
      Medium.Loss loss = propagation.medium().loss();
      attenuation = loss == null ? null : new Attenuation(space, slab, loss, passage);
    }

    Crossing now() {
      if (madeAt != moves) {
        madeAt = moves;
        sides.before().clear();
        sides.after().clear();
        if (propagation.scheme().rule() != AmplitudeRule.NONE) {
          Crossing factors = (Crossing) transmission.across(slab);
          if (!factors.before().isEmpty()) {
            sides.before().then(factors.before());
          }
          sides.after().then(factors.after());
        }
        if (attenuation != null) {
          sides.after().then(attenuation.across());
        }
      }
      return sides;
    }
  }
}
