package org.sifaka.engine.wave;

/**
 * One operator where a weight m^2 is, and another where the rest of it, n^2 = 1 - m^2, is:
 *
 * <pre>u = m inside(m u) + n outside(n u)</pre>
 *
 * Like {@link Masked}, it gains no more than its operators do. They cannot themselves be masked.
 */
public final class Blend implements Operator {
  private final Wavefield part;
  private final Operator inside;
  private final Operator outside;
  private final Mask mask;
  private final Mask rest;

  /** A blend that has no weights yet. */
  public Blend(Workspace space, Operator inside, Operator outside) {
    this.inside = inside;
    this.outside = outside;
    part = space.aside(0);
    mask = new Mask(space);
    rest = new Mask(space);
  }

  /**
   * Sets the weight of each cell, which is kept between 0 and 1. The array is left with anything.
   */
  public Blend weigh(float[] weights) {
    mask.set(weights);
    for (int i = 0; i < weights.length; i++) {
      weights[i] = 1 - weights[i];
    }
    rest.set(weights);
    return this;
  }

  @Override
  public void apply(Wavefield u) {
    split(u);
    inside.apply(part);
    outside.apply(u);
    join(u);
  }

  @Override
  public void transpose(Wavefield u) {
    split(u);
    inside.transpose(part);
    outside.transpose(u);
    join(u);
  }

  private void split(Wavefield u) {
    part.set(u, mask.roots);
    u.set(u, rest.roots);
  }

  private void join(Wavefield u) {
    u.set(u, rest.roots);
    u.add(part, mask.roots);
  }
}
