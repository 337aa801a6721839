package org.sifaka.engine.internal.marine;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.job.ShotGroup;
import org.sifaka.engine.internal.job.ShotPiece;
import org.sifaka.engine.internal.job.ShotSum;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Windowed;
import org.sifaka.engine.internal.volume.Total;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.shot.Shot;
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
 * @param fit L and W
 * @param direction p, or null for the sum of the data
 */
public record NormalSum(ShotFit fit, @Nullable Volume direction)
    implements Summation<Piece>, Windowed {

  /** What is to be migrated of one, unless it misses the image, and its share of the total. */
  private record Ready(@Nullable ShotPiece piece, double squares) implements Piece {}

  private ShotSum migration() {
    return new ShotSum(fit.job(), Imaging.image(fit.job().grid()));
  }

  private Ready ready(WeightedShot given, Resources resources) {
    Shot shot = given.shot();
    Volume traces =
        direction == null
            ? Volumes.copy(fit.job().muted(shot), Storage.MEMORY)
            : fit.model(shot, direction, fit.firing(shot), resources);
    given.weigh(traces);
    fit.whiten(traces, resources);
    double squares = Volumes.dot(traces, traces);
    fit.whiten(traces, resources);
    given.weigh(traces);
    Window window = fit.job().window(shot.spread());
    if (window == null) {
      return new Ready(null, squares);
    }
    ShotPiece group = new ShotGroup(window, List.of(new Shot(shot.spread(), traces)));
    Water water = fit.echoes();
    return new Ready(
        water == null ? group : new MultipleOperator.Echoing(group, List.of(shot), water), squares);
  }

  @Override
  public void add(Iterator<Piece> pieces, Volume sum, Resources resources) {
    while (pieces.hasNext()) {
      Piece piece = pieces.next().fetch(resources.listener());
      Ready ready =
          piece instanceof WeightedShot weighted ? ready(weighted, resources) : (Ready) piece;
      migration().add(Stream.ofNullable(ready.piece).iterator(), Total.rest(sum), resources);
      Total.add(sum, 0, ready.squares);
    }
  }

  /**
   * The data goes as its weighted band, and after that only which traces are live. Multiples need
   * all of it.
   */
  @Override
  public Serializable lightest(Serializable piece, Resources resources) {
    WeightedShot given = (WeightedShot) piece;
    if (fit.echoes() != null) {
      return given;
    }
    if (direction != null) {
      return new WeightedShot(
          new Shot(given.shot().spread(), Volumes.live(given.shot().traces(), Storage.MEMORY)),
          given.weights());
    }
    Ready ready = ready(given, resources);
    return ready.piece == null
        ? ready
        : new Ready((ShotPiece) migration().lightest(ready.piece, resources), ready.squares);
  }

  @Override
  public double share(Serializable piece) {
    return fit.job().share(fit.job().window(((WeightedShot) piece).shot().spread()));
  }

  @Override
  public int pitch() {
    return fit.job().grid().x().n();
  }

  @Override
  public Volume blank(Storage storage) {
    return storage.volume(fit.job().grid().z().n() + Total.PLANES, fit.job().grid().traces());
  }

  @Override
  public double weight(Piece piece) {
    return direction == null ? 1 : 2;
  }

  @Override
  public long bytes(Piece piece) {
    return piece instanceof WeightedShot given ? given.bytes(fit.job()) : 0;
  }
}
