package org.sifaka.engine.step;

import java.util.ArrayList;
import java.util.List;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Diffraction;
import org.sifaka.engine.wave.Lens;
import org.sifaka.engine.wave.Masked;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Workspace;

/**
 * Phase shift plus interpolation: phase shifts P at several reference velocities, interpolated at
 * each position between the two that bracket its velocity.
 *
 * <pre>u = P_0 exp(i w s(x) dz) product_r (1 - w_r(x) + w_r(x) P_r / P_(r-1)) u</pre>
 *
 * w_r rises from 0 at reference r - 1 to 1 at reference r. In uniform rock this is the textbook
 * sum. As a product of {@link Masked} factors it also cannot amplify, and a contrast disturbs only
 * the small factors that lie between its two velocities.
 *
 * @param references the most references on a level
 * @param splitStep whether the thin lens corrects each reference to the local slowness, as above;
 *     without it the plain phase shifts exp(i kz_r dz) are interpolated
 */
public record Pspi(int references, boolean splitStep) implements Method {
  /** Checks the count. */
  public Pspi {
    if (references < 1) {
      throw new IllegalArgumentException("PSPI needs at least one reference velocity");
    }
  }

  @Override
  public DepthStep on(Workspace space) {
    return new Step(space);
  }

  @Override
  public int scratchFields() {
    return 1 + references / 12;
  }

  private final class Step implements DepthStep {
    private final Workspace space;
    private final EntropyReferences chooser = new EntropyReferences(references);
    private final Diffraction slowest;
    private final List<Diffraction> residuals = new ArrayList<>();
    private final List<Masked> factors = new ArrayList<>();
    private final float[] weights;
    private final Lens lens;
    private final Chain chain = new Chain();

    Step(Workspace space) {
      this.space = space;
      slowest = new Diffraction(space, splitStep);
      weights = space.cells();
      lens = new Lens(space);
    }

    @Override
    public Operator across(Slab slab) {
      float[] s = slab.mean().slowness();
      int count = chooser.choose(slab.mean());
      float[] v = chooser.velocities();
      chain.clear();
      for (int r = count - 1; r > 0; r--) {
        while (factors.size() < r) {
          residuals.add(new Diffraction(space, splitStep));
          factors.add(new Masked(space, residuals.get(factors.size())));
        }
        residuals.get(r - 1).from(1 / v[r - 1], 1 / v[r], slab);
        chain.then(factors.get(r - 1).weighSmoothly(ramp(s, v[r - 1], v[r])));
      }
      // A lens of no slowness still absorbs at the sides.
      return chain
          .then(lens.at(splitStep ? s : space.zeros, slab.dz()))
          .then(slowest.at(1 / v[0], slab));
    }

    /** What is interpolated is nearly linear in velocity with the lens, and in slowness without. */
    private float[] ramp(float[] s, float slower, float faster) {
      float scale = 1 / (faster - slower),
          withLens = splitStep ? scale : 0,
          without = splitStep ? 0 : scale * faster;
      for (int i = 0; i < s.length; i++) {
        weights[i] = (1 / s[i] - slower) * (withLens + without * s[i]);
      }
      return weights;
    }
  }
}
