package org.sifaka.engine.wave;

/** Multiplication by a real number for each cell, the same at every frequency. */
public final class Weighting implements Operator {
  private final float[] weights;

  /** Zero weights. */
  public Weighting(Workspace space) {
    weights = space.cells();
  }

  /** The weights, to be filled in. */
  public float[] weights() {
    return weights;
  }

  @Override
  public void apply(Wavefield u) {
    u.set(u, weights);
  }
}
