package org.sifaka.engine.job;

import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.internal.acquisition.SpectraBlock;
import org.sifaka.engine.internal.sweep.Coarsening;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.LevelOperators;
import org.sifaka.engine.internal.sweep.Pass;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * One thread's means to take a block of frequencies through a medium, level by level.
 *
 * @deprecated use a job: {@link ZeroOffset}, {@link Redatuming}, or those on a survey of shots
 */
@Deprecated
public final class Extrapolator {
  private final Sweep sweep;
  private final LevelOperators operators;

  Extrapolator(Sweep sweep, Propagation propagation) {
    this.sweep = sweep;
    operators = sweep.operators(propagation);
    operators.slab().place(0, 0);
  }

  /** About how much memory one needs while it continues a given number of wavefields. */
  public static long bytes(Plane plane, Physics physics, int fields, int lanes) {
    return Propagation.bytes(plane, physics.scheme(), fields, lanes);
  }

  /** The plane and the scratch space. */
  public Workspace space() {
    return sweep.space();
  }

  /** The medium at the present level. */
  public Slab slab() {
    return operators.slab();
  }

  /** Takes up a block of frequencies, with the plane at these indices of the medium. */
  public void start(Frequencies frequencies, int block, int firstX, int firstY) {
    sweep.start(
        new Pass(
            space().plane,
            firstX,
            firstY,
            FrequencyAxis.of(frequencies),
            Coarsening.NONE,
            false,
            false,
            0),
        block);
    slab().place(firstX, firstY);
  }

  /** Goes to a level. */
  public void moveTo(int level) {
    operators.moveTo(level);
  }

  /** The operators of a wave. */
  public Course course(Passage passage) {
    return new Course(passage);
  }

  /** A wavefield that holds a block of spectra, a trace for each position. */
  public Wavefield load(Spectra spectra, int block) {
    Wavefield u = space().borrow();
    new SpectraBlock(spectra, block, space()).load(u);
    return u;
  }

  /** The reverse of {@link #load}. */
  public void store(Wavefield u, Spectra spectra, int block) {
    new SpectraBlock(spectra, block, space()).store(u);
  }

  /** The operators of one {@link Passage} at the present level. */
  public final class Course {
    private final Passage passage;

    private Course(Passage passage) {
      this.passage = passage;
    }

    /** From pressure to the wavefield that is carried. */
    public Operator enter() {
      return operators.enter(passage);
    }

    /** From the wavefield that is carried to pressure. */
    public Chain leave() {
      return operators.leave(passage);
    }

    /** The pressure of a carried wavefield: itself, or a converted copy in {@code spare}. */
    public Wavefield pressure(Wavefield u, Wavefield spare) {
      if (leave().isEmpty()) {
        return u;
      }
      spare.set(u);
      leave().apply(spare);
      return spare;
    }

    /** From this level to the next. */
    public Operator across() {
      return operators.across(passage);
    }
  }
}
