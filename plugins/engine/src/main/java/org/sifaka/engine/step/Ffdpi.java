package org.sifaka.engine.step;

import org.sifaka.engine.wave.Blend;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Diffraction;
import org.sifaka.engine.wave.Lens;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.pade.Preset;
import org.sifaka.engine.wave.Screen;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Workspace;

/**
 * FFD plus interpolation (Biondi, 2002). Each position takes the reference wavefields just slower
 * and just faster than itself, and real FFD corrects both to its own velocity. Their phase errors
 * have opposite signs, and the weights make them cancel at a steep angle.
 *
 * @param references the most references on a level, spaced in equal ratios
 */
public record Ffdpi(int references) implements Method {
  /** References closer than this ratio add nothing. */
  private static final double CLOSEST = 1.08;

  /** The sine of the angle without error, 64 degrees, where the faster reference carries it. */
  private static final double EXACT_SINE = 0.9;

  private static final int WEIGHTS = 32;

  /** Checks the count. */
  public Ffdpi {
    if (references < 2) {
      throw new IllegalArgumentException("FFD plus interpolation needs at least two reference velocities");
    }
  }

  @Override
  public DepthStep on(Workspace space) {
    return new Step(space);
  }

  @Override
  public int scratchFields() {
    return 5 + references / 4;
  }

  /** The error in kz / (w s) of real FFD from a reference of p times the velocity. */
  private static double error(double p, double x2) {
    double ffd = 1 - p * x2 / (1 + Math.sqrt(1 - p * p * x2)) - (1 - p) * x2 / (2 - (1 + p + p * p) * x2 / 2);
    return ffd - Math.sqrt(1 - x2);
  }

  /** The references on one side of each cell, and the correction from them. */
  private record Side(Blend picks, PadeTerms terms, Chain chain) {
    Side(Workspace space, float mostP) {
      this(new Blend(space), new PadeTerms(space, Preset.REAL.pade(), mostP), new Chain());
    }
  }

  private final class Step implements DepthStep {
    private final Diffraction[] shifts = new Diffraction[references];
    private final float[] velocity = new float[references];
    private final float[] weightOfFaster = new float[WEIGHTS + 2];
    private final Side slower;
    private final Side faster;
    private final Blend blend;
    private final Lens lens;
    private final Chain chain = new Chain();

    Step(Workspace space) {
      for (int r = 0; r < references; r++) {
        shifts[r] = new Diffraction(space);
      }
      slower = new Side(space, 1);
      faster = new Side(space, 4);
      blend = new Blend(space);
      lens = new Lens(space);
    }

    @Override
    public Operator across(Slab slab) {
      Screen screen = slab.mean();
      Operator shift = screen.isUniform() ? shifts[0].at(screen.most(), slab.dz()) : interpolation(slab);
return chain.clear().then(lens.at(screen.slowness(), slab.dz())).then(shift);
    }

    private Operator interpolation(Slab slab) {
      double range = Math.log(slab.mean().most() / slab.mean().least());
      int intervals = Math.min(references - 1, (int) Math.ceil(range / Math.log(CLOSEST)));
      double ratio = Math.exp(range / intervals);
      slower.picks.clear();
      faster.picks.clear();
      for (int r = 0; r <= intervals; r++) {
        velocity[r] = (float) (Math.pow(ratio, r) / slab.mean().most());
        shifts[r].at(1 / velocity[r], slab.dz());
      }
      for (int r = 0; r < intervals; r++) {
        slower.picks.add(shifts[r]);
        faster.picks.add(shifts[r + 1]);
      }
      blend.clear();
      blend.add(slower.chain.clear().then(slower.picks).then(slower.terms.across(slab)));
      blend.add(faster.chain.clear().then(faster.picks).then(faster.terms.across(slab)));
      tabulate(ratio);
      assign(slab.mean().slowness(), intervals);
      return blend;
    }

    private void tabulate(double ratio) {
      for (int i = 0; i <= WEIGHTS; i++) {
        double v = 1 + (ratio - 1) * i / WEIGHTS, sine = Math.min(EXACT_SINE, 0.95 * v / ratio);
        double below = Math.abs(error(1 / v, sine * sine)), above = Math.abs(error(ratio / v, sine * sine));
        weightOfFaster[i] = (float) (below / (below + above));
      }
    }

    private void assign(float[] s, int intervals) {
      for (int i = 0; i < s.length; i++) {
        float v = 1 / s[i];
        int r = 0;
        while (r < intervals - 1 && v > velocity[r + 1]) {
          r++;
        }
        slower.picks.weights(r)[i] = 1;
        faster.picks.weights(r)[i] = 1;
        slower.terms.reference()[i] = velocity[r];
        faster.terms.reference()[i] = velocity[r + 1];
        float index = WEIGHTS * Math.max(0, Math.min(1, (v - velocity[r]) / (velocity[r + 1] - velocity[r])));
        int k = (int) index;
        float weight = weightOfFaster[k] + (index - k) * (weightOfFaster[k + 1] - weightOfFaster[k]);
        blend.weights(0)[i] = 1 - weight;
        blend.weights(1)[i] = weight;
      }
    }
  }
}
