package org.sifaka.engine.spectrum;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.kernel.Fft;
import org.sifaka.engine.kernel.Kernels;

/**
 * Real traces in the lanes of a complex transform, two to a lane: trace t is the real part of lane
 * t, and trace t + lanes its imaginary part. For one thread.
 */
final class TraceBatch {
  final float[] rows;
  final int lanes;

  /** Traces in a batch, which is also the floats in a row. */
  final int size;

  private final Fft fft;
  private final int[] rowOfBin;
  private final float[] trace;

  TraceBatch(Kernels kernels, int period, int nt) {
    lanes = kernels.lanes();
    size = 2 * lanes;
    rows = kernels.allocate(2L * period);
    fft = kernels.fft(period);
    trace = new float[nt];
    rowOfBin = new int[period];
    int[] bins = fft.bins();
    for (int row = 0; row < period; row++) {
      rowOfBin[bins[row]] = row;
    }
  }

  /** Where the row of a bin starts; negative bins count from the end. */
  int bin(int bin) {
    return ORIGIN + size * rowOfBin[bin < 0 ? bin + rowOfBin.length : bin];
  }

  /** Transforms weighted traces. */
  void analyse(Volume traces, int first, int count, float[] weights) {
    Arrays.fill(rows, 0);
    for (int t = 0; t < count; t++) {
      traces.read(first + t, 0, trace, 0, trace.length);
      scatter(t, weights);
    }
    fft.forward(rows, ORIGIN);
  }

  private void scatter(int t, float[] weights) {
    for (int i = 0; i < trace.length; i++) {
      rows[ORIGIN + i * size + t] = weights[i] * trace[i];
    }
  }

  /** Transforms back, and weights the traces. */
  void synthesise(Volume traces, int first, int count, float[] weights) {
    fft.inverse(rows, ORIGIN);
    for (int t = 0; t < count; t++) {
      for (int i = 0; i < trace.length; i++) {
        trace[i] = weights[i] * rows[ORIGIN + i * size + t];
      }
      traces.write(first + t, 0, trace, 0, trace.length);
    }
  }
}
