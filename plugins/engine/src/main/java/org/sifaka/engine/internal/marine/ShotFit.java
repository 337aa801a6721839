package org.sifaka.engine.internal.marine;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.job.Firing;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.job.ShotModelling;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.internal.solver.HeldResidual;
import org.sifaka.engine.internal.solver.Residual;
import org.sifaka.engine.internal.volume.VolumeWindow;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.solver.LinearOperator;

/**
 * Least squares of shots, which minimises |C W (L m - d)|^2. W is any weights and the job's mutes.
 *
 * @param job L, with physical amplitudes
 * @param whitening C, if there is one
 * @param echoes the water, if L makes surface multiples too
 */
public record ShotFit(ShotJob job, @Nullable Whitening whitening, @Nullable Water echoes)
    implements Serializable {
  /** That of a job with ghosts, whose sources and receivers lie within some depths of water. */
  public static ShotFit under(ShotJob job, Water water, Range sources, Range receivers) {
    double twice = 2 * water.slowness();
    return new ShotFit(
        job,
        new Whitening(
            job.frequencies(),
            new Range(twice * sources.min(), twice * sources.max()),
            new Range(twice * receivers.min(), twice * receivers.max())),
        null);
  }

  /** The same of another job with the same frequencies. */
  public ShotFit with(ShotJob other) {
    return new ShotFit(other, whitening, echoes);
  }

  /** The same with surface multiples. */
  public ShotFit echoing(Water water) {
    return new ShotFit(job, whitening, water);
  }

  /** Its residual in this process. With multiples, the data is read again in each iteration. */
  public Residual held(List<Spread> spreads, Volume data, @Nullable Volume weights, Runner runner) {
    Resources resources = runner.resources();
    LinearOperator operator =
        echoes == null
            ? job.on(Imaging.image(job.grid()), spreads, runner)
            : new MultipleOperator(job, echoes, spreads, data, resources);
    return new HeldResidual(operator, data, resources.storage())
        .prepare(copy -> mute(spreads, copy))
        .weigh(weights)
        .filter(whitening == null ? null : traces -> whitening.apply(traces, resources));
  }

  private void mute(List<Spread> spreads, Volume data) {
    for (int s = 0, first = 0; s < spreads.size() && !job.recording().mutes().isEmpty(); s++) {
      Spread spread = spreads.get(s);
      job.mute(new Shot(spread, new VolumeWindow(data, first, spread.receivers().size())));
      first += spread.receivers().size();
    }
  }

  /** The memory of a thread for one shot. */
  public long threadBytes(Window window, Spread spread) {
    return echoes == null
        ? job.threadBytes(window, spread.receivers().size())
        : Echo.threadBytes(job, window, spread);
  }

  /** The traces that an image gives one shot, on the heap. */
  Volume model(Shot shot, Volume image, Firing firing, Resources resources) {
    try (Volume modelled =
        new ShotModelling(job, Imaging.image(job.grid()), image)
            .apply(List.of(shot.spread()), firing, resources)) {
      return Volumes.copy(modelled, Storage.MEMORY);
    }
  }

  /** What fires one shot. */
  Firing firing(Shot shot) {
    return echoes == null ? Firing.POINTS : Echo.of(job, echoes, List.of(shot), false);
  }

  /** Applies C in place. */
  void whiten(Volume traces, Resources resources) {
    if (whitening != null) {
      whitening.apply(traces, resources);
    }
  }
}
