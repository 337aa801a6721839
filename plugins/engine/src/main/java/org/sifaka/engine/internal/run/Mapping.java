package org.sifaka.engine.internal.run;

import java.io.Serializable;
import java.util.List;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.run.Resources;

/**
 * A job in which each piece makes planes of its own, as modelling does. With {@code Summation},
 * that is all that a cluster needs to know of a job.
 *
 * @param <P> a piece
 */
public interface Mapping<P extends Serializable> extends Serializable {
  /** How many planes a piece makes. */
  int planes(P piece);

  /** The floats in each. */
  int planeSize();

  /** The planes of some pieces, one piece after another. */
  Volume apply(List<P> pieces, Resources resources);
}
