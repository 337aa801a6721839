package org.sifaka.engine.internal.job;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.internal.acquisition.Experiment;
import org.sifaka.engine.internal.acquisition.Signature;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.kernel.internal.Precompiler;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;

/** A {@link ShotGroup} of which only the job's band is kept. */
record ShotSpectra(Window window, List<Spread> spreads, List<Spectra> spectra)
    implements ShotPiece {
  static ShotSpectra of(ShotGroup group, ShotJob job, Resources resources) {
    Precompiler.await();
    TimeTransform transform = new TimeTransform(resources.kernels(), job.frequencies());
    List<Spectra> spectra = new ArrayList<>();
    for (Shot shot : group.shots()) {
      spectra.add(Spectra.zeros(job.frequencies(), shot.traces().planes(), Storage.MEMORY));
      transform.forward(job.muted(shot), spectra.get(spectra.size() - 1), 0);
    }
    return new ShotSpectra(
        group.window(), group.shots().stream().map(Shot::spread).toList(), spectra);
  }

  @Override
  public int count() {
    return spreads.size();
  }

  @Override
  public long bytes() {
    return spectra.stream().mapToLong(one -> Volumes.bytes(one.chunks())).sum();
  }

  @Override
  public List<Experiment> experiments(ShotJob job, Sweeps sweeps) {
    Signature signature = job.signature();
    List<Experiment> experiments = new ArrayList<>();
    for (int s = 0; s < spreads.size(); s++) {
      sweeps.reserve(job.threadBytes(window, spreads.get(s).receivers().size()));
      experiments.add(
          job.experiment(
              spreads.get(s),
              window,
              signature,
              spectra.get(s),
              CompletableFuture.completedFuture(null)));
    }
    return experiments;
  }
}
