package org.sifaka.engine.internal.tomography;

import java.util.function.Supplier;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.internal.solver.Objective;

/** Who follows the work of a {@link Tomography}, and may have kept it from an earlier run. */
public interface Journal {
  /** Hears the work of the whole job, in passes over one shot in its last band. */
  default void expect(double work) {}

  /** Hears that the work from now on is in some band, and what a pass costs there. */
  default void enter(Range band, double cost) {}

  /**
   * An evaluation, which is looked up or else worked out. The one after the last is the start's in
   * the last band.
   *
   * @param passes how many passes over the shots it saves to look it up
   */
  default Objective.Value evaluate(
      int index, double[] point, double passes, Supplier<Objective.Value> work) {
    return work.get();
  }
}
