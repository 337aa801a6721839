package org.sifaka.engine.internal.job;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;
import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.ImageSum;
import org.sifaka.engine.internal.acquisition.ImageWindow;
import org.sifaka.engine.internal.acquisition.Imaging;
import org.sifaka.engine.internal.acquisition.ImagingCondition;
import org.sifaka.engine.internal.acquisition.Monopole;
import org.sifaka.engine.internal.acquisition.Points;
import org.sifaka.engine.internal.sweep.Coarsening;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.internal.sweep.SweepPool;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.shot.Batch;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;
import org.sifaka.engine.wave.Plane;

/**
 * Shot-profile migration as a sum over shots. The source's wavefield and the receivers' are both
 * continued down, and the imaging conditions make what they will of them.
 *
 * @param born the operator whose transpose this is
 * @param imaging what is summed
 */
public record ShotMigration(BornScattering born, Imaging imaging) implements Summation<Batch> {
  /** The most shots that go down together. More would no longer fit the processor's cache. */
  public static final int MOST_SHOTS = 6;

  /**
   * A shot, or a blend of shots, tied to a window.
   *
   * @param codes what multiplies the wavelet at each source, if there are several
   * @param ready done once the spectra are there
   */
  record Experiment(
      Points sources,
      @Nullable Spectra codes,
      Points receivers,
      Spectra spectra,
      Future<?> ready) {}

  @Override
  public Volume blank(Storage storage) {
    return imaging.blank(storage);
  }

  @Override
  public double weight(Batch batch) {
    return batch.shots().size();
  }

  @Override
  public long bytes(Batch batch) {
    long bytes = 0;
    for (Shot shot : batch.shots()) {
      bytes += (long) Float.BYTES * shot.traces().planes() * shot.traces().planeSize();
    }
    return bytes;
  }

  /** The memory for each thread: its wavefields, and its share of the shots that wait for it. */
  public long threadBytes(Window window, int receivers) {
    Plane plane = born.under(window).plane();
    Frequencies frequencies = born.survey().frequencies();
    int shots = plane.ny() > 1 ? 1 : MOST_SHOTS;
    long trace = Float.BYTES * (frequencies.time().n() + 2L * frequencies.count());
    return Propagation.bytes(plane, born.survey().physics(), 2 * shots + 3, MAX_LANES)
        + OrderedSum.bytes(plane.size())
        + 2L * shots * receivers * trace;
  }

  @Override
  public void add(Iterator<Batch> batches, Volume total, Resources resources) {
    if (!batches.hasNext()) {
      return;
    }
    Batch first = batches.next();
    ImageSum sum = new ImageSum(imaging, total);
    try (SweepPool pool =
        born.pool(resources, threadBytes(first.window(), first.shots().get(0).traces().planes()))) {
      submit(first, sum, pool, resources);
      while (batches.hasNext()) {
        submit(batches.next(), sum, pool, resources);
      }
      pool.drain();
    }
  }

  private void submit(Batch batch, ImageSum sum, SweepPool pool, Resources resources) {
    Frequencies frequencies = born.survey().frequencies();
    List<Experiment> experiments = new ArrayList<>();
    for (Shot shot : batch.shots()) {
      Spectra spectra = Spectra.zeros(frequencies, shot.traces().planes(), Storage.MEMORY);
      Future<?> ready =
          pool.workers()
              .start(
                  () ->
                      new TimeTransform(resources.kernels(), frequencies)
                          .forward(shot.traces(), spectra, 0));
      experiments.add(
          new Experiment(
              born.source(shot.spread(), batch.window()),
              null,
              born.receivers(shot.spread(), batch.window()),
              spectra,
              ready));
    }
    submit(experiments, batch.window(), sum, pool, resources);
  }

  /** Queues the sweeps of experiments that share a window. */
  void submit(
      List<Experiment> experiments,
      Window window,
      ImageSum sum,
      SweepPool pool,
      Resources resources) {
    ImageWindow under = born.under(window);
    boolean full = false;
    for (ImagingCondition condition : imaging.conditions()) {
      full |= condition.needsFullGrid();
    }
    (full ? Coarsening.NONE : born.coarsening(under))
        .eachGroup(
            experiments,
            one -> Math.max(one.sources.lastLevel(), one.receivers.lastLevel()),
            (group, coarsening) -> submit(group, under, coarsening, sum, pool, resources));
  }

  private void submit(
      List<Experiment> experiments,
      ImageWindow under,
      Coarsening coarsening,
      ImageSum sum,
      SweepPool pool,
      Resources resources) {
    Frequencies frequencies = born.survey().frequencies();
    int blocks = frequencies.blocks(resources.kernels().lanes());
    Set<Boolean> passes = new TreeSet<>();
    for (ImagingCondition condition : imaging.conditions()) {
      passes.add(condition.isIllumination());
    }
    double main = born.mainFrequency();
    boolean sloping = false;
    for (Experiment experiment : experiments) {
      sloping |= experiment.receivers.areSloping();
    }
    for (boolean illumination : passes) {
      for (int b = 0; b < blocks; b++) {
        int block = b;
        ImageSum.Part part = sum.next(under, illumination);
        FrequencyAxis axis = FrequencyAxis.of(illumination ? frequencies.undamped() : frequencies);
        pool.submit(
            under.plane(),
            sloping,
            sweep -> {
              under.start(sweep, axis, block, coarsening);
              Monopole monopole =
                  illumination
                      ? Monopole.atRealFrequencies(sweep.space())
                      : Monopole.of(sweep.space(), main);
              part.sweep(
                  sweep,
                  born.upgoing().levels(),
                  waves(sweep, experiments, monopole, block, illumination));
              resources.listener().advance((double) experiments.size() / blocks / passes.size());
            });
      }
    }
  }

  private Wave[][] waves(
      Sweep sweep,
      List<Experiment> experiments,
      Monopole monopole,
      int block,
      boolean illumination) {
    Kernels kernels = sweep.space().kernels;
    float[] signature = born.signature(kernels, block, illumination);
    Wave[][] waves = new Wave[experiments.size()][illumination ? 1 : 2];
    for (int e = 0; e < waves.length; e++) {
      Experiment experiment = experiments.get(e);
      Workers.await(experiment.ready);
      float[] emitted = signature;
      if (experiment.codes != null) {
        emitted = rows(experiment.codes, experiment.sources.count(), block, kernels);
        kernels.multiply(
            emitted,
            ORIGIN,
            signature,
            new int[experiment.sources.count()],
            1,
            0,
            experiment.sources.count());
      }
      waves[e][0] =
          born.downgoing(sweep, experiment.sources.emitting(emitted, monopole), illumination);
      if (!illumination) {
        waves[e][1] =
            born.upgoing(
                sweep,
                experiment.receivers.emitting(
                    rows(experiment.spectra, experiment.receivers.count(), block, kernels), null));
      }
    }
    return waves;
  }

  private static float[] rows(Spectra spectra, int traces, int block, Kernels kernels) {
    float[] rows = kernels.allocate(2L * traces);
    spectra.read(block, kernels.lanes(), 0, rows, ORIGIN, Spectra.buffer(traces));
    return rows;
  }
}
