package org.sifaka.engine.internal.marine;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.run.Deferred;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Pieces;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.shot.Shot;

/**
 * A shot as least squares takes it.
 *
 * @param shot the shot, whose traces of zeros have no weight
 * @param weights any further weight for each sample
 */
public record WeightedShot(Shot shot, @Nullable Volume weights) implements Piece {
  /** Some shots, with a shot of weights for each if there are any. */
  public static Iterator<Piece> of(Iterator<Shot> shots, @Nullable Iterator<Shot> weights) {
    return Pieces.map(
        shots, shot -> new WeightedShot(shot, weights == null ? null : weights.next().traces()));
  }

  @Override
  public List<Deferred> deferred() {
    return Deferred.among(Stream.concat(Stream.of(shot.traces()), Stream.ofNullable(weights)));
  }

  @Override
  public WeightedShot fetch(Listener listener) {
    return new WeightedShot(
        new Shot(shot.spread(), Deferred.fetched(shot.traces(), listener)),
        weights == null ? null : Deferred.fetched(weights, listener));
  }

  /** Weights traces that are shaped like its own, in place. */
  void weigh(Volume traces) {
    Volumes.multiply(traces, Volumes.live(shot.traces(), Storage.MEMORY));
    if (weights != null) {
      Volumes.multiply(traces, weights);
    }
  }

  /** The memory of its traces in some job. */
  long bytes(ShotJob job) {
    return (long) Float.BYTES * shot.traces().planes() * job.frequencies().time().n();
  }
}
