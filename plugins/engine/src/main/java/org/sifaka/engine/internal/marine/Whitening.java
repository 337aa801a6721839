package org.sifaka.engine.internal.marine;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.io.Serializable;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.VolumeWindow;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;

/**
 * One zero-phase filter for every trace of a residual, which takes out the colour of both ghosts.
 * Without it, least squares spends its iterations on the frequencies that they have doubled. With G
 * a ghost at vertical incidence, each gives |G| / (|G|^2 + 0.1).
 *
 * @param frequencies those of the job
 * @param sources the least and the greatest delay of the sources' ghosts
 * @param receivers the same of the receivers'
 */
public record Whitening(Frequencies frequencies, Range sources, Range receivers)
    implements Serializable {
  private static final double DAMPING = 0.1;

  /** Past this phase, the notches of different angles fill each other in. */
  private static final double BLURRED = 20;

  private static final int DEPTHS = 16, BATCH = 256;

  /** Filters traces in place. It is its own transpose. */
  public void apply(Volume traces, Resources resources) {
    Frequencies real =
        new Frequencies(frequencies.time(), frequencies.period(), frequencies.band(), 0);
    float[] gains = new float[real.blocks(MAX_LANES) * MAX_LANES];
    for (int j = 0; j < gains.length; j++) {
      double w = (real.first() + j) * real.step();
      gains[j] = (float) (gain(w, sources) * gain(w, receivers));
    }
    try (Workers workers = resources.workers(4L * Float.BYTES * BATCH * real.period())) {
      for (int first = 0; first < traces.planes(); first += BATCH) {
        Volume some = new VolumeWindow(traces, first, Math.min(BATCH, traces.planes() - first));
        workers.submit(() -> filter(some, gains, real, resources.kernels()));
      }
      workers.drain();
    }
  }

  private static void filter(Volume traces, float[] gains, Frequencies real, Kernels kernels) {
    TimeTransform transform = new TimeTransform(kernels, real);
    Spectra spectra = Spectra.zeros(real, traces.planes(), Storage.MEMORY);
    transform.forward(traces, spectra, 0);
    float[] values = Spectra.buffer(traces.planes());
    for (int chunk = 0; chunk < spectra.chunks().planes(); chunk++) {
      spectra.chunks().read(chunk, 0, values, 0, values.length);
      for (int i = 0; i < values.length; i++) {
        values[i] *= gains[chunk * MAX_LANES + i % MAX_LANES];
      }
      spectra.chunks().write(chunk, 0, values, 0, values.length);
    }
    transform.inverse(spectra, traces);
  }

  private static double gain(double w, Range delays) {
    double power = 0;
    for (int i = 0; i < DEPTHS; i++) {
      double phase = w * (delays.min() + delays.length() * (i + 0.5) / DEPTHS);
      power += (2 - 2 * Math.cos(phase) * Math.exp(-Math.pow(phase / BLURRED, 4))) / DEPTHS;
    }
    return Math.sqrt(power) / (power + DAMPING);
  }
}
