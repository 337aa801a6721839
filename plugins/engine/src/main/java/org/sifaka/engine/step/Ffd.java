package org.sifaka.engine.step;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.pade.Pade;
import org.sifaka.engine.pade.Preset;
import org.sifaka.engine.pade.Term;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Diffraction;
import org.sifaka.engine.wave.Lens;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Workspace;

/**
 * Complex-Padé Fourier finite differences: a phase shift at a reference velocity, a thin lens, and
 * finite-difference terms for what they miss at wide angles. {@link Pade} has the equation.
 * Anisotropic levels have fitted terms of their own, in {@link AnisotropicFfd}.
 *
 * @param pade the terms
 * @param fraction the reference velocity over the slab's least velocity: 1 as a rule, less to try
 *     an operator at a chosen p, and 0 for implicit finite differences with no phase shift at all
 */
public record Ffd(Pade pade, double fraction) implements Method {
  /** Checks the fraction. */
  public Ffd {
    if (!(fraction >= 0 && fraction <= 1)) {
      throw new IllegalArgumentException(
          "the reference velocity must be 0 to 1 times the least velocity");
    }
  }

  /** The usual step, with each slab's least velocity for its reference. */
  public Ffd(Pade pade) {
    this(pade, 1);
  }

  @Override
  public DepthStep on(Workspace space) {
    return new Step(space);
  }

  @Override
  public boolean isPhaseShiftInUniformRock() {
    return fraction == 1;
  }

  /** The bound is fitted to the default operator's coefficients. */
  @Override
  public boolean allowsCoarseCellsInSmoothRock() {
    Pade usual = Preset.PASSIVE.pade();
    boolean same = fraction == 1 && pade.terms(1).length == 1;
    for (int tenths = 1; same && tenths <= 10; tenths++) {
      double p = tenths / 10.0;
      Term one = pade.terms(p)[0], other = usual.terms(p)[0];
      same =
          one.a().re() == other.a().re()
              && one.b().re() == other.b().re()
              && pade.sigma().at(p) == usual.sigma().at(p);
    }
    return same;
  }

  @Override
  public double worstGain(Medium medium, double frequency) {
    return pade instanceof Pade.Passive ? 1 : GainForecast.worst(this, medium, frequency);
  }

  @Override
  public boolean followsAnisotropy() {
    return fraction > 0 && pade instanceof Pade.Passive passive && passive.a().length == 1;
  }

  private final class Step implements DepthStep {
    private final Workspace space;
    private @Nullable AnisotropicFfd anisotropic;
    private final Diffraction diffraction;
    private final Lens lens;
    private final PadeTerms terms;
    private final @Nullable SplittingCorrection splitting;

    private final Chain chain = new Chain();

    Step(Workspace space) {
      this.space = space;
      diffraction = new Diffraction(space);
      lens = new Lens(space);

      terms = new PadeTerms(space, pade, 1);
      splitting = space.px > 1 && space.py > 1 ? new SplittingCorrection(space) : null;
    }

    @Override
    public Operator across(Slab slab) {

      float reference = (float) fraction / slab.references().most();
      chain.clear();
      if (!slab.mean().rock().isIsotropic()) {
        if (slab.references().isUniform()) {
          return chain
              .then(lens.at(slab.mean().slowness(), slab.dz()))
              .then(diffraction.at(slab.references().rock().at(0), slab));
        }
        anisotropic = anisotropic == null ? new AnisotropicFfd(space) : anisotropic;
        reference = anisotropic.addTo(chain, slab, (float) fraction);
      } else if (reference * slab.mean().least() < 0.99999f) {
        if (splitting != null) {
          chain.then(splitting.across(slab.mean(), reference, slab.dz()));
        }
        chain.then(terms.across(slab, reference));
      }
      chain.then(lens.at(slab.mean().slowness(), slab.dz()));
      return fraction > 0 ? chain.then(diffraction.at(1 / reference, slab)) : chain;
    }
  }
}
