package org.sifaka.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.internal.run.Deferred;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.run.Listener;
import org.sifaka.programs.frame.Failure;

/** Decides who reads the traces: the workers, if they see the files, or else the driver. */
final class Reading {
  /** The setting that makes the driver read, if it is false. */
  private static final String SHARED = "spark.sifaka.shared";

  private final JavaSparkContext context;
  private @Nullable Boolean shared;

  Reading(JavaSparkContext context) {
    this.context = context;
  }

  /**
   * Whether a piece can go as it is. The first that has anything to read is tried on every slot.
   */
  boolean isLeftToWorkers(Serializable piece, int slots) {
    ArrayList<Deferred> unread = new ArrayList<>(Piece.deferredIn(piece));
    if (shared == null && !unread.isEmpty()) {
      shared =
          context.getConf().getBoolean(SHARED, true)
              && (context.isLocal()
                  || context
                      .parallelize(List.of(0), slots)
                      .mapPartitions(
                          unused -> List.of(unread.stream().allMatch(Deferred::isHere)).iterator())
                      .reduce(Boolean::logicalAnd));
    }
    return !unread.isEmpty() && Boolean.TRUE.equals(shared);
  }

  /** A worker's piece with its traces. */
  static Serializable fetched(Serializable piece, Listener listener) {
    if (!Piece.deferredIn(piece).stream().allMatch(Deferred::isHere)) {
      throw new Failure(
          "a worker does not see the data as the driver did; if the file has not changed, set "
              + SHARED
              + "=false, and the driver sends it");
    }
    return Piece.fetched(piece, listener);
  }
}
