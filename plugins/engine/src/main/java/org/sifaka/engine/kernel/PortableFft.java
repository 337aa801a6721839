package org.sifaka.engine.kernel;

import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The transform of each lane in turn, by JTransforms. */
final class PortableFft implements Fft {
  static {
    // The engine threads over frequencies; the library's own pool would only fight it.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final FloatFFT_1D fft;
  private final float[] line;
  private final int n;

  private final int lanes;

  PortableFft(int n, int lanes) {
    this.fft = new FloatFFT_1D(n);
    this.line = new float[2 * n];
    this.n = n;

    this.lanes = lanes;
  }

  @Override
  public void forward(float[] u, int at) {
    transform(u, at, at + lanes);
  }

  @Override
  public void inverse(float[] u, int at) {
    transform(u, at + lanes, at);
  }

  /** Swapping the real and imaginary parts turns a forward transform into an inverse. */
  private void transform(float[] u, int re, int im) {
    int stride = 2 * lanes;
    for (int lane = 0; lane < lanes; lane++) {
      for (int j = 0; j < n; j++) {
        line[2 * j] = u[re + j * stride + lane];
        line[2 * j + 1] = u[im + j * stride + lane];
      }
      fft.complexForward(line);
      for (int j = 0; j < n; j++) {
        u[re + j * stride + lane] = line[2 * j];
        u[im + j * stride + lane] = line[2 * j + 1];
      }
    }
  }

  @Override
  public int[] bins() {
    return IntStream.range(0, n).toArray();
  }
}
