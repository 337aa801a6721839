package org.sifaka.engine.step;

import org.sifaka.engine.pade.Preset;
import org.sifaka.engine.wave.Blend;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Diffraction;
import org.sifaka.engine.wave.Lens;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Screen;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Workspace;

/**
 * FFD plus interpolation (Biondi, 2002). Each position takes the references just slower and just
 * faster than itself, and real FFD corrects both to its own velocity. Their phase errors have
 * opposite signs, and the weights make them cancel at a steep angle.
 *
 * <p>As in {@link Pspi}, each interval between references is a factor of its own, which gains at
 * most 0.2% in the roughest rock: with U the correction up from the slower reference and D that
 * down from the faster,
 *
 * <pre>(1 - w) U + w D P_r / P_(r-1)</pre>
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
      throw new IllegalArgumentException(
          "FFD plus interpolation needs at least two reference velocities");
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
    return 1 + references / 4;
  }

  /** The error in kz / (w s) of real FFD from a reference of p times the velocity. */
  private static double error(double p, double x2) {
    double ffd =
        1
            - p * x2 / (1 + Math.sqrt(1 - p * p * x2))
            - (1 - p) * x2 / (2 - (1 + p + p * p) * x2 / 2);
    return ffd - Math.sqrt(1 - x2);
  }

  /** The factor of one interval. Outside it, one side has all the weight and no correction. */
  private static final class Interval {
    private final Diffraction shift;
    private final PadeTerms up;
    private final PadeTerms down;
    private final Chain slower = new Chain();
    private final Chain faster = new Chain();
    private final Blend factor;

    Interval(Workspace space) {
      shift = new Diffraction(space);
      up = new PadeTerms(space, Preset.REAL.pade(), 1).withEvenEnds();
      down = new PadeTerms(space, Preset.REAL.pade(), 4).withEvenEnds();
      factor = new Blend(space, faster, slower);
    }

    Blend across(Slab slab, float low, float high) {
      slower.clear().then(up.across(slab, low));
      faster.clear().then(down.across(slab, high)).then(shift.from(1 / low, 1 / high, slab));
      return factor;
    }
  }

  private final class Step implements DepthStep {
    private final Diffraction slowest;
    private final Interval[] intervals = new Interval[references - 1];
    private final float[] weightOfFaster = new float[WEIGHTS + 2];
    private final float[] weights;
    private final Lens lens;
    private final Chain chain = new Chain();

    Step(Workspace space) {
      slowest = new Diffraction(space);
      for (int r = 0; r < intervals.length; r++) {
        intervals[r] = new Interval(space);
      }
      weights = space.cells();
      lens = new Lens(space);
    }

    @Override
    public Operator across(Slab slab) {
      Screen screen = slab.references();
      float[] s = slab.mean().slowness();
      double range = Math.log(screen.most() / screen.least());
      int count =
          screen.isUniform()
              ? 0
              : Math.min(intervals.length, (int) Math.ceil(range / Math.log(CLOSEST)));
      double ratio = Math.exp(range / Math.max(1, count));
      for (int i = 1; i <= WEIGHTS; i++) {
        double v = 1 + (ratio - 1) * i / WEIGHTS, sine = Math.min(EXACT_SINE, 0.95 * v / ratio);
        double below = Math.abs(error(1 / v, sine * sine)),
            above = Math.abs(error(ratio / v, sine * sine));
        weightOfFaster[i] = (float) (below / (below + above));
      }
      chain.clear();
      for (int r = count - 1; r >= 0; r--) {
        float low = (float) (Math.pow(ratio, r) / screen.most()), high = (float) (low * ratio);
        chain.then(intervals[r].across(slab, low, high).weigh(weights(s, low, high)));
      }
      return chain.then(lens.at(s, slab.dz())).then(slowest.at(screen.most(), slab));
    }

    private float[] weights(float[] s, float low, float high) {
      for (int i = 0; i < s.length; i++) {
        float index = WEIGHTS * Math.max(0, Math.min(1, (1 / s[i] - low) / (high - low)));
        int k = (int) index;
        weights[i] = weightOfFaster[k] + (index - k) * (weightOfFaster[k + 1] - weightOfFaster[k]);
      }
      return weights;
    }
  }
}
