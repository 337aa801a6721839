package org.sifaka.engine.internal.acquisition;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.spectrum.Spectra;

/**
 * Points that all fire one wavelet, each through a {@link Monopole}.
 *
 * @param points where they are
 * @param signature the wavelet
 * @param codes what multiplies the wavelet at each; null if there is only one
 */
public record PointSources(Points points, Signature signature, @Nullable Spectra codes)
    implements Source {
  @Override
  public int lastLevel() {
    return points.lastLevel();
  }

  @Override
  public SourceTerm emitting(Sweep sweep) {
    return firing(points, signature.damped(sweep), sweep);
  }

  @Override
  public SourceTerm illuminating(Sweep sweep) {
    return firing(points.lighting(), signature.real(sweep), sweep);
  }

  private SourceTerm firing(Points fired, Signature.Block wavelet, Sweep sweep) {
    float[] rows = wavelet.row();
    if (codes != null) {
      rows = points.rows(codes, sweep);
      sweep
          .space()
          .kernels
          .multiply(rows, ORIGIN, wavelet.row(), new int[points.count()], 1, 0, points.count());
    }
    return fired.emitting(rows, wavelet.monopole(), sweep);
  }
}
