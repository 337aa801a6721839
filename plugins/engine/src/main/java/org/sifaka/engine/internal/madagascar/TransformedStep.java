package org.sifaka.engine.internal.madagascar;

import org.sifaka.engine.step.DepthStep;
import org.sifaka.engine.step.Method;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.LineAction;
import org.sifaka.engine.wave.SpatialFilter;
import org.sifaka.engine.wave.Workspace;

/**
 * The phase shift exp(i kz dz) of a line whose cells are lateral wavenumbers already, as the traces
 * of Madagascar's gazdag are. Each cell goes down by itself.
 *
 * @param squares the squared wavenumber of each cell
 * @param slowness that of the step below each level
 * @param lengths the length of that step
 */
public record TransformedStep(float[] squares, float[] slowness, float[] lengths)
    implements Method {
  /**
   * An evanescent wave is set to zero below this, on every few levels, since processors are slow
   * with less.
   */
  private static final float GONE = 1e-30f;

  private static final int INTERVAL = 32;

  @Override
  public DepthStep on(Workspace space) {
    Shift shift = new Shift(space);
    Chain chain = new Chain();
    LineAction clear =
        (rows, at, line) -> {
          for (int i = at; i < at + space.px * space.row; i++) {
            rows[i] = Math.abs(rows[i]) < GONE ? 0 : rows[i];
          }
        };
    return slab -> {
      chain.clear().then(shift.at(slab.level()));
      return slab.level() % INTERVAL == INTERVAL - 1 ? chain.then(u -> u.eachLine(clear)) : chain;
    };
  }

  private final class Shift extends SpatialFilter {
    private final float[] padded;
    private int level;

    Shift(Workspace space) {
      super(space);
      padded = new float[space.px];
      System.arraycopy(squares, 0, padded, space.left, squares.length);
    }

    Shift at(int next) {
      if (slowness[next] != slowness[level] || lengths[next] != lengths[level]) {
        invalidate();
      }
      level = next;
      return this;
    }

    @Override
    protected void exponents(int firstCell) {
      space
          .dispersion()
          .verticalWavenumber(slowness[level], padded, lengths[level], space.phase, space.decay);
    }
  }
}
