package org.sifaka.engine.internal.run;

import java.io.Serializable;

/** A piece of a job that may own memory or scratch space. */
public interface Piece extends Serializable {
  /** Gives that back. */
  default void release() {}

  /** Releases a piece of any kind that has been summed, sent on or passed over. */
  static void done(Serializable piece) {
    if (piece instanceof Piece owner) {
      owner.release();
    }
  }
}
