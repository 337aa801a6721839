package org.sifaka.engine.grid;

/**
 * A point between the samples of an axis, as eight weights: a sinc under a Kaiser window.
 *
 * @param first the index of the first weight's sample
 * @param weights one weight where the point is on a sample
 */
public record Sinc(int first, float[] weights) {
  /** How far the weights reach, in samples. */
  public static final int REACH = 4;

  /** Keeps the error near 0.1% up to half the Nyquist wavenumber. */
  private static final double KAISER = 6.3;

  /** The weights for a fractional index. */
  public static Sinc at(double index) {
    int floor = (int) Math.floor(index);
    if (index == floor) {
      return new Sinc(floor, new float[] {1});
    }
    Sinc sinc = new Sinc(floor - REACH + 1, new float[2 * REACH]);
    for (int i = 0; i < 2 * REACH; i++) {
      double d = sinc.first + i - index;
      double window = besselI0(KAISER * Math.sqrt(1 - d * d / (REACH * REACH))) / besselI0(KAISER);
      sinc.weights[i] = (float) (window * Math.sin(Math.PI * d) / (Math.PI * d));
    }
    return sinc;
  }

  private static double besselI0(double x) {
    double sum = 1, term = 1;
    for (int k = 1; k < 18; k++) {
      term *= x * x / (4 * k * k);
      sum += term;
    }
    return sum;
  }
}
