package org.sifaka.engine.internal.job;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.run.Deferred;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Pieces;
import org.sifaka.engine.internal.run.Plan;
import org.sifaka.engine.internal.run.Windowed;
import org.sifaka.engine.internal.volume.Total;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;

/**
 * The sums that least squares needs of shots, in which each shot is modelled, weighted and migrated
 * by one worker, so that its residual never travels. The result ends in a {@link Total}.
 *
 * <pre>
 * of the data        L' W^2 d     and |W d|^2
 * of a direction p   L' W^2 L p   and |W L p|^2
 * </pre>
 *
 * @param job L, with physical amplitudes
 * @param direction p, or null for the sum of the data
 */
public record NormalSum(ShotJob job, @Nullable Volume direction)
    implements Summation<Piece>, Windowed {
  /** A shot, whose traces of zeros have no weight, and any further weight for each sample. */
  private record Weighted(Shot shot, @Nullable Volume weights) implements Piece {
    @Override
    public List<Deferred> deferred() {
      return Deferred.among(Stream.concat(Stream.of(shot.traces()), Stream.ofNullable(weights)));
    }

    @Override
    public Weighted fetch(Listener listener) {
      return new Weighted(
          new Shot(shot.spread(), Deferred.fetched(shot.traces(), listener)),
          weights == null ? null : Deferred.fetched(weights, listener));
    }
  }

  /** What is to be migrated of one, unless it misses the image, and its share of the total. */
  private record Ready(@Nullable ShotPiece piece, double squares) implements Piece {}

  /** The pieces of some shots, with a shot of weights for each if there are any. */
  public static Plan<Piece> plan(
      Iterator<Shot> shots, @Nullable Iterator<Shot> weights, int count) {
    return new Plan<>(
        Pieces.map(
            shots, shot -> new Weighted(shot, weights == null ? null : weights.next().traces())),
        count);
  }

  private ShotSum migration() {
    return new ShotSum(job, Imaging.image(job.grid()));
  }

  private Ready ready(Weighted given, Resources resources) {
    Spread spread = given.shot.spread();
    Volume live = Volumes.live(given.shot.traces(), Storage.MEMORY), traces;
    if (direction == null) {
      traces = Volumes.copy(given.shot.traces(), Storage.MEMORY);
    } else {
      try (Volume modelled =
          new ShotModelling(job, Imaging.image(job.grid()), direction)
              .apply(List.of(spread), resources)) {
        traces = Volumes.copy(modelled, Storage.MEMORY);
      }
    }
    Volume weights = Objects.requireNonNullElse(given.weights, live);
    Volumes.multiply(traces, live);
    Volumes.multiply(traces, weights);
    double squares = Volumes.dot(traces, traces);
    Volumes.multiply(traces, weights);
    Window window = job.window(spread);
    return new Ready(
        window == null ? null : new ShotGroup(window, List.of(new Shot(spread, traces))), squares);
  }

  @Override
  public void add(Iterator<Piece> pieces, Volume sum, Resources resources) {
    while (pieces.hasNext()) {
      Piece piece = pieces.next().fetch(resources.listener());
      Ready ready = piece instanceof Weighted weighted ? ready(weighted, resources) : (Ready) piece;
      migration().add(Stream.ofNullable(ready.piece).iterator(), Total.rest(sum), resources);
      Total.add(sum, 0, ready.squares);
    }
  }

  /** The data goes as its weighted band. After that, only which traces are live. */
  @Override
  public Serializable lightest(Serializable piece, Resources resources) {
    Weighted given = (Weighted) piece;
    if (direction != null) {
      return new Weighted(
          new Shot(given.shot.spread(), Volumes.live(given.shot.traces(), Storage.MEMORY)),
          given.weights);
    }
    Ready ready = ready(given, resources);
    return ready.piece == null
        ? ready
        : new Ready((ShotPiece) migration().lightest(ready.piece, resources), ready.squares);
  }

  @Override
  public double share(Serializable piece) {
    return job.share(job.window(((Weighted) piece).shot.spread()));
  }

  @Override
  public int pitch() {
    return job.grid().x().n();
  }

  @Override
  public Volume blank(Storage storage) {
    return storage.volume(job.grid().z().n() + Total.PLANES, job.grid().traces());
  }

  @Override
  public double weight(Piece piece) {
    return direction == null ? 1 : 2;
  }

  @Override
  public long bytes(Piece piece) {
    return piece instanceof Weighted given
        ? (long) Float.BYTES * given.shot.traces().planes() * job.frequencies().time().n()
        : 0;
  }
}
