package org.sifaka.engine.internal.job;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.internal.acquisition.Aperture;
import org.sifaka.engine.internal.acquisition.Experiment;
import org.sifaka.engine.internal.acquisition.Signature;
import org.sifaka.engine.internal.run.Deferred;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;

/**
 * Consecutive shots with one window.
 *
 * @param window their window
 * @param shots the shots
 */
public record ShotGroup(Window window, List<Shot> shots) implements ShotPiece {
  /** Groups a stream of shots, looking one ahead. Shots that miss the image are left out. */
  public static Iterator<ShotPiece> of(Iterator<Shot> shots, ShotJob job) {
    return new Grouping(shots, job);
  }

  @Override
  public int count() {
    return shots.size();
  }

  @Override
  public List<Deferred> deferred() {
    return Deferred.among(shots.stream().map(Shot::traces));
  }

  @Override
  public ShotGroup fetch(Listener listener) {
    return new ShotGroup(
        window,
        shots.stream()
            .map(shot -> new Shot(shot.spread(), Deferred.fetched(shot.traces(), listener)))
            .toList());
  }

  @Override
  public long check() {
    return shots.stream()
        .mapToLong(shot -> Volumes.check(shot.traces()))
        .reduce(1, (a, b) -> 31 * a + b);
  }

  @Override
  public long bytes() {
    long bytes = 0;
    for (Shot shot : shots) {
      bytes += Volumes.bytes(shot.traces());
    }
    return bytes;
  }

  @Override
  public List<Experiment> experiments(ShotJob job, Sweeps sweeps) {
    Signature signature = job.signature();
    List<Experiment> experiments = new ArrayList<>();
    for (Shot shot : shots) {
      Workers workers = sweeps.reserve(job.threadBytes(window, shot.traces().planes()));
      Spectra spectra = Spectra.zeros(job.frequencies(), shot.traces().planes(), Storage.MEMORY);
      Future<?> ready =
          workers.start(
              () ->
                  new TimeTransform(sweeps.resources().kernels(), job.frequencies())
                      .forward(job.muted(shot), spectra, 0));
      experiments.add(job.experiment(shot.spread(), window, signature, spectra, ready));
    }
    return experiments;
  }

  private static final class Grouping implements Iterator<ShotPiece> {
    private final Iterator<Shot> shots;
    private final ShotJob job;
    private @Nullable ShotGroup ahead;

    Grouping(Iterator<Shot> shots, ShotJob job) {
      this.shots = shots;
      this.job = job;
    }

    private @Nullable ShotGroup peek() {
      while (ahead == null && shots.hasNext()) {
        Shot shot = shots.next();
        Window window = job.window(shot.spread());
        ahead = window == null ? null : new ShotGroup(window, new ArrayList<>(List.of(shot)));
      }
      return ahead;
    }

    @Override
    public boolean hasNext() {
      return peek() != null;
    }

    @Override
    public ShotGroup next() {
      ShotGroup group = peek();
      if (group == null) {
        throw new NoSuchElementException();
      }
      ahead = null;
      // In 3-D the tables last for one line only, so there is nothing to share.
      while (job.grid().y().n() == 1 && group.shots.size() < ShotJob.MOST_SHOTS) {
        ShotGroup more = peek();
        if (more == null || !Aperture.isSame(more.window, group.window)) {
          break;
        }
        group.shots.addAll(more.shots);
        ahead = null;
      }
      return group;
    }
  }
}
