package org.sifaka.engine.internal.job;

import org.sifaka.engine.internal.acquisition.Experiment;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.shot.Window;

/** What fires the shots of a list, in place of their point sources alone. */
public interface Firing {
  /** Their point sources. */
  Firing POINTS = (shot, points, window, sweeps) -> points;

  /**
   * The experiment of one. Whatever takes long is left to the threads of the sweeps.
   *
   * @param points the same with its point source
   */
  Experiment of(int shot, Experiment points, Window window, Sweeps sweeps);
}
