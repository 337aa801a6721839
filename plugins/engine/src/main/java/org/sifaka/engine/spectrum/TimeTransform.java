package org.sifaka.engine.spectrum;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.util.Arrays;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.kernel.Kernels;

/**
 * Traces to {@link Spectra} and back, for one thread. At each complex frequency w,
 *
 * <pre>D(w) = weight(w) sum d(t) exp(-i w t)</pre>
 */
public final class TimeTransform {
  private final Frequencies frequencies;
  private final TraceBatch batch;
  private final float[] buffer;
  private final float[] growth;

  /** weight(w) exp(-i Re(w) t0) for each frequency. */
  private final float[] re, im;

  /** A transform to and from some frequencies. */
  public TimeTransform(Kernels kernels, Frequencies frequencies) {
    this.frequencies = frequencies;
    Sampling time = frequencies.time();
    batch = new TraceBatch(kernels, frequencies.period(), time.n());
    buffer = Spectra.buffer(batch.size);
    growth = new float[time.n()];
    for (int i = 0; i < growth.length; i++) {
      growth[i] = (float) Math.exp(frequencies.damping() * time.at(i));
    }
    re = new float[frequencies.count()];
    im = new float[re.length];
    for (int j = 0; j < re.length; j++) {
      double angle = -(frequencies.first() + j) * frequencies.step() * time.first();
      double wr = frequencies.weight(j), wi = frequencies.imaginaryWeight(j);
      re[j] = (float) (wr * Math.cos(angle) - wi * Math.sin(angle));
      im[j] = (float) (wr * Math.sin(angle) + wi * Math.cos(angle));
    }
  }

  /** Transforms traces, and puts them among the spectra from some place on. */
  public void forward(Volume traces, Spectra spectra, int place) {
    analyse(traces, spectra, place, growth, re, im, 1);
  }

  /** The transpose of {@link #inverse}: {@code D(w) = sum d(t) exp(+i w t)}. */
  public void inverseTransposed(Volume traces, Spectra spectra) {
    float[] cos = new float[re.length], sin = new float[re.length];
    for (int j = 0; j < re.length; j++) {
      double angle = (frequencies.first() + j) * frequencies.step() * frequencies.time().first();
      cos[j] = (float) Math.cos(angle);
      sin[j] = (float) Math.sin(angle);
    }
    analyse(traces, spectra, 0, decay(), cos, sin, -1);
  }

  private float[] decay() {
    float[] decay = new float[growth.length];
    for (int i = 0; i < decay.length; i++) {
      decay[i] = 1 / growth[i];
    }
    return decay;
  }

  private void analyse(
      Volume traces,
      Spectra spectra,
      int place,
      float[] weights,
      float[] cos,
      float[] sin,
      int sign) {
    for (int first = 0; first < traces.planes(); first += batch.size) {
      int count = Math.min(batch.size, traces.planes() - first);
      batch.analyse(traces, first, count, weights);
      for (int chunk = 0; chunk < spectra.chunks().planes(); chunk++) {
        Arrays.fill(buffer, 0);
        for (int j = chunk * MAX_LANES; j < Math.min(re.length, (chunk + 1) * MAX_LANES); j++) {
          separate(j, sign * (frequencies.first() + j), cos[j] / 2, sin[j] / 2);
        }
        spectra
            .chunks()
            .write(chunk, (place + first) * Spectra.ROW, buffer, 0, count * Spectra.ROW);
      }
    }
  }

  /** With Z = A + i B for real traces: A = (Z(w) + Z*(-w)) / 2, and B = (Z(w) - Z*(-w)) / 2 i. */
  private void separate(int j, int bin, float c, float s) {
    int plus = batch.bin(bin), minus = batch.bin(-bin), lanes = batch.lanes;
    float[] z = batch.rows;
    for (int l = 0; l < lanes; l++) {
      float ar = z[plus + l] + z[minus + l], ai = z[plus + lanes + l] - z[minus + lanes + l];
      float br = z[plus + lanes + l] + z[minus + lanes + l], bi = z[minus + l] - z[plus + l];
      int a = l * Spectra.ROW + j % MAX_LANES, b = a + lanes * Spectra.ROW;
      buffer[a] = ar * c - ai * s;
      buffer[a + MAX_LANES] = ar * s + ai * c;
      buffer[b] = br * c - bi * s;
      buffer[b + MAX_LANES] = br * s + bi * c;
    }
  }

  /** The transpose of {@link #forward}: {@code d(t) = Re sum weight(w) D(w) exp(-i w t)}. */
  public void transpose(Spectra spectra, Volume traces) {
    synthesise(spectra, traces, true, growth);
  }

  /** Undoes {@link #forward}, but for the band: {@code d(t) = Re sum D(w) exp(+i w t)}. */
  public void inverse(Spectra spectra, Volume traces) {
    synthesise(spectra, traces, false, decay());
  }

  private void synthesise(Spectra spectra, Volume traces, boolean transposed, float[] weights) {
    for (int first = 0; first < traces.planes(); first += batch.size) {
      int count = Math.min(batch.size, traces.planes() - first);
      Arrays.fill(batch.rows, 0);
      Arrays.fill(buffer, 0);
      for (int j = 0; j < re.length; j++) {
        if (j % MAX_LANES == 0) {
          spectra.chunks().read(j / MAX_LANES, first * Spectra.ROW, buffer, 0, count * Spectra.ROW);
        }
        int bin = frequencies.first() + j;
        double angle = bin * frequencies.step() * frequencies.time().first();
        if (transposed) {
          join(j, -bin, re[j] / 2, im[j] / 2);
        } else {
          join(j, bin, (float) Math.cos(angle) / 2, (float) Math.sin(angle) / 2);
        }
      }
      batch.synthesise(traces, first, count, weights);
    }
  }

  /** Adds (c + i s) (A + i B) at a bin, and its mirror (c - i s) (A* + i B*). */
  private void join(int j, int bin, float c, float s) {
    int plus = batch.bin(bin), minus = batch.bin(-bin), lanes = batch.lanes;
    float[] z = batch.rows;
    for (int l = 0; l < lanes; l++) {
      int a = l * Spectra.ROW + j % MAX_LANES, b = a + lanes * Spectra.ROW;
      float ar = buffer[a] * c - buffer[a + MAX_LANES] * s,
          ai = buffer[a] * s + buffer[a + MAX_LANES] * c;
      float br = buffer[b] * c - buffer[b + MAX_LANES] * s,
          bi = buffer[b] * s + buffer[b + MAX_LANES] * c;
      z[plus + l] += ar - bi;
      z[plus + lanes + l] += ai + br;
      z[minus + l] += ar + bi;
      z[minus + lanes + l] += br - ai;
    }
  }
}
