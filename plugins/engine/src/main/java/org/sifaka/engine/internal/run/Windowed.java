package org.sifaka.engine.internal.run;

import java.io.Serializable;
import org.sifaka.engine.run.Resources;

/**
 * A job each of whose pieces touches only a window of its image, so that a cluster need move only
 * those parts of it.
 */
public interface Windowed {
  /** The positions along x in a plane of the image. */
  int pitch();

  /** About what share of the image a piece touches. */
  default double share(Serializable piece) {
    return 1;
  }

  /** A piece that has been read, in the form that is least to send. */
  default Serializable lightest(Serializable piece, Resources resources) {
    return piece;
  }
}
