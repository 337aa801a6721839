package org.sifaka.engine.amplitude;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Screen;
import org.sifaka.engine.wave.SpatialFilter;
import org.sifaka.engine.wave.Weighting;
import org.sifaka.engine.wave.Workspace;

/**
 * What a level of an image sends upward when it explodes, such that migration returns the image:
 * Stolt's Jacobian dkz / dw = s / cos theta, times dz / dt. Frequencies whose vertical wavenumber
 * the image cannot hold are left out, since they would be aliases of its samples.
 */
public final class Radiation {
  private final Weighting jacobian;
  private final AntiAlias antiAlias;
  private final AngleGain exact;
  private final Obliquity local;
  private final float dz;
  private final float dt;
  private final Chain chain = new Chain();
  private float[] slowness;

  /** For an image sampled every dz and data sampled every dt. */
  public Radiation(Workspace space, double dz, double dt) {
    this.dz = (float) dz;
    this.dt = (float) dt;
    jacobian = new Weighting(space);
    antiAlias = new AntiAlias(space);
    exact = new AngleGain(space, -1, 0);
    local = new Obliquity(space, -1);
    slowness = space.ones;
  }

  /** The operator of a level. */
  public Operator at(Screen level) {
    slowness = level.slowness();
    for (int i = 0; i < slowness.length; i++) {
      jacobian.weights()[i] = slowness[i] * dz / dt;
    }
    antiAlias.invalidate();
    Rock rock = level.rock().withSlowness(level.most());
    Operator root =
        level.isUniform()
            ? exact.between(
                rock, rock.slowness(), AngleGain.UNIT, 0, (float) Math.sqrt(rock.admittance()))
            : local.at(level);
    return chain.clear().then(jacobian).then(antiAlias).then(root).then(root);
  }

  private final class AntiAlias extends SpatialFilter {
    AntiAlias(Workspace space) {
      super(space);
    }

    /** exp(-(w s dz / 1.1 pi)^16): 1 to within 1% up to 0.8 of Nyquist, and gone by 1.2. */
    @Override
    protected void exponents(int firstCell) {
      float[] decay = space.decay;
      space.kernels.outer(decay, space.omega, slowness, space.zeros, firstCell, space.px);
      float scale = dz / (1.1f * (float) Math.PI);
      for (int i = ORIGIN; i < decay.length; i++) {
        float x = Math.min(2, decay[i] * scale), x2 = x * x, x4 = x2 * x2, x8 = x4 * x4;
        decay[i] = x8 * x8;
      }
      Arrays.fill(space.phase, 0);
    }
  }
}
