package org.sifaka.engine.wave.internal;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.kernel.internal.AnisotropicKernels;
import org.sifaka.engine.kernel.internal.EngineKernels;

/**
 * The one source of kz for every depth step, amplitude rule and source. In isotropic rock,
 *
 * <pre>kz = sqrt(w^2 s^2 - kx^2 - ky^2)</pre>
 *
 * and in anisotropic rock it is the upgoing root of {@code QpRelation}. Amplitudes depend on the
 * admittance Z = d(w s)^2 / dkz / 2, which is kz in isotropic rock: Z |u|^2 is a wave's vertical
 * energy flux. Each method fills real rows, one for each wavenumber of a table. For one thread.
 */
public final class DispersionRelation {
  private final Kernels kernels;
  private final FrequencyBlock w;
  private final float spacing;
  private final float[] zeros;
  private final Wavenumbers k;
  private final float[] lane;
  private final float[] squares;
  private float[] parabolas = {};
  private @Nullable AnisotropicKernels anisotropic;

  /**
   * For the frequencies that a block holds at the time of each call, on a grid of some spacing
   * along x.
   */
  public DispersionRelation(Kernels kernels, FrequencyBlock w, Wavenumbers k, float spacing) {
    this.kernels = kernels;
    this.w = w;
    this.spacing = spacing;
    zeros = new float[k.along.length];
    this.k = k;
    lane = kernels.allocate(2);
    squares = k.alongSquared.clone();
  }

  /** {@code re + i im = (kz - vertical w q) length}, where q is the rock's vertical slowness. */
  public void verticalWavenumber(
      Rock rock, float across, float length, float vertical, float[] re, float[] im) {
    if (rock.kind().isIsotropic()) {
      tune(rock.slowness() * length);
      kernels.verticalWavenumber(
          re, im, lane, k.alongSquared, across * across, length * length, vertical, k.along.length);
    } else {
      fit(rock, across, length)
          .roots(
              re, im, parabolas, lane, vertical * (float) rock.kind().vertical(), k.along.length);
    }
  }

  /**
   * The same in isotropic rock, with nothing taken off, for a row at each of some squared
   * wavenumbers.
   */
  public void verticalWavenumber(
      float slowness, float[] squared, float length, float[] re, float[] im) {
    tune(slowness * length);
    kernels.verticalWavenumber(re, im, lane, squared, 0, length * length, 0, squared.length);
  }

  /** {@code re + i im = Z length}. */
  public void admittance(Rock rock, float across, float length, float[] re, float[] im) {
    verticalWavenumber(rock, across, length, 0, re, im);
    for (int j = 0, lanes = kernels.lanes();
        !rock.kind().isIsotropic() && j < k.along.length;
        j++) {
      for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
        float curvature = parabolas[(3 * j + 2) * lanes + l];
        re[j * lanes + l] = (re[j * lanes + l] - parabolas[3 * j * lanes + l]) * curvature;
        im[j * lanes + l] *= curvature;
      }
    }
  }

  /**
   * {@code 1 - (Z / Z0)^2} at the frequency |w|, where Z0 is that of a horizontal wavefront. In
   * isotropic rock it is the squared sine of the wave's angle. It passes 1 where waves are
   * evanescent.
   */
  public void squaredSines(Rock rock, float across, float[] table) {
    if (rock.kind().isIsotropic()) {
      scaledSquares(table, across * across, 1 / (rock.slowness() * rock.slowness()));
      return;
    }
    float length = spacing, vertical = (float) rock.kind().vertical();
    fit(rock, across, length);
    int lanes = kernels.lanes();
    for (int l = ORIGIN; l < ORIGIN + lanes; l++) {
      float square = lane[l] * lane[l] + lane[l + lanes] * lane[l + lanes],
          scale = vertical * vertical / square;
      for (int j = 0; j < k.along.length; j++) {
        table[j * lanes + l] =
            1
                - scale
                    * parabolas[(3 * j + 2) * lanes + l]
                    * (square - parabolas[(3 * j + 1) * lanes + l]);
      }
    }
  }

  /** {@code scale (k^2 + acrossSquared) / |w|^2}. */
  public void scaledSquares(float[] table, float acrossSquared, float scale) {
    for (int l = ORIGIN; l < ORIGIN + kernels.lanes(); l++) {
      lane[l] = scale / (w.omega[l] * w.omega[l] + w.damping() * w.damping());
    }
    for (int j = 0; j < squares.length; j++) {
      squares[j] = k.alongSquared[j] + acrossSquared;
    }
    kernels.outer(table, lane, squares, zeros, 0, squares.length);
  }

  private void tune(float time) {
    for (int l = ORIGIN; l < ORIGIN + kernels.lanes(); l++) {
      lane[l] = w.omega[l] * time;
      lane[l + kernels.lanes()] = w.damping() * time;
    }
  }

  private AnisotropicKernels fit(Rock rock, float across, float length) {
    if (anisotropic == null) {
      anisotropic = EngineKernels.anisotropic(kernels);
      parabolas = kernels.allocate(3L * k.along.length);
    }
    tune(rock.slowness() / (float) rock.kind().vertical() * length);
    anisotropic.parabolas(
        parabolas, rock.kind().relation(), lane, k.along, k.alongY, across, length);
    return anisotropic;
  }
}
