package org.sifaka.engine.internal.step;

import org.sifaka.engine.step.DepthStep;
import org.sifaka.engine.step.Method;
import org.sifaka.engine.wave.Workspace;

/**
 * Split-step PSPI on a ladder of slownesses in equal ratios, which each level takes from its
 * references. While those are held, a step is a continuous function of the slowness s, and has an
 * exact derivative:
 *
 * <pre>T = sum over r of P_r w_r(s) exp(i w s dz)</pre>
 *
 * P_r is the {@code Diffraction} of rung r, and w_r falls linearly from 1 on that rung to 0 on its
 * neighbours. The weights carry the derivative's dependence on angle, which is all that tells
 * velocity from depth.
 *
 * @param sloped whether each transposed step also leaves its {@link LadderStep#slope}
 */
public record Ladder(boolean sloped) implements Method {
  @Override
  public DepthStep on(Workspace space) {
    return new LadderStep(space, sloped);
  }

  @Override
  public int scratchFields() {
    return 5;
  }

  @Override
  public boolean followsAnisotropy() {
    return true;
  }

  @Override
  public boolean interpolates() {
    return true;
  }
}
