package org.sifaka.engine.step;

import java.io.Serializable;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.wave.Workspace;

/** A way to continue a wavefield by one level, as a value that threads and machines can share. */
public interface Method extends Serializable {
  /** The method's operators, for one thread. */
  DepthStep on(Workspace space);

  /** How many wavefields' worth of memory it needs besides the one that it continues. */
  default int scratchFields() {
    return 1;
  }

  /** Whether it can only follow velocity that varies with depth alone. */
  default boolean averagesLaterally() {
    return false;
  }

  /** Whether it can continue waves through anisotropic rock. If not, such a job is refused. */
  default boolean followsAnisotropy() {
    return false;
  }

  /** The most that it could amplify a wave of some frequency on its way through a medium. */
  default double worstGain(Medium medium, double frequency) {
    return 1;
  }

  /**
   * Whether its step through rock with no lateral change is the plain phase shift, which is the
   * same on any lateral grid.
   */
  default boolean isPhaseShiftInUniformRock() {
    return false;
  }

  /**
   * Whether it is the step for which the engine has a bound on what wider cells change in smooth
   * rock. For the engine's own use.
   */
  default boolean allowsCoarseCellsInSmoothRock() {
    return false;
  }

  /** Whether it interpolates between the wavefields of several reference velocities. */
  default boolean interpolates() {
    return false;
  }

  /** Whether its sides wrap round, so that a step needs whole lines at once. */
  default boolean isPeriodic() {
    return false;
  }
}
