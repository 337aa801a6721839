package org.sifaka.engine.wave;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An operator that acts only where a weight m^2 is, with its mask on both sides:
 *
 * <pre>u = (1 - m^2) u + m operator(m u)</pre>
 *
 * Where the weight is smooth this interpolates between the wavefield and its transform. A weight on
 * one side only, as textbook PSPI has it, amplifies waves along sharp contrasts. This form cannot:
 * with weights from 0 to 1, it gains no more than its operator does.
 */
public final class Masked implements Operator {
  private final Workspace space;
  private final Operator operator;
  private final @Nullable Operator elsewhere;
  private final float[] mask;
  private final float[] rest;

  /** The lines on which anything changes. A salt body leaves most of a 3-D plane alone. */
  private final boolean[] lines;

  /** An operator that acts nowhere yet. */
  public Masked(Workspace space, Operator operator) {
    this(space, operator, null);
  }

  /** The same, with another operator in the place of the identity, masked by the other weight. */
  public Masked(Workspace space, Operator operator, @Nullable Operator elsewhere) {
    this.space = space;
    this.operator = operator;
    this.elsewhere = elsewhere;
    mask = space.cells();
    rest = space.cells();
    lines = new boolean[space.py];
  }

  /**
   * Sets the weights after smoothing them, in place, over a few cells. A sharp mask cuts the
   * operator's own kernel short, and in a rough model that loses steep waves step after step.
   */
  public Masked weighSmoothly(float[] weights) {
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Math.max(0, Math.min(1, weights[i]));
    }
    for (int axis = 0; axis < 2; axis++) {
      if (RationalTerm.exists(space, axis == 1)) {
        smooth(weights, rest, axis == 0 ? 1 : space.px);
        smooth(rest, weights, axis == 0 ? 1 : space.px);
      }
    }
    return weigh(weights);
  }

  /** A mean of five. Where it runs from one line into the next, it is deep in the padding. */
  private static void smooth(float[] from, float[] to, int stride) {
    System.arraycopy(from, 0, to, 0, from.length);
    for (int i = 2 * stride; i < from.length - 2 * stride; i++) {
      to[i] =
          0.2f
              * (from[i - 2 * stride]
                  + from[i - stride]
                  + from[i]
                  + from[i + stride]
                  + from[i + 2 * stride]);
    }
  }

  /** Sets the weight of each cell, which is kept between 0 and 1. */
  public Masked weigh(float[] weights) {
    for (int i = 0; i < mask.length; i++) {
      float weight = Math.max(0, Math.min(1, weights[i]));
      rest[i] = 1 - weight;
      mask[i] = (float) Math.sqrt(weight);
    }
    for (int line = 0; line < space.py; line++) {
      int from = line * space.px, to = from + space.px;
      lines[line] = elsewhere != null || !Arrays.equals(mask, from, to, space.zeros, from, to);
    }
    for (int i = 0; elsewhere != null && i < rest.length; i++) {
      rest[i] = (float) Math.sqrt(rest[i]);
    }
    return this;
  }

  @Override
  public void apply(Wavefield u) {
    apply(u, false);
  }

  @Override
  public void transpose(Wavefield u) {
    apply(u, true);
  }

  private void apply(Wavefield u, boolean transposed) {
    Wavefield part = space.borrow();
    part.set(u, mask, lines, operator instanceof SpectralFilter);
    run(operator, part, transposed);
    if (elsewhere != null) {
      u.set(u, rest);
      run(elsewhere, u, transposed);
    }
    u.absorb(rest, part, mask, lines);
    space.release(part);
  }

  private static void run(Operator operator, Wavefield u, boolean transposed) {
    if (transposed) {
      operator.transpose(u);
    } else {
      operator.apply(u);
    }
  }
}
