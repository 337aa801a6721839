package org.sifaka.engine.step;

import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Diffraction;
import org.sifaka.engine.wave.Lens;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Workspace;

/**
 * Split-step Fourier (Stoffa et al., 1990): a phase shift at the slab's mean slowness s0, and a
 * thin lens for the rest.
 *
 * <pre>kz = sqrt(w^2 s0^2 - k^2) + w (s(x) - s0)</pre>
 */
public record SplitStep() implements Method {
  @Override
  public DepthStep on(Workspace space) {
    return new Step(new Diffraction(space), new Lens(space), new Chain());
  }

  @Override
  public boolean isPhaseShiftInUniformRock() {
    return true;
  }

  private record Step(Diffraction diffraction, Lens lens, Chain chain) implements DepthStep {
    @Override
    public Operator across(Slab slab) {

      float[] s = slab.mean().slowness();
      return chain
          .clear()
          .then(lens.at(s, slab.dz()))
          .then(diffraction.at(slab.references().rock().mean(), slab));
    }
  }

  @Override
  public boolean followsAnisotropy() {
    return true;
  }
}
