package org.sifaka.engine.internal.job;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Aperture;
import org.sifaka.engine.internal.acquisition.Experiment;
import org.sifaka.engine.internal.acquisition.Signature;
import org.sifaka.engine.internal.imaging.ImageWindow;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.operator.BornOperator;
import org.sifaka.engine.internal.run.Mapping;
import org.sifaka.engine.internal.run.Windowed;
import org.sifaka.engine.internal.sweep.Replay;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.internal.volume.MemoryLimit;
import org.sifaka.engine.internal.volume.VolumeWindow;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;
import org.sifaka.engine.wave.Plane;

/**
 * The modelling of a {@link ShotJob}. A piece is a shot's geometry, and makes a plane for each of
 * its receivers.
 *
 * @param job the job
 * @param imaging the products that make up the image
 * @param image a plane for each depth
 */
public record ShotModelling(ShotJob job, Imaging imaging, Volume image)
    implements Mapping<Spread>, Windowed {
  /** The memory that one thread may spend on keeping the sources' waves of several shots. */
  private static final long KEPT_BYTES = 80 << 20;

  /** Checks the image. */
  public ShotModelling {
    if (image.planes() != job.grid().z().n()
        || image.planeSize() != imaging.start(imaging.products().size())) {
      throw new IllegalArgumentException("the image does not match its grid");
    }
  }

  @Override
  public int pitch() {
    return job.grid().x().n();
  }

  @Override
  public int planes(Spread spread) {
    return spread.receivers().size();
  }

  @Override
  public int planeSize() {
    return job.frequencies().time().n();
  }

  @Override
  public Volume apply(List<Spread> spreads, Resources resources) {
    return apply(spreads, Firing.POINTS, resources);
  }

  /** The traces of some shots that are fired in some way. */
  public Volume apply(List<Spread> spreads, Firing firing, Resources resources) {
    int[] first = new int[spreads.size() + 1];
    for (int s = 0; s < spreads.size(); s++) {
      first[s + 1] = first[s] + planes(spreads.get(s));
    }
    try (Spectra spectra =
        Spectra.zeros(job.frequencies(), first[spreads.size()], resources.storage())) {
      List<Spectra> each = new ArrayList<>();
      for (int s = 0; s < spreads.size(); s++) {
        each.add(SectionTransform.part(spectra, first[s], first[s + 1] - first[s]));
      }
      sweep(spreads, firing, each, resources);
      Volume traces = resources.storage().volume(first[spreads.size()], planeSize());
      TimeTransform transform = new TimeTransform(resources.kernels(), job.frequencies());
      // Traces share their rounding with others of their batch, so each shot has batches of its
      // own.
      for (int s = 0; s < spreads.size(); s++) {
        Volume own = new VolumeWindow(traces, first[s], first[s + 1] - first[s]);
        transform.transpose(each.get(s), own);
        job.mute(new Shot(spreads.get(s), own));
      }
      return traces;
    }
  }

  /** Shots with one window go down and up together. */
  private void sweep(
      List<Spread> spreads, Firing firing, List<Spectra> traces, Resources resources) {
    BornOperator born = job.operator(imaging);
    Signature signature = job.signature();
    try (Sweeps sweeps = new Sweeps(resources)) {
      List<Experiment> together = new ArrayList<>();
      Window next = spreads.isEmpty() ? null : job.window(spreads.get(0));
      for (int s = 0; s < spreads.size(); s++) {
        Window window = next;
        next = s + 1 < spreads.size() ? job.window(spreads.get(s + 1)) : null;
        if (window != null) {
          Experiment points =
              job.experiment(
                  spreads.get(s),
                  window,
                  signature,
                  traces.get(s),
                  CompletableFuture.completedFuture(null));
          together.add(firing.of(s, points, window, sweeps));
          ImageWindow under = job.under(window);
          if (next == null
              || !Aperture.isSame(window, next)
              || together.size() >= most(under.plane(), resources)) {
            born.forward(image, under, together, sweeps);
            together = new ArrayList<>();
          }
        }
      }
      sweeps.drain();
    }
  }

  private int most(Plane plane, Resources resources) {
    long each = Replay.bytes(plane, resources.kernels().lanes(), image.planes(), image.planes());
    long room =
        resources.storage() instanceof MemoryLimit limit
            ? limit.free() / (2L * resources.threads())
            : KEPT_BYTES;
    return plane.ny() > 1
        ? 1
        : (int) Math.min(ShotJob.MOST_SHOTS, Math.min(room, KEPT_BYTES) / each);
  }
}
