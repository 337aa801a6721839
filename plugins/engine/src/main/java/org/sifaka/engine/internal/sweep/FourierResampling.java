package org.sifaka.engine.internal.sweep;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import org.sifaka.engine.kernel.Fft;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.wave.internal.Wavenumbers;

/**
 * Takes complex rows that span a period to more or fewer rows over the same period. It keeps the
 * wavenumbers below both Nyquists and drops the rest, so it is a real matrix, and never gains. The
 * way back, times the ratio of the lengths, is its transpose. For one thread.
 */
final class FourierResampling {
  /** The rows that are resampled, and the result. Both start at the origin. */
  final float[] source, target;

  final int from, to;

  private final Kernels kernels;
  private final Fft analysis;
  private final Fft synthesis;

  /** Offsets of the kept wavenumbers in the two spectra. */
  private final int[] sourceRows, targetRows;

  /** Between two numbers of rows. */
  FourierResampling(Kernels kernels, int from, int to) {
    this.kernels = kernels;
    this.from = from;
    this.to = to;
    source = kernels.allocate(2L * from);
    target = kernels.allocate(2L * to);
    analysis = kernels.fft(from);
    synthesis = kernels.fft(to);
    int kept = (Math.min(from, to) - 1) | 1;
    sourceRows = lowest(analysis.bins(), kept, 2 * kernels.lanes());
    targetRows = lowest(synthesis.bins(), kept, 2 * kernels.lanes());
  }

  private static int[] lowest(int[] bins, int count, int row) {
    int[] offsets = new int[count];
    for (int i = 0; i < bins.length; i++) {
      int place = Wavenumbers.place(bins[i], bins.length);
      if (place < count) {
        offsets[place] = i * row;
      }
    }
    return offsets;
  }

  /**
   * Fills the target, and overwrites the source. It keeps the values of a smooth function, unless
   * it is the transpose of the way back.
   */
  void apply(boolean transposed) {
    analysis.forward(source, ORIGIN);
    Arrays.fill(target, 0);
    float scale = 1f / (transposed ? to : from);
    kernels.copy(
        target, ORIGIN, targetRows, source, ORIGIN, sourceRows, scale, 0, sourceRows.length);
    synthesis.inverse(target, ORIGIN);
  }
}
