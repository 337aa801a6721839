package org.sifaka.engine.internal.imaging;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.wave.Workspace;

/**
 * Time-shift gathers, {@code sum over w of Re(S* R exp(-2 i w tau))}: the image of the data delayed
 * by 2 tau.
 *
 * @param positions where they are made
 * @param lags the values of tau
 * @param weighted whether the data has been weighted by exp(damping t), which a delay must follow
 */
public record TimeLags(int[] positions, Sampling lags, boolean weighted) implements Gathers {
  @Override
  public int width() {
    return lags.n();
  }

  @Override
  public Lags lags(Workspace space) {
    int lanes = space.lanes;
    float[] delays = space.kernels.allocate(2L * width()), product = space.kernels.allocate(2);
    for (int j = 0; j < width(); j++) {
      double delay = 2 * lags.at(j), modulus = weighted ? Math.exp(space.damping() * delay) : 1;
      for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
        delays[j * space.row + l] = (float) (modulus * Math.cos(space.omega[l] * delay));
        delays[j * space.row + lanes + l] = (float) (-modulus * Math.sin(space.omega[l] * delay));
      }
    }
    int[] row = {0};
    float[] factor = product.clone();
    float[] one = {1};
    return new Lags() {
      /** Sets the product to the source at a cell times the factor. */
      private void multiply(float[] source, int ix) {
        System.arraycopy(
            source, ORIGIN + (space.left + ix) * space.row, product, ORIGIN, space.row);
        space.kernels.multiply(product, ORIGIN, factor, row, 1, 0, 1);
      }

      @Override
      public void add(float[] table, int at, float[] source, float[] receivers, int ix) {
        System.arraycopy(
            receivers, ORIGIN + (space.left + ix) * space.row, factor, ORIGIN, space.row);
        multiply(source, ix);
        space.kernels.correlate(table, at, product, ORIGIN, 0, delays, ORIGIN, -1, width());
      }

      @Override
      public void scatter(float[] slice, int at, float[] source, float[] scattered, int ix) {
        Arrays.fill(factor, 0);
        for (int j = 0; j < width(); j++) {
          space.kernels.combine(
              factor, ORIGIN, 1, delays, ORIGIN + j * space.row, slice, at + j, 1);
        }
        multiply(source, ix);
        space.kernels.combine(
            scattered, ORIGIN + (space.left + ix) * space.row, 1, product, ORIGIN, one, 0, 1);
      }
    };
  }
}
