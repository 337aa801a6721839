package org.sifaka.engine.wave;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

/**
 * A filter F that acts only where a weight m^2 is, with its mask on both sides:
 *
 * <pre>u += m (F - 1) m u</pre>
 *
 * Where the weight is smooth this interpolates between u and F u. A weight on one side only, as
 * textbook PSPI has it, amplifies waves along sharp contrasts. This form cannot: with weights from
 * 0 to 1, it gains no more than its filter does.
 */
public final class Masked implements Operator {
  private final Workspace space;
  private final SpectralFilter filter;
  private final Mask mask;
  private final Spectrum part;
  private final LineAction take = new Take();
  private final LineAction giveBack = new GiveBack();

  /** A filter that acts nowhere yet. */
  public Masked(Workspace space, SpectralFilter filter) {
    this.space = space;
    this.filter = filter;
    mask = new Mask(space);
    part = space.aside().spectrum;
  }

  /** Sets the weight of each cell, which is kept between 0 and 1. */
  public Masked weigh(float[] weights) {
    mask.set(weights);
    return this;
  }

  /**
   * The same, smoothed over a few cells, which leaves the array with anything. A sharp mask cuts
   * the filter's own kernel short, and in a rough model that loses steep waves step after step.
   */
  public Masked weighSmoothly(float[] weights) {
    mask.setSmoothly(weights);
    return this;
  }

  @Override
  public void apply(Wavefield u) {
    filter(u, false);
  }

  @Override
  public void transpose(Wavefield u) {
    filter(u, true);
  }

  private void filter(Wavefield u, boolean mirrored) {
    if (mask.firstLine < mask.endLine) {
      u.eachLine(take);
      u.catchUp();
      part.filled(mask.firstLine, mask.endLine, filter.passesBeyond());
      part.multiply(filter, true, mirrored);
      u.eachLine(giveBack);
    }
  }

  private final class Take implements LineAction {
    @Override
    public void on(float[] rows, int at, int line) {
      if (mask.covers(line)) {
        space.kernels.combine(
            part.line(), ORIGIN, 0, rows, at, mask.roots, line * space.px, space.px);
        part.put(line, filter.passesBeyond());
      }
    }
  }

  private final class GiveBack implements LineAction {
    @Override
    public void on(float[] rows, int at, int line) {
      if (mask.covers(line)) {
        part.get(line);
        space.kernels.combine(
            rows, at, 1, part.line(), ORIGIN, mask.roots, line * space.px, space.px);
      }
    }
  }
}
