package org.sifaka.engine.amplitude;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.wave.SpectralFilter;
import org.sifaka.engine.wave.Workspace;

/** The factor F^flux t^loss of {@link Passage} between two rocks, in wavenumber. */
final class AngleGain extends SpectralFilter {
  /** Stands for kz / w = 1 at every angle. */
  static final Rock UNIT = new Rock(0);

  private final int flux;
  private final int loss;
  private final float[] lower;
  private Rock first = UNIT, second = UNIT;
  private float reference1, reference2, scale;

  AngleGain(Workspace space, int flux, int loss) {
    super(space, false);
    this.flux = flux;
    this.loss = loss;
    lower = table.clone();
  }

  /** The factor for a ratio kz1 / kz2. */
  static float factor(float ratio, int flux, int loss) {
    float f = (float) Math.sqrt(ratio), inverseT = 0.5f * (f + 1 / f);
    return (flux > 0 ? f : flux < 0 ? 1 / f : 1)
        * (loss > 0 ? 1 / inverseT : loss < 0 ? inverseT : 1);
  }

  /** Between two rocks, with exact wavenumbers. */
  AngleGain between(Rock first, Rock second) {
    return between(first, first.slowness(), second, second.slowness(), 1);
  }

  /** Scaled, and with cascaded wavenumbers wherever a reference slowness differs. */
  AngleGain between(Rock first, float reference1, Rock second, float reference2, float scale) {
    this.first = first;
    this.reference1 = reference1;
    this.second = second;
    this.reference2 = reference2;
    this.scale = scale;
    invalidate();
    return this;
  }

  @Override
  protected void build(int line) {
    verticalSlowness(table, line, first, reference1);
    verticalSlowness(lower, line, second, reference2);
    combine(table, lower);
  }

  /** {@link #factor} without branches, in loops short enough for the compiler to vectorise. */
  private void combine(float[] f, float[] g) {
    for (int i = ORIGIN; i < f.length; i++) {
      f[i] = (float) Math.sqrt(f[i] / g[i]);
      g[i] = 1 / f[i];
    }
    float[] spreading = flux > 0 ? f : g;
    float some = flux == 0 ? 0 : scale, none = flux == 0 ? scale : 0;
    float lose = loss > 0 ? 2 : 0, restore = loss < 0 ? 0.5f : 0, keep = loss == 0 ? 1 : 0;
    for (int i = ORIGIN; i < f.length; i++) {
      float sum = f[i] + g[i];
      f[i] = (some * spreading[i] + none) * (lose / sum + restore * sum + keep);
    }
  }

  /** The admittance over w, which is kz / w in isotropic rock, bounded near grazing. */
  private void verticalSlowness(float[] kz, int line, Rock rock, float reference) {
    float s = rock.slowness();
    if (s == 0) {
      Arrays.fill(kz, 1);
      return;
    }
    space.dispersion().squaredSines(rock, space.wavenumbers().across[line], kz);
    Grazing.squaredCosines(kz);
    if (reference == s) {
      Grazing.roots(kz, rock.admittance());
      return;
    }
    // Sun and Fu's equation 24, over w s: real one-term FFD from the reference velocity.
    float p = s / reference, b = (1 + p + p * p) / 4;
    for (int i = ORIGIN; i < kz.length; i++) {
      float x2 = 1 - kz[i];
      kz[i] =
          s
              * (1
                  - p * x2 / (1 + (float) Math.sqrt(1 - p * p * x2))
                  - (1 - p) * x2 / (2 - 2 * b * x2));
    }
  }
}
