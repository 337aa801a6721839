package org.sifaka.engine.internal.madagascar;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.step.DepthStep;
import org.sifaka.engine.step.Method;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Diffraction;
import org.sifaka.engine.wave.Lens;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.SpatialFilter;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Weighting;
import org.sifaka.engine.wave.Workspace;

/**
 * The extended split step of Madagascar's zomig3, srmig3 and srmod3, so that flows written for them
 * keep their images. Half a thin lens comes from each of a step's two levels, and between them are
 * the phase shifts of a few references r, blended by how close each is to the slowness s that is
 * left:
 *
 * <pre>weight = 1 / ((s^2 - r^2)^2 + gap^4)</pre>
 *
 * Its weights are on one side only, so it can amplify. Going up it takes the same steps from the
 * other level, as the originals do, which is not exactly the transpose.
 *
 * @param references for each level, the squared slownesses; see {@link #references}
 * @param gap the least difference between two references' slownesses
 * @param sides what happens at the sides
 * @param conjugate whether the wavefield is carried as its conjugate, which turns the error of half
 *     a sample that the originals have in the wavenumbers of an odd period
 */
public record QuantileStep(float[][] references, float gap, PeriodicSides sides, boolean conjugate)
    implements Method {
  /**
   * The squares of evenly spaced quantiles of a level's slowness, more than a gap apart. It sorts
   * the row.
   */
  public static float[] references(float[] row, int most, float gap) {
    Arrays.sort(row);
    int wanted = (int) Math.min(most, 1 + (row[row.length - 1] - row[0]) / gap), count = 0;
    float[] squares = new float[wanted];
    float last = 0;
    for (int r = 0; r < wanted; r++) {
      float s = row[(int) ((r + 0.5) / wanted * row.length)];
      if (r == 0 || s - last > gap) {
        squares[count++] = s * s;
        last = s;
      }
    }
    return Arrays.copyOf(squares, count);
  }

  /** Averages each level's squares with the next one's, which count as zero where it has fewer. */
  public static void average(float[][] references) {
    for (int level = 0; level + 1 < references.length; level++) {
      for (int r = 0; r < references[level].length; r++) {
        references[level][r] =
            (references[level][r]
                    + (r < references[level + 1].length ? references[level + 1][r] : 0))
                / 2;
      }
    }
  }

  @Override
  public DepthStep on(Workspace space) {
    return new Step(space);
  }

  @Override
  public boolean isPeriodic() {
    return true;
  }

  @Override
  public int scratchFields() {
    return 3;
  }

  private final class Step implements DepthStep, Operator {
    private final Workspace space;
    private final Lens[] lenses;
    private final List<Diffraction> shifts = new ArrayList<>();
    private final List<Weighting> weights = new ArrayList<>();
    private final float[] total;
    private final Weighting taper;
    private final Chain before = new Chain();
    private final Chain after = new Chain();
    private final Chain one = new Chain();
    private @Nullable Slab slab;
    private @Nullable Boolean preparedDown;

    Step(Workspace space) {
      this.space = space;
      lenses = new Lens[] {new Lens(space), new Lens(space)};
      total = space.cells();
      taper = new Weighting(space);
      int nx = space.plane.nx(), ny = space.plane.ny();
      float[] edges = sides.taper(nx, ny);
      for (int iy = 0; iy < ny; iy++) {
        System.arraycopy(
            edges, iy * nx, taper.weights(), (iy + space.front) * space.px + space.left, nx);
      }
      // Half a sample of wavenumber, as a turn of phase from each cell to the next.
      double turnX = (nx + sides.padX()) % 2 * Math.PI / (nx + sides.padX()),
          turnY = ny == 1 ? 0 : (ny + sides.padY()) % 2 * Math.PI / (ny + sides.padY());
      if (turnX + turnY > 0) {
        int sign = conjugate ? 1 : -1;
        before.then(new Modulation(space, sign * turnX, sign * turnY));
        after.then(new Modulation(space, -sign * turnX, -sign * turnY));
      }
    }

    @Override
    public Operator across(Slab next) {
      slab = next;
      preparedDown = null;
      return this;
    }

    @Override
    public void apply(Wavefield u) {
      step(u, true);
    }

    @Override
    public void transpose(Wavefield u) {
      step(u, false);
    }

    private void step(Wavefield u, boolean down) {
      Slab here = Objects.requireNonNull(slab);
      float[] squares = references[here.level() + (down ? 0 : 1)];
      if (!Objects.equals(preparedDown, down)) {
        prepare(here, squares, (down ? here.top() : here.bottom()).slowness());
        preparedDown = down;
      }
      // A lens keeps its table while its level is the bottom of one slab and the top of the next.
      Lens top = lenses[here.level() % 2].at(here.top().slowness(), here.dz() / 2),
          bottom = lenses[1 - here.level() % 2].at(here.bottom().slowness(), here.dz() / 2);
      (down ? top : bottom).apply(u);
      sides.wrap(u, space);
      before.apply(u);
      if (squares.length == 1) {
        shifts.get(0).apply(u);
      } else {
        blend(u, squares.length);
      }
      one.clear().then(after).then(down ? bottom : top).then(taper).apply(u);
    }

    private void blend(Wavefield u, int count) {
      Wavefield given = space.borrow(), part = space.borrow();
      given.set(u);
      for (int r = 0; r < count; r++) {
        if (r > 0) {
          part.set(given);
        }
        one.clear().then(shifts.get(r)).then(weights.get(r)).apply(r == 0 ? u : part);
        if (r > 0) {
          u.add(part);
        }
      }
      space.release(part);
      space.release(given);
    }

    private void prepare(Slab here, float[] squares, float[] slowness) {
      Arrays.fill(total, 0);
      for (int r = 0; r < squares.length; r++) {
        if (r == shifts.size()) {
          shifts.add(new Diffraction(space));
          weights.add(new Weighting(space));
        }
        shifts.get(r).at((float) Math.sqrt(squares[r]), here);
        closeness(slowness, squares[r], weights.get(r).weights());
      }
      for (int r = 0; r < squares.length; r++) {
        divide(weights.get(r).weights(), total);
      }
    }

    private void closeness(float[] slowness, float square, float[] weight) {
      float scale = 1 / (gap * gap);
      float[] sum = total;
      for (int i = 0; i < weight.length; i++) {
        float distance = (slowness[i] * slowness[i] - square) * scale;
        weight[i] = 1 / (distance * distance + 1);
        sum[i] += weight[i];
      }
    }

    private static void divide(float[] weight, float[] sum) {
      for (int i = 0; i < weight.length; i++) {
        weight[i] /= sum[i];
      }
    }
  }

  /** Turns the phase by a further angle from each cell to the next, along x and along y. */
  private static final class Modulation extends SpatialFilter {
    private final double alongX;
    private final double alongY;

    Modulation(Workspace space, double alongX, double alongY) {
      super(space);
      this.alongX = alongX;
      this.alongY = alongY;
    }

    @Override
    protected void exponents(int firstCell) {
      int line = firstCell / space.px;
      for (int j = 0; j < space.px; j++) {
        Arrays.fill(
            space.phase,
            ORIGIN + j * space.lanes,
            ORIGIN + (j + 1) * space.lanes,
            (float) (j * alongX + line * alongY));
      }
      Arrays.fill(space.decay, 0);
    }
  }
}
