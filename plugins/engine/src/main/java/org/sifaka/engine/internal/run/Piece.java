package org.sifaka.engine.internal.run;

import java.io.Serializable;
import java.util.List;
import org.sifaka.engine.run.Listener;

/** A piece of a job that may own memory or scratch space, or may still have to read its data. */
public interface Piece extends Serializable {
  /** Gives that back. */
  default void release() {}

  /** What it has still to read. */
  default List<Deferred> deferred() {
    return List.of();
  }

  /** The piece of the same class with that in memory. */
  default Piece fetch(Listener listener) {
    return this;
  }

  /** A checksum of what it has read, or zero if its job checks its input another way. */
  default long check() {
    return 0;
  }

  /** Releases a piece of any kind that has been summed, sent on or passed over. */
  static void done(Serializable piece) {
    if (piece instanceof Piece owner) {
      owner.release();
    }
  }

  /** What a piece of any kind has still to read. */
  static List<Deferred> deferredIn(Serializable piece) {
    return piece instanceof Piece owner ? owner.deferred() : List.of();
  }

  /** A piece of any kind with its data in memory. */
  @SuppressWarnings("unchecked") // a piece keeps its class
  static <P extends Serializable> P fetched(P piece, Listener listener) {
    return piece instanceof Piece owner ? (P) owner.fetch(listener) : piece;
  }

  /**
   * The checksum of a piece at some place in its job. Those of many pieces are added, in any order.
   */
  static long checkOf(Serializable piece, long index) {
    long own = piece instanceof Piece owner ? owner.check() : 0;
    return own == 0 ? 0 : mixed(own + index * 0x9E3779B97F4A7C15L);
  }

  /** Checkpoints hold sums of this, so it must never change. */
  private static long mixed(long bits) {
    long once = (bits ^ (bits >>> 32)) * 0xC2B2AE3D27D4EB4FL;
    return (once ^ (once >>> 29)) * 0x9E3779B97F4A7C15L;
  }
}
