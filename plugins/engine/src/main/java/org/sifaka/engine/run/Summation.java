package org.sifaka.engine.run;

import java.io.Serializable;
import java.util.Iterator;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;

/**
 * A job whose result is a sum over independent pieces: frequency blocks, or shots. That is all that
 * a checkpoint or a cluster needs to know of it.
 *
 * @param <P> a piece
 */
public interface Summation<P extends Serializable> extends Serializable {
  /** The sum of no pieces. */
  Volume blank(Storage storage);

  /** Adds pieces to a sum, in order, and returns when all are in it. */
  void add(Iterator<P> pieces, Volume sum, Resources resources);

  /** The progress that a piece stands for, in sections or shots. */
  double weight(P piece);

  /** The memory of a piece. */
  long bytes(P piece);
}
