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

  /** A piece in the form that is least to send. */
  default Serializable lightest(Serializable piece, Resources resources) {
    return piece;
  }
}
