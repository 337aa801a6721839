package org.sifaka.engine.step;

import java.util.ArrayList;
import org.sifaka.engine.wave.Blend;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Diffraction;
import org.sifaka.engine.wave.Lens;
import java.util.List;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Workspace;

/**
 * Phase shift plus interpolation: phase shifts at several reference velocities, interpolated at
 * each position between the two that bracket its velocity.
 *
 * <pre>u = exp(i w s(x) dz) sum_r weight_r(x) exp(i (kz_r - w s_r) dz) u</pre>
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
    return 2 + references / 8;
  }

  private final class Step implements DepthStep {
    private final Workspace space;
    private final EntropyReferences chooser = new EntropyReferences(references);
    private final List<Diffraction> shifts = new ArrayList<>();
    private final Blend blend;
    private final Lens lens;
    private final Chain chain = new Chain();

    Step(Workspace space) {
      this.space = space;
      blend = new Blend(space);
      lens = new Lens(space);
    }

    @Override
    public Operator across(Slab slab) {
      float[] s = slab.mean().slowness();
      int count = chooser.choose(slab.mean());
      float[] velocity = chooser.velocities();
      while (shifts.size() < count) {
        shifts.add(new Diffraction(space, splitStep));
      }
      blend.clear();
      for (int r = 0; r < count; r++) {
        blend.add(shifts.get(r).at(1 / velocity[r], slab.dz()));
      }
      if (count > 1) {
        weigh(s, velocity, count);
      }
      // A lens of no slowness still absorbs at the sides.
return chain.clear().then(lens.at(splitStep ? s : space.zeros, slab.dz())).then(count > 1 ? blend : shifts.get(0));
    }

    /** What is interpolated is nearly linear in velocity with the lens, and in slowness without. */
    private void weigh(float[] s, float[] velocity, int count) {
      int r = 0;
      for (int i = 0; i < s.length; i++) {
        float v = 1 / s[i];
        while (r > 0 && v < velocity[r]) {
          r--;
        }
        while (r < count - 2 && v > velocity[r + 1]) {
          r++;
        }
        float weight = (v - velocity[r]) / (velocity[r + 1] - velocity[r]) * (splitStep ? 1 : velocity[r + 1] * s[i]);
        blend.weights(r)[i] = 1 - weight;
        blend.weights(r + 1)[i] = weight;
      }
    }
  }
}
