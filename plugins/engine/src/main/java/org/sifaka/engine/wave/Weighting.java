package org.sifaka.engine.wave;

/** Multiplication by a real number for each cell, the same at every frequency. */
public final class Weighting implements Operator, LineAction {
  private final Workspace space;
  private final float[] weights;

  /** Zero weights. */
  public Weighting(Workspace space) {
    this.space = space;
    weights = space.cells();
  }

  /** The weights, to be filled in. */
  public float[] weights() {
    return weights;
  }

  @Override
  public void apply(Wavefield u) {
    u.eachLine(this);
  }

  /** A diagonal matrix is its own transpose. */
  @Override
  public void transpose(Wavefield u) {
    apply(u);
  }

  @Override
  public void on(float[] rows, int at, int line) {
    space.kernels.combine(rows, at, 0, rows, at, weights, line * space.px, space.px);
  }
}
