package org.sifaka.engine.internal.sweep;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.amplitude.Attenuation;
import org.sifaka.engine.amplitude.Flux;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.amplitude.Transmission;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.step.DepthStep;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Workspace;

/**
 * One thread's operators for the level that a sweep is on: the depth step, with the amplitude rule
 * and the attenuation round it. Each is made when it is first asked for, and waves share it.
 */
public final class LevelOperators {
  private final Workspace space;
  private final Propagation propagation;
  private final Slab slab;
  private final DepthStep depthStep;
  private final Map<Passage, Losses> losses = new EnumMap<>(Passage.class);

  /** Conversions for waves that travel with the steps, then for those that travel against them. */
  private final Flux[] flux = new Flux[2];

  private final @Nullable Chain[] leaving = new Chain[2];
  private final @Nullable Operator[] crossing = new Operator[Passage.values().length];
  private @Nullable Operator step;

  LevelOperators(Workspace space, Propagation propagation) {
    this.space = space;
    this.propagation = propagation;
    Physics physics = propagation.physics();
    slab = new Slab(space, propagation.medium());
    depthStep = physics.method().on(space);
    flux[0] = new Flux(space, physics.rule(), physics.velocity(), Passage.ALONG);
    flux[1] = new Flux(space, physics.rule(), physics.velocity(), Passage.AGAINST);
  }

  @SuppressWarnings("ReferenceEquality") // a record's own equals takes 30 ms to link
  boolean serves(Propagation other) {
    return other.medium() == propagation.medium() && other.physics() == propagation.physics();
  }

  /** The plane and the frequencies. */
  public Workspace space() {
    return space;
  }

  /** The rock at the present level. */
  public Slab slab() {
    return slab;
  }

  /** Goes to a level. */
  public void moveTo(int level) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the job was stopped");
    }
    slab.moveTo(level);
    step = null;
    Arrays.fill(leaving, null);
    Arrays.fill(crossing, null);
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

  /** From this level to the next. */
  @SuppressWarnings("EnumOrdinal") // an array, since this is asked at every level
  public Operator across(Passage passage) {
    Operator across = crossing[passage.ordinal()];
    if (across == null) {
      if (step == null) {
        step = depthStep.across(slab);
      }
      Losses found = losses.get(passage);
      if (found == null) {
        found = new Losses(passage);
        losses.put(passage, found);
      }
      across = found.after(step);
      crossing[passage.ordinal()] = across;
    }
    return across;
  }

  /** What transmission and Q do to one kind of wave. */
  private final class Losses {
    private final Transmission transmission;
    private final @Nullable Attenuation attenuation;
    private final Chain chain = new Chain();

    Losses(Passage passage) {
      transmission =
          new Transmission(
              space, propagation.physics().rule(), propagation.physics().velocity(), passage);
      Medium.Loss loss = propagation.medium().loss();
      attenuation = loss == null ? null : new Attenuation(space, slab, loss, passage);
    }

    /** Steps end in wavenumber, where these filters then need no transform of their own. */
    Chain after(Operator first) {
      chain.clear().then(first).then(transmission.across(slab));
      return attenuation == null ? chain : chain.then(attenuation.across());
    }
  }
}
