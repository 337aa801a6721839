package org.sifaka.engine.amplitude;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sifaka.engine.amplitude.internal.ObliquityFit;
import org.sifaka.engine.pade.Complex;
import org.sifaka.engine.wave.Blend;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.RationalTerm;
import org.sifaka.engine.wave.Screen;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.engine.wave.internal.LevelRock;

/**
 * Multiplication by sqrt(cos theta), or its inverse, where theta is each wave's angle in the local
 * velocity:
 *
 * <pre>(1 - X^2)^(-1/4) = 1 + a X^2 / (1 - b X^2)</pre>
 *
 * The fit holds the amplitude to 0.2% up to 55 degrees and 1.3% at 60, and the phase to half a
 * degree up to 50. Its pole is off the real axis, so neither sense gains more than 1.8.
 *
 * <p>In 3-D it is the mean of the two orders in which x and y can be taken. In anisotropic rock X
 * is scaled for each kind of rock; see {@link ObliquityFit}.
 */
final class Obliquity implements Operator {
  private static final Complex A = new Complex(0.232, 0.047);
  private static final Complex B = new Complex(0.784, -0.211);

  private final Chain chain = new Chain();
  private final List<Link> links = new ArrayList<>();
  private final float gr, gi, br, bi;
  private LevelRock rock;
  private float[] slowness;

  /** For each kind of rock, the scale of X along x and along y; zero until needed. */
  private float[] scales = {};

  /** cos^(power / 2), for a power of 1 or -1. The two are exact inverses along each axis. */
  Obliquity(Workspace space, int power) {
    Complex g = A.times(-power).sqrt();
    gr = (float) g.re();
    gi = (float) g.im();
    br = (float) (power < 0 ? B.re() : B.re() - A.re());
    bi = (float) (power < 0 ? B.im() : B.im() - A.im());
    slowness = space.ones;
    rock = new LevelRock(slowness);
    for (boolean alongY : new boolean[] {false, true}) {
      if (RationalTerm.exists(space, alongY)) {
        links.add(new Link(space, alongY));
      }
    }
    if (links.size() == 2) {
      // In rough rock the two axes do not commute, and either order alone would favour one of them.
      float[] halves = space.cells();
      Arrays.fill(halves, 0.5f);
      chain.then(
          new Blend(
                  space,
                  new Chain().then(links.get(0)).then(links.get(1)),
                  new Chain().then(links.get(1)).then(links.get(0)))
              .weigh(halves));
    } else {
      links.forEach(chain::then);
    }
  }

  Obliquity at(Screen screen) {
    slowness = screen.slowness();
    rock = screen.rock();
    if (scales.length < 2 * rock.kinds().length) {
      scales = new float[2 * rock.kinds().length];
    }
    for (int i = 0; i < links.size(); i++) {
      links.get(i).invalidate();
    }
    return this;
  }

  @Override
  public void apply(Wavefield u) {
    chain.apply(u);
  }

  @Override
  public void transpose(Wavefield u) {
    chain.transpose(u);
  }

  /** The slowness of the isotropic rock whose cosine follows a cell's admittance. */
  private float equivalentSlowness(int cell, boolean alongY) {
    int index = rock.index(cell), at = 2 * index + (alongY ? 1 : 0);
    if (index > 0 && scales[at] == 0) {
      scales[at] = (float) ObliquityFit.scale(rock.kind(cell), alongY);
    }
    return index == 0 ? slowness[cell] : slowness[cell] / scales[at];
  }

  private final class Link extends RationalTerm {
    private final boolean alongY;

    Link(Workspace space, boolean alongY) {
      super(space, alongY);
      this.alongY = alongY;
    }

    @Override
    protected boolean propagates() {
      return false;
    }

    @Override
    protected void coefficients(int first, int stride, int n) {
      for (int j = 1; j < n - 1; j++) {
        int cell = first + j * stride;
        if (j > 1
            && slowness[cell] == slowness[cell - stride]
            && rock.index(cell) == rock.index(cell - stride)) {
          repeat(j);
          continue;
        }
        float time = equivalentSlowness(cell, alongY) * spacing, speed = 1 / time;
        set(j, gr * speed, gi * speed, br * speed * speed, bi * speed * speed, 0, 0, time);
      }
    }
  }
}
