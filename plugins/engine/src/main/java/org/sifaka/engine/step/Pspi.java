package org.sifaka.engine.step;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Diffraction;
import org.sifaka.engine.wave.Lens;
import org.sifaka.engine.wave.Masked;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.engine.wave.internal.LevelRock;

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
 * <p>In anisotropic rock the references form a {@link ReferenceTree} instead of a row, and there is
 * a factor for each of its branches.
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
  public boolean isPhaseShiftInUniformRock() {
    return true;
  }

  @Override
  public boolean interpolates() {
    return true;
  }

  @Override
  public int scratchFields() {
    return 1 + references / 12;
  }

  @Override
  public boolean followsAnisotropy() {
    return true;
  }

  private final class Step implements DepthStep {
    private final Workspace space;
    private final EntropyReferences chooser = new EntropyReferences(references);
    private final Diffraction slowest;
    private final List<Diffraction> residuals = new ArrayList<>();
    private final List<Masked> factors = new ArrayList<>();
    private final float[] weights;
    private final Lens lens;

    private @Nullable ReferenceTree tree;
    private final Chain chain = new Chain();

    Step(Workspace space) {
      this.space = space;
      slowest = new Diffraction(space, splitStep);
      weights = space.cells();
      lens = new Lens(space);
    }

    @Override
    public Operator across(Slab slab) {
      chain.clear();
      Rock root = slab.references().rock().isOfOneKind() ? addRow(slab) : addTree(slab);
      // A lens of no slowness still absorbs at the sides.
      return chain
          .then(lens.at(splitStep ? slab.mean().slowness() : space.zeros, slab.dz()))
          .then(slowest.at(root, slab));
    }

    /**
     * Adds the factors of rock that differs only in its speed, and returns the slowest reference.
     */
    private Rock addRow(Slab slab) {
      int count = chooser.choose(slab.references());
      float[] v = chooser.velocities();
      Thomsen kind = slab.references().rock().kind(0);
      for (int r = count - 1; r > 0; r--) {
        add(
            r,
            new Rock(1 / v[r - 1], kind),
            new Rock(1 / v[r], kind),
            slab,
            ramp(slab.mean().slowness(), v[r - 1], v[r]));
      }
      return new Rock(1 / v[0], kind);
    }

    private Rock addTree(Slab slab) {
      LevelRock rock = slab.references().rock();
      if (references == 1) {
        return rock.mean();
      }
      if (tree == null) {
        tree = new ReferenceTree(space, references);
      }
      for (int r = tree.choose(slab.references()) - 1; r > 0; r--) {
        add(r, rock.at(tree.parentCell(r)), rock.at(tree.cell(r)), slab, tree.weights(r, weights));
      }
      return rock.at(tree.cell(0));
    }

    private void add(int r, Rock from, Rock to, Slab slab, float[] shares) {
      while (factors.size() < r) {
        residuals.add(new Diffraction(space, splitStep));
        factors.add(new Masked(space, residuals.get(factors.size())));
      }
      residuals.get(r - 1).from(from, to, slab);
      chain.then(factors.get(r - 1).weighSmoothly(shares));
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
