package org.sifaka.engine.job;

import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;

/** Transforms all the traces of a section, on every thread. */
final class Analysis {
  /** A multiple of every batch, so that no trace's rounding depends on the thread count. */
  private static final int TRACES = 40 * Kernels.MAX_LANES;

  private Analysis() {}

  static Spectra of(Volume traces, Frequencies frequencies, Resources resources) {
    if (traces.planeSize() != frequencies.time().n()) {
      throw new IllegalArgumentException("the traces do not match their time axis");
    }
    Spectra spectra = Spectra.zeros(frequencies, traces.planes(), resources.storage());
    try (Workers workers =
        resources.workers(2L * Float.BYTES * Kernels.MAX_LANES * frequencies.period())) {
      for (int first = 0; first < traces.planes(); first += TRACES) {
        int from = first, to = Math.min(traces.planes(), first + TRACES);
        workers.submit(
            () ->
                new TimeTransform(resources.kernels(), frequencies)
                    .forward(traces, from, to, spectra));
      }
      workers.drain();
    }
    return spectra;
  }
}
