package org.sifaka.engine.spectrum;

import java.io.Serializable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Sinc;
import org.sifaka.engine.pade.Complex;

/**
 * A source's signature.
 *
 * @param time its time axis, which may start before zero
 * @param samples its values
 */
public record Wavelet(Sampling time, float[] samples) implements Serializable {
  /** A zero-phase Ricker wavelet of height 1. */
  public static Wavelet ricker(double peak) {
    if (!(peak > 0)) {
      throw new IllegalArgumentException("a Ricker wavelet needs a positive peak frequency");
    }
    Sampling time = new Sampling(65, -1.6 / peak, 0.05 / peak);
    float[] samples = new float[time.n()];
    for (int i = 0; i < samples.length; i++) {
      double a = Math.pow(Math.PI * peak * time.at(i), 2);
      samples[i] = (float) ((1 - 2 * a) * Math.exp(-a));
    }
    return new Wavelet(time, samples);
  }

  /** The conjugate of its transform: the integral of w(t) exp(+i (omega + i damping) t). */
  public Complex conjugateSpectrum(double omega, double damping) {
    double re = 0, im = 0;
    for (int i = 0; i < samples.length && omega * time.step() < Math.PI; i++) {
      if (samples[i] != 0) {
        double t = time.at(i), value = samples[i] * Math.exp(-damping * t) * time.step();
        re += value * Math.cos(omega * t);
        im += value * Math.sin(omega * t);
      }
    }
    return new Complex(re, im);
  }

  /** Its value at any time, by sinc interpolation. */
  public double at(double t) {
    Sinc sinc = Sinc.at((t - time.first()) / time.step());
    double value = 0;
    for (int k = 0; k < sinc.weights().length; k++) {
      int i = sinc.first() + k;
      value += i >= 0 && i < samples.length ? sinc.weights()[k] * samples[i] : 0;
    }
    return value;
  }

  /** The band that holds all but a share {@code tail} of its energy. */
  public Band band(double tail, double nyquist) {
    double top = Math.min(nyquist, 0.5 / time.step());
    double[] power = new double[257];
    for (int bin = 0; bin < power.length; bin++) {
      Complex value = conjugateSpectrum(2 * Math.PI * top * bin / (power.length - 1), 0);
      power[bin] = value.re() * value.re() + value.im() * value.im();
    }
    return Band.holding(power, top / (power.length - 1), top, tail);
  }
}
