package org.sifaka.engine.internal.job;

import static org.sifaka.engine.internal.job.SectionTransform.ROW;
import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.madagascar.TransformedStep;
import org.sifaka.engine.internal.operator.ZeroOffsetOperator;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Plane;

/**
 * Phase-shift migration and modelling of traces that each have one lateral wavenumber, with the
 * conventions of Madagascar's gazdag: every frequency from 0 to Nyquist counts once, and nothing is
 * normalised.
 *
 * @param period the even length of the transform in time
 * @param frequencies all of its frequencies
 * @param slowness that of the step below each row of the image
 * @param lengths the length of that step
 */
public record TransformedJob(
    int period, FrequencyAxis frequencies, float[] slowness, float[] lengths) {
  /** This many traces go down together. With their table they stay in the fastest cache. */
  public static final int TRACES = 128;

  /** For some time step, with a damping in frequency steps. */
  public static TransformedJob of(
      int period, double dt, double damping, float[] slowness, float[] lengths) {
    double step = 2 * Math.PI / (period * dt);
    // The root of zero has no direction, so the frequency is never quite that.
    return new TransformedJob(
        period,
        new FrequencyAxis(0, step, period / 2 + 1, Math.max(damping, 1e-6) * step),
        slowness,
        lengths);
  }

  private ZeroOffsetOperator operator(float[] squares, Passage passage) {
    Sampling z = new Sampling(slowness.length, 0, 1), x = new Sampling(squares.length, 0, 1);
    Scheme scheme =
        new Scheme(
            new TransformedStep(squares, slowness, lengths),
            AmplitudeRule.NONE,
            AmplitudeVelocity.LOCAL,
            true);
    // The step has its own rock, so the medium gives only the levels.
    Medium levels =
        new Medium(
            new Earth(Model.constant(1)),
            Levels.through(0, z, 1),
            x,
            Sampling.POINT,
            false,
            Storage.MEMORY);
    return new ZeroOffsetOperator(
        new Propagation(scheme, levels), passage, new Plane(x.n(), 1, 1, 1, 0), frequencies);
  }

  /** The images of some traces, whose squared wavenumbers are given. */
  public float[][] migrate(float[][] traces, float[] squares, Sweeps sweeps) {
    float[][] chunks = new float[frequencies.blocks(MAX_LANES)][traces.length * ROW];
    FloatFFT_1D transform = new FloatFFT_1D(period);
    for (int t = 0; t < traces.length; t++) {
      float[] spectrum =
          Arrays.copyOf(Arrays.copyOf(traces[t], Math.min(traces[t].length, period)), period + 2);
      transform.realForward(spectrum);
      spectrum[period] = spectrum[1];
      spectrum[1] = 0;
      for (int j = 0; j < frequencies.count(); j++) {
        chunks[j / MAX_LANES][t * ROW + j % MAX_LANES] = spectrum[2 * j];
        chunks[j / MAX_LANES][t * ROW + j % MAX_LANES + MAX_LANES] = spectrum[2 * j + 1];
      }
    }
    Volume image = Storage.MEMORY.volume(slowness.length, traces.length);
    operator(squares, Passage.RETRACED)
        .adjoint(new Spectra(Volume.of(chunks)), 0, chunks.length, new OrderedSum(image), sweeps);
    sweeps.drain();
    return image.readColumns(0, traces.length);
  }

  /**
   * The traces that some images make, cut to a number of samples. A delayed wave comes up as its
   * conjugate.
   */
  public float[][] model(float[][] images, float[] squares, int samples, Sweeps sweeps) {
    float[][] chunks = new float[frequencies.blocks(MAX_LANES)][images.length * ROW],
        traces = new float[images.length][];
    operator(squares, Passage.AGAINST)
        .forward(
            Volume.ofColumns(images), new Spectra(Volume.of(chunks)), 0, chunks.length, sweeps);
    sweeps.drain();
    FloatFFT_1D transform = new FloatFFT_1D(period);
    for (int t = 0; t < traces.length; t++) {
      float[] spectrum = new float[period + 2];
      for (int j = 0; j < frequencies.count(); j++) {
        spectrum[2 * j] = period * chunks[j / MAX_LANES][t * ROW + j % MAX_LANES];
        spectrum[2 * j + 1] = -period * chunks[j / MAX_LANES][t * ROW + j % MAX_LANES + MAX_LANES];
      }
      spectrum[1] = spectrum[period];
      transform.realInverse(spectrum, true);
      traces[t] = Arrays.copyOf(spectrum, samples);
    }
    return traces;
  }
}
