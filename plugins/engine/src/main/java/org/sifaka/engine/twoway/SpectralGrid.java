package org.sifaka.engine.twoway;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.engine.kernel.Fft;
import org.sifaka.engine.kernel.Kernels;

/**
 * The pure qP wave equation, by Fourier transforms in space and second-order differences in time:
 *
 * <pre>p_tt + 2 g p_t = -v^2 L' L p,   L = |k| V(theta; x) / v</pre>
 *
 * V is the exact phase velocity, which is written as a few harmonics of the wave's angle theta with
 * coefficients that vary from cell to cell. L' L is symmetric and positive, so the equation is
 * stable in any medium and has no shear wave. In isotropic rock it is the Laplacian, in 2-D or 3-D.
 * With a constant impedance it is -v L' v L p, where L is turned into a gradient by i k / |k|. The
 * damping g absorbs in a border round the model.
 */
final class SpectralGrid implements Field {
  /** The angular harmonics of the phase velocity, up to cos 6 theta and sin 6 theta. */
  private static final int HARMONICS = 7;

  private final int[] model;
  private final int[] n = new int[3];
  private final int[] border = new int[3];
  private final GridTransform transform;
  private final float[] gain;
  private final float[] damping;

  /** For each harmonic, its coefficient in each cell and its value at each wavenumber. */
  private final float[][] coefficients, symbols;

  private final float[] re, im, spectrumRe, spectrumIm, sum;

  /**
   * With a constant impedance, the velocity that stands between L and its transpose; else empty.
   */
  private final float[] between;

  /**
   * With that, k / |k| along each axis, and room for the spectrum and for the sum over the axes.
   */
  private final float[][] directions, kept;

  private float[] now;
  private float[] before;

  /**
   * A grid at rest. {@code velocity[position][z]} is along the axis, and kinds are given for 2-D
   * only.
   */
  SpectralGrid(
      Kernels kernels,
      Grid grid,
      float[][] velocity,
      Thomsen @Nullable [][] kinds,
      double dt,
      double fastest,
      boolean matched) {
    Sampling[] axes = {grid.z(), grid.x(), grid.y()};
    model = new int[] {axes[0].n(), axes[1].n(), axes[2].n()};
    for (int d = 0; d < 3; d++) {
      n[d] = padded(model[d], model[2] > 1);
      border[d] = (n[d] - model[d]) / 2;
    }
    transform = new GridTransform(kernels, n);
    int size = Math.multiplyExact(n[0] * n[1], n[2]);
    gain = new float[size];
    damping = new float[size];
    between = new float[matched ? size : 0];
    directions = new float[!matched ? 0 : model[2] > 1 ? 3 : 2][size];
    kept = new float[matched ? 4 : 0][size];
    now = new float[size];
    before = new float[size];
    re = new float[size];
    im = new float[size];
    int extra = kinds == null ? 0 : size;
    spectrumRe = new float[extra];
    spectrumIm = new float[extra];
    sum = new float[extra];
    coefficients = new float[kinds == null ? 0 : HARMONICS + 1][size];
    symbols = new float[kinds == null ? 1 : HARMONICS + 1][size];
    IdentityHashMap<Thomsen, float[]> known = new IdentityHashMap<>();
    double[] k = new double[3];
    int[] at = new int[3];
    for (int cell = 0; cell < size; cell++) {
      double absorbed = 0;
      boolean nyquist = false;
      for (int d = 0, rest = cell; d < 3; rest /= n[d++]) {
        int i = rest % n[d];
        at[d] = Math.max(0, Math.min(model[d] - 1, i - border[d]));
        double outside = Math.abs(i - border[d] - at[d]) / Math.max(1.0, border[d]);
        absorbed +=
            9
                * outside
                * outside
                * outside
                * fastest
                * dt
                / Math.max(1, border[d])
                / axes[d].step();
        k[d] = 2 * Math.PI * transform.bin(d, i) / (n[d] * axes[d].step());
        nyquist |= 2 * transform.bin(d, i) == -n[d];
      }
      float v = velocity[at[2] * model[1] + at[1]][at[0]];
      gain[cell] =
          (float) (v * (matched ? 1 : v) * dt * dt / size / (kinds == null && !matched ? 1 : size));
      if (matched) {
        between[cell] = v;
      }
      damping[cell] = (float) absorbed;
      tabulate(
          cell,
          k,
          nyquist,
          kinds == null
              ? null
              : known.computeIfAbsent(kinds[at[1]][at[0]], SpectralGrid::harmonics));
    }
  }

  /** The length of an axis with its borders. */
  static int padded(int n, boolean cube) {
    return n == 1 ? 1 : Fft.planeLength(n + (cube ? 40 : 80));
  }

  private void tabulate(int cell, double[] k, boolean nyquist, float @Nullable [] harmonics) {
    double square = k[0] * k[0] + k[1] * k[1] + k[2] * k[2],
        theta = harmonics == null ? 0 : Math.atan2(k[1], k[0]);
    for (int d = 0; d < directions.length; d++) {
      directions[d][cell] = square == 0 ? 0 : (float) (k[d] / Math.sqrt(square));
    }
    symbols[0][cell] = (float) (between.length > 0 ? Math.sqrt(square) : square);
    for (int h = 0; harmonics != null && h < HARMONICS; h++) {
      coefficients[h][cell] = harmonics[h];
      // Nyquist is its own negative, so a sine there would leak into the field that shares its
      // transform, and grow.
      symbols[h][cell] =
          nyquist && h % 2 == 1 ? 0 : (float) (Math.sqrt(square) * harmonic(h, theta));
    }
  }

  private static double harmonic(int h, double theta) {
    return h % 2 == 0 ? Math.cos(h * theta) : Math.sin((h + 1) * theta);
  }

  private static float[] harmonics(Thomsen kind) {
    float[] found = new float[HARMONICS];
    for (int i = 0, angles = 16; i < angles; i++) {
      double theta = Math.PI * i / angles,
          speed = Math.sqrt(kind.relation().squaredFrequency(Math.sin(theta), 0, Math.cos(theta)));
      for (int h = 0; h < HARMONICS; h++) {
        found[h] += (float) (speed * harmonic(h, theta) * (h == 0 ? 1 : 2) / angles);
      }
    }
    return found;
  }

  private int index(int ix, int iy, int iz) {
    return ((iy + border[2]) * n[1] + ix + border[1]) * n[0] + iz + border[0];
  }

  @Override
  public float pressure(int ix, int iy, int iz) {
    return now[index(ix, iy, iz)];
  }

  @Override
  public void add(int ix, int iy, int iz, float value) {
    now[index(ix, iy, iz)] += value;
  }

  @Override
  public void startAtRest() {
    operate();
    for (int i = 0; i < now.length; i++) {
      before[i] = now[i] - gain[i] * re[i] / 2;
    }
  }

  @Override
  public void step() {
    operate();
    float[] next = before;
    for (int i = 0; i < next.length; i++) {
      next[i] = (2 * now[i] - (1 - damping[i]) * next[i] - gain[i] * re[i]) / (1 + damping[i]);
    }
    before = now;
    now = next;
  }

  /** Leaves L' L p in {@link #re}, but for the transforms' scale. */
  private void operate() {
    System.arraycopy(now, 0, re, 0, re.length);
    Arrays.fill(im, 0);
    transform.forward(re, im);
    if (between.length > 0) {
      divergence();
    } else {
      applyBoth();
    }
    transform.inverse(re, im);
  }

  /** The sum over the axes of each one's part of the gradient, and of its transpose. */
  private void divergence() {
    System.arraycopy(re, 0, kept[0], 0, re.length);
    System.arraycopy(im, 0, kept[1], 0, im.length);
    Arrays.fill(kept[2], 0);
    Arrays.fill(kept[3], 0);
    for (int axis = 0; axis < directions.length; axis++) {
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
      addTurned(axis, 1, kept[0], kept[1], re, im);
      applyBoth();
      addTurned(axis, -1, re, im, kept[2], kept[3]);
    }
    System.arraycopy(kept[2], 0, re, 0, re.length);
    System.arraycopy(kept[3], 0, im, 0, im.length);
  }

  /**
   * Adds a spectrum times i k / |k|, with some sign. At Nyquist only a real factor keeps the field
   * real.
   */
  private void addTurned(
      int axis, int sign, float[] fromRe, float[] fromIm, float[] toRe, float[] toIm) {
    int stride = axis == 0 ? 1 : axis == 1 ? n[0] : n[0] * n[1];
    for (int i = 0, place = 0; i < toRe.length; place = (place + 1) % n[axis]) {
      boolean nyquist = 2 * transform.bin(axis, place) == -n[axis];
      for (int end = i + stride; i < end; i++) {
        float factor = directions[axis][i];
        toRe[i] += factor * (nyquist ? fromRe[i] : -sign * fromIm[i]);
        toIm[i] += factor * (nyquist ? fromIm[i] : sign * fromRe[i]);
      }
    }
  }

  /** L and then its transpose on the spectrum, with any velocity between them. */
  private void applyBoth() {
    if (coefficients.length > 0) {
      applyL();
      multiply(sum, between);
      applyTranspose();
      return;
    }
    multiply(re, symbols[0]);
    multiply(im, symbols[0]);
    if (between.length > 0) {
      transform.inverse(re, im);
      multiply(re, between);
      Arrays.fill(im, 0);
      transform.forward(re, im);
      multiply(re, symbols[0]);
      multiply(im, symbols[0]);
    }
  }

  private static void multiply(float[] values, float[] factors) {
    for (int i = 0; i < factors.length; i++) {
      values[i] *= factors[i];
    }
  }

  /**
   * Two real fields share each complex transform, one as its real part and one as its imaginary
   * part.
   */
  private void applyL() {
    System.arraycopy(re, 0, spectrumRe, 0, re.length);
    System.arraycopy(im, 0, spectrumIm, 0, im.length);
    Arrays.fill(sum, 0);
    for (int h = 0; h < HARMONICS; h += 2) {
      float[] a = symbols[h], b = symbols[h + 1], c = coefficients[h], d = coefficients[h + 1];
      for (int i = 0; i < re.length; i++) {
        re[i] = a[i] * spectrumRe[i] - b[i] * spectrumIm[i];
        im[i] = a[i] * spectrumIm[i] + b[i] * spectrumRe[i];
      }
      transform.inverse(re, im);
      for (int i = 0; i < re.length; i++) {
        sum[i] += c[i] * re[i] + d[i] * im[i];
      }
    }
  }

  private void applyTranspose() {
    Arrays.fill(spectrumRe, 0);
    Arrays.fill(spectrumIm, 0);
    for (int h = 0; h < HARMONICS; h += 2) {
      float[] a = symbols[h], b = symbols[h + 1], c = coefficients[h], d = coefficients[h + 1];
      for (int i = 0; i < re.length; i++) {
        re[i] = c[i] * sum[i];
        im[i] = d[i] * sum[i];
      }
      transform.forward(re, im);
      for (int i = 0; i < re.length; i++) {
        spectrumRe[i] += a[i] * re[i] + b[i] * im[i];
        spectrumIm[i] += a[i] * im[i] - b[i] * re[i];
      }
    }
    System.arraycopy(spectrumRe, 0, re, 0, re.length);
    System.arraycopy(spectrumIm, 0, im, 0, im.length);
  }
}
