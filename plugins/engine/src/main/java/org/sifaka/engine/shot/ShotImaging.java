package org.sifaka.engine.shot;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Future;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.Crew;
import org.sifaka.engine.job.Extrapolator;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;
import org.sifaka.engine.wave.Plane;

/**
 * Shot-profile migration as a sum over shots of the correlation at zero lag,
 *
 * <pre>image(x, z) = integral S(x, z, t) R(x, z, t) dt</pre>
 *
 * where S is the source's wavefield and R the receivers', both continued down.
 *
 * @param survey what the shots share
 * @param products what is summed
 */
public record ShotImaging(Survey survey, Products products) implements Summation<Batch> {
  /** Migrates shots, and returns the sum of the products. */
  public Volume migrate(Iterator<Shot> shots, Resources resources) {
    Volume sum = blank(resources.storage());
    add(Batch.group(shots, survey), sum, resources);
    return sum;
  }

  @Override
  public Volume blank(Storage storage) {
    return storage.volume(survey.grid().z().n(), products.gatherAt(products.gathers().length));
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
    Plane plane = window.plane(survey.grid());
    int shots = plane.ny() > 1 ? 1 : Batch.MOST_SHOTS;
    long trace =
        Float.BYTES * (survey.frequencies().time().n() + 2L * survey.frequencies().count());
    return Extrapolator.bytes(plane, survey.physics(), 2 * shots + 3, Kernels.MAX_LANES)
        + OrderedSum.bytes(plane.size())
        + 2L * shots * receivers * trace;
  }

  @Override
  public void add(Iterator<Batch> batches, Volume total, Resources resources) {
    if (!batches.hasNext()) {
      return;
    }
    Batch first = batches.next();
    OrderedSum sum = new OrderedSum(total);
    try (Crew crew =
        new Crew(
            resources,
            survey.physics(),
            survey.medium(),
            threadBytes(first.window(), first.shots().get(0).traces().planes()))) {
      submit(first, sum, crew, resources);
      while (batches.hasNext()) {
        submit(batches.next(), sum, crew, resources);
      }
      crew.workers().drain();
    }
  }

  private void submit(Batch batch, OrderedSum sum, Crew crew, Resources resources) {
    Frequencies frequencies = survey.frequencies();
    List<Correlation.Member> members = new ArrayList<>();
    for (Shot shot : batch.shots()) {
      Volume traces = shot.traces();
      Spectra spectra = Spectra.zeros(frequencies, traces.planes(), Storage.MEMORY);
      Future<?> ready =
          crew.workers()
              .start(
                  () ->
                      new TimeTransform(resources.kernels(), frequencies)
                          .forward(traces, spectra, 0));
      members.add(
          new Correlation.Member(
              survey.source(shot.spread(), batch.window()),
              survey.receivers(shot.spread(), batch.window()),
              traces.planes(),
              spectra,
              ready));
    }
    int blocks = frequencies.blocks(resources.kernels().lanes()),
        passes = products.illumination() ? 2 : 1;
    for (int pass = 0; pass < passes; pass++) {
      Correlation correlation =
          new Correlation(survey, products, batch.window(), members, pass == 1);
      for (int b = 0; b < blocks; b++) {
        int block = b;
        OrderedSum.Share share = correlation.share(sum);
        crew.workers()
            .submit(
                () -> {
                  correlation.run(
                      crew.extrapolator(batch.window().plane(survey.grid())), block, share);
                  resources.listener().advance(weight(batch) / blocks / passes);
                });
      }
    }
  }
}
