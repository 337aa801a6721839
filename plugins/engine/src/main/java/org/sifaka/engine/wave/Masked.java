package org.sifaka.engine.wave;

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
  private final Wavefield part;
  private final LineAction take = new Transfer(true);
  private final LineAction giveBack = new Transfer(false);

  /** A filter that acts nowhere yet. */
  public Masked(Workspace space, SpectralFilter filter) {
    this.space = space;
    this.filter = filter;
    mask = new Mask(space);
    part = space.aside(0);
  }

  /** Sets the weight of each cell, which is kept between 0 and 1. */
  public Masked weigh(float[] weights) {
    mask.set(weights);
    return this;
  }

  /**
   * The same, smoothed over a few cells, which overwrites the array. A sharp mask cuts the filter's
   * own kernel short, and in a rough model that loses steep waves step after step.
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
      Spectrum second = u.hasPartner() ? space.aside(1).spectrum : null;
      part.spectrum.filled(mask.firstLine, mask.endLine);
      if (second != null) {
        second.filled(mask.firstLine, mask.endLine);
      }
      part.spectrum.multiply(filter, true, mirrored, second);
      u.eachLine(giveBack);
    }
  }

  /** Takes m u aside and to kx, or brings it back and adds it to u, masked again. */
  private final class Transfer extends JointAction {
    private final boolean taking;

    Transfer(boolean taking) {
      this.taking = taking;
    }

    @Override
    public void on(float[] rows, int at, int line) {
      transfer(rows, part, at, line);
    }

    @Override
    void onBoth(float[] first, float[] second, int at, int line) {
      transfer(first, part, at, line);
      transfer(second, space.aside(1), at, line);
    }

    private void transfer(float[] rows, Wavefield aside, int at, int line) {
      if (mask.covers(line) && taking) {
        space.kernels.combine(aside.data, at, 0, rows, at, mask.roots, line * space.px, space.px);
        aside.spectrum.put(line);
      } else if (mask.covers(line)) {
        aside.spectrum.get(line);
        space.kernels.combine(rows, at, 1, aside.data, at, mask.roots, line * space.px, space.px);
      }
    }
  }
}
