package org.sifaka.engine.step;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Masked;
import org.sifaka.engine.wave.RationalTerm;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.SpectralFilter;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.engine.wave.internal.LevelRock;

/**
 * The wide-angle part of an FFD step in anisotropic rock: an {@link AnisotropicTerm} along each
 * axis, from an isotropic reference. In 3-D, what that splitting leaves out of kz,
 *
 * <pre>C = kz(kx, ky) - kz(kx, 0) - kz(0, ky) + kz(0, 0)</pre>
 *
 * is applied in wavenumber, for a few rocks that stand for the rest.
 */
final class AnisotropicFfd {
  private static final int CROSS_TERMS = 4;

  private final Workspace space;
  private final List<AnisotropicTerm> terms = new ArrayList<>();
  private final List<CrossTerm> crossTerms = new ArrayList<>();
  private final @Nullable ReferenceTree tree;
  private final float[] weights;

  AnisotropicFfd(Workspace space) {
    this.space = space;
    for (boolean alongY : new boolean[] {false, true}) {
      if (RationalTerm.exists(space, alongY)) {
        terms.add(new AnisotropicTerm(space, alongY));
      }
    }
    tree = terms.size() == 2 ? new ReferenceTree(space, CROSS_TERMS) : null;
    weights = space.cells();
  }

  /** Adds its operators to a chain, and returns the reference velocity that they start from. */
  float addTo(Chain chain, Slab slab, float fraction) {
    float reference = Float.MAX_VALUE;
    for (AnisotropicTerm term : terms) {
      reference = Math.min(reference, fraction * term.greatestReference(slab));
    }
    if (tree != null) {
      LevelRock rock = slab.references().rock();
      int count = tree.choose(slab.references());
      chain.then(crossTerm(0, new Rock(1 / reference), rock.at(tree.cell(0)), slab));
      for (int r = 1; r < count; r++) {
        // Neighbouring cells may lie on different branches, and a sharp mask there would scatter.
        chain.then(
            crossTerm(r, rock.at(tree.parentCell(r)), rock.at(tree.cell(r)), slab)
                .masked
                .weighSmoothly(tree.weights(r, weights)));
      }
    }
    for (AnisotropicTerm term : terms) {
      chain.then(term.across(slab, reference));
    }
    return reference;
  }

  private CrossTerm crossTerm(int index, Rock from, Rock to, Slab slab) {
    if (index == crossTerms.size()) {
      crossTerms.add(new CrossTerm(space));
    }
    return crossTerms.get(index).between(from, to, slab);
  }

  /** exp(i (C of one rock - C of another) dz). */
  private static final class CrossTerm extends SpectralFilter {
    final Masked masked;
    private final float[] other;
    private final float[] onAxis;
    private Rock from = new Rock(1), to = from;
    private float dz;

    CrossTerm(Workspace space) {
      super(space, true);
      masked = new Masked(space, this);
      other = space.kernels.allocate(space.along.length);
      onAxis = other.clone();
    }

    CrossTerm between(Rock from, Rock to, Slab slab) {
      this.from = from;
      this.to = to;
      dz = slab.dz();

      difference(0, onAxis);
      invalidate();
      return this;
    }

    private void difference(float kx, float[] phase) {
      space.dispersion().verticalWavenumber(to, kx, dz, 1, phase, space.decay);
      space.dispersion().verticalWavenumber(from, kx, dz, 1, other, space.decay);
      for (int i = ORIGIN; i < other.length; i++) {
        phase[i] -= other[i];
      }
    }

    @Override
    protected void build(int line) {
      float[] phase = space.phase;
      difference(space.wavenumbers().across[line], phase);
      // The first row, which is taken from them all, is ky = 0.
      for (int at = other.length - space.lanes; at >= ORIGIN; at -= space.lanes) {
        for (int l = 0; l < space.lanes; l++) {
          phase[at + l] -= phase[ORIGIN + l] + onAxis[at + l];
        }
      }
      Arrays.fill(space.decay, 0);
      space.kernels.exponential(table, phase, space.decay, space.along.length);
    }
  }
}
