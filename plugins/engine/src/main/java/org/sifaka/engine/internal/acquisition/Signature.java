package org.sifaka.engine.internal.acquisition;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.pade.Complex;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Wavelet;

/** The wavelet of point sources, in the band of a job. */
public final class Signature {
  /** The frequencies at which the wavelet's spectrum is summed. */
  private static final int SAMPLES = 32;

  private final Wavelet wavelet;
  private final Frequencies frequencies;
  private final double main;

  /** What the sources of a block share: the wavelet as one complex row, and their filter. */
  record Block(float[] row, Monopole monopole) {}

  /** For a wavelet and the job's frequencies. */
  public Signature(Wavelet wavelet, Frequencies frequencies) {
    this.wavelet = wavelet;
    this.frequencies = frequencies;
    Band band = frequencies.band();
    double energy = Double.MIN_NORMAL, moment = 0;
    for (double share = 0.5 / SAMPLES; share < 1; share += 1.0 / SAMPLES) {
      double f = band.start() + share * (band.end() - band.start()), w = 2 * Math.PI * f;
      Complex value = wavelet.conjugateSpectrum(w, 0);
      double power = band.weight(f) * (value.re() * value.re() + value.im() * value.im());
      energy += power;
      moment += power * w * w;
    }
    main = Math.sqrt(moment / energy);
  }

  /** The wavelet's root-mean-square angular frequency within the band. */
  public double mainFrequency() {
    return main;
  }

  /** The time of the middle of a wavelet's energy. */
  public static double centre(Wavelet wavelet) {
    double energy = 0, moment = 0;
    for (int i = 0; i < wavelet.samples().length; i++) {
      energy += Math.pow(wavelet.samples()[i], 2);
      moment += Math.pow(wavelet.samples()[i], 2) * wavelet.time().at(i);
    }
    return moment / energy;
  }

  /**
   * When its main pulse has passed: once all but a ten-thousandth of its energy has come, or else a
   * little over a period after its peak. Bubbles and noise may go on until well after the first
   * reflections.
   */
  static double end(Wavelet wavelet) {
    float[] samples = wavelet.samples();
    double[] energy =
        IntStream.range(0, samples.length).mapToDouble(i -> Math.pow(samples[i], 2)).toArray();
    double left = 1e-4 * Arrays.stream(energy).sum();
    int last = samples.length - 1,
        peak =
            IntStream.range(0, samples.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> energy[i]))
                .orElseThrow();
    for (; last > 0 && left > energy[last]; last--) {
      left -= energy[last];
    }
    return Math.min(
        wavelet.time().at(last) + wavelet.time().step() * (0.5 - left / energy[last]),
        wavelet.time().at(peak) + 1.25 * period(wavelet));
  }

  /** The period of its root-mean-square frequency. */
  public static double period(Wavelet wavelet) {
    Band band = wavelet.band(1e-2, Double.MAX_VALUE);
    return 2 * Math.PI / new Signature(wavelet, new Frequencies(wavelet.time(), 1, band, 0)).main;
  }

  /** The conjugate wavelet at the complex frequencies of a sweep. */
  Block damped(Sweep sweep) {
    return sweep.shared(
        this,
        Block.class,
        () ->
            new Block(row(sweep, frequencies.damping(), j -> 1), Monopole.of(sweep.space(), main)));
  }

  /** The same at real ones, with the root of the weights that the data otherwise brings. */
  Block real(Sweep sweep) {
    return sweep.shared(
        this,
        Block.class,
        () ->
            new Block(
                row(sweep, 0, j -> Math.sqrt(frequencies.weight(j) / frequencies.time().step())),
                Monopole.atRealFrequencies(sweep.space())));
  }

  private float[] row(Sweep sweep, double damping, IntToDoubleFunction weights) {
    int lanes = sweep.space().lanes;
    float[] row = sweep.space().kernels.allocate(2);
    for (int l = 0; l < lanes; l++) {
      int j = sweep.block() * lanes + l;
      Complex value =
          wavelet.conjugateSpectrum((frequencies.first() + j) * frequencies.step(), damping);
      double weight = weights.applyAsDouble(j);
      row[ORIGIN + l] = (float) (weight * value.re());
      row[ORIGIN + lanes + l] = (float) (weight * value.im());
    }
    return row;
  }
}
