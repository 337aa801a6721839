package org.sifaka.engine.internal.job;

import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.TraceSource;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;

/** Transforms all the traces of a section, on every thread. Only a few groups are held at once. */
public final class SectionTransform {
  private static final int GROUP_FLOATS = 1 << 17;

  /** Groups are a multiple of every batch, so that rounding does not depend on the threads. */
  private static final int BATCH = 2 * Kernels.MAX_LANES;

  private SectionTransform() {}

  /** The spectra of so many traces. */
  public static Spectra of(
      TraceSource traces, int total, Frequencies frequencies, Resources resources) {
    int nt = frequencies.time().n(), group = BATCH * Math.max(1, GROUP_FLOATS / BATCH / nt);
    long bytesEach = Float.BYTES * ((long) BATCH * frequencies.period() + 3L * group * nt);
    Spectra spectra = Spectra.zeros(frequencies, total, resources.storage());
    try (Workers workers = resources.workers(bytesEach)) {
      for (int first = 0; first < total; first += group) {
        int place = first;
        Volume some = traces.read(first, Math.min(group, total - first));
        if (some.planeSize() != nt) {
          throw new IllegalArgumentException("the traces do not match their time axis");
        }
        workers.submit(
            () ->
                new TimeTransform(resources.kernels(), frequencies).forward(some, spectra, place));
      }
      workers.drain();
    }
    return spectra;
  }
}
