package org.sifaka.engine.internal.acquisition;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.internal.sweep.LevelOperators;
import org.sifaka.engine.internal.sweep.Observer;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.SpatialFilter;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Weighting;
import org.sifaka.engine.wave.Workspace;

/**
 * The depth of the ground at each position of a grid. A trace between two levels is shared by both,
 * each share moved there by exp(i w s dz), so that the errors for oblique waves cancel to first
 * order. On a slope it is also weighted, by a {@link RayTangent}.
 *
 * @param depths x fastest
 * @param range the least and the greatest of them
 */
public record Topography(float[] depths, double[] range) implements Serializable {
  /** The ground at some depths. */
  public static Topography of(float[] depths) {
    double[] range = {depths[0], depths[0]};
    for (float depth : depths) {
      range[0] = Math.min(range[0], depth);
      range[1] = Math.max(range[1], depth);
    }
    return new Topography(depths, range);
  }

  /** Sets a plane of an image to zero where it is above the ground. */
  public void mute(float[] plane, Levels levels, int level) {
    double depth = levels.depths()[level] + 1e-3 * spacing(levels);
    for (int i = 0; depth < range[1] && i < depths.length; i++) {
      plane[i] = depth < depths[i] ? 0 : plane[i];
    }
  }

  /** The deepest level that a trace is tied to. */
  public int lastLevel(Levels levels) {
    return (int) Math.ceil((range[1] - levels.depths()[0]) / spacing(levels));
  }

  private static double spacing(Levels levels) {
    return levels.count() > 1 ? levels.thickness(0) : 1;
  }

  /** Whether its depth changes at all. */
  public boolean slopes() {
    return range[1] > range[0];
  }

  /** How fast the depth grows at a position of a plane, from cell to cell along x or y. */
  public float slope(Plane plane, int position, boolean alongY) {
    int stride = alongY ? plane.nx() : 1,
        index = alongY ? position / plane.nx() : position % plane.nx();
    int before = Math.min(1, index),
        after = Math.min(1, (alongY ? plane.ny() : plane.nx()) - 1 - index);
    return before + after == 0
        ? 0
        : RayTangent.bounded(
            (depths[position + after * stride] - depths[position - before * stride])
                / ((before + after) * (alongY ? plane.dy() : plane.dx())));
  }

  /**
   * The traces of a block on this ground, for one thread. The levels must be evenly spaced.
   *
   * @param physical whether they are the pressure itself, with no weight for the slope
   */
  public Traces traces(SpectraBlock block, Levels levels, Workspace space, boolean physical) {
    return new Traces(this, block, levels, space, slopes() && !physical);
  }

  /**
   * As a source term it emits the traces. As an observer it records them, which is the transpose.
   */
  public static final class Traces implements SourceTerm, Observer {
    private final Topography ground;
    private final SpectraBlock block;
    private final Levels levels;
    private final Workspace space;
    private final Weighting shares;
    private final Weighting sloped;
    private final RayTangent[] tangents;
    private final Shift shift;
    private final Chain tie = new Chain();
    private @Nullable Wavefield recorded;

    private Traces(
        Topography ground, SpectraBlock block, Levels levels, Workspace space, boolean weighted) {
      this.ground = ground;
      this.block = block;
      this.levels = levels;
      this.space = space;
      shares = new Weighting(space);
      sloped = new Weighting(space);
      tangents = weighted ? RayTangent.ofEachAxis(space) : new RayTangent[0];
      shift = new Shift(space);
      tie.then(shares).then(shift);
    }

    @Override
    public boolean emitsOn(int level) {
      double depth = levels.depths()[level];
      return depth > ground.range[0] - spacing(levels) && depth < ground.range[1] + spacing(levels);
    }

    private Chain tie(int level, LevelOperators here) {
      float[] s = here.slab().top().slowness();
      for (int i = 0; i < ground.depths.length; i++) {
        int cell = cell(i);
        double below = levels.depths()[level] - ground.depths[i],
            share = Math.max(0, 1 - Math.abs(below) / spacing(levels));
        shares.weights()[cell] = (float) share;
        shift.times[cell] = share > 0 ? (float) (below * s[cell]) : 0;
      }
      shift.invalidate();
      return tie;
    }

    @Override
    public void emit(int level, LevelOperators here, Wavefield pressure) {
      block.load(pressure);
      tie(level, here).apply(pressure);
      addSlopes(here, pressure, false);
    }

    /**
     * u += tangent slope u for each axis and rock of the level that has been tied, or the
     * transpose.
     */
    private void addSlopes(LevelOperators here, Wavefield u, boolean transposed) {
      if (tangents.length == 0) {
        return;
      }
      List<Integer> tied = new ArrayList<>();
      List<Rock> rocks = new ArrayList<>();
      for (int i = 0; i < ground.depths.length; i++) {
        if (shares.weights()[cell(i)] > 0) {
          tied.add(i);
          rocks.add(here.slab().top().rock().at(cell(i)));
        }
      }
      Wavefield given = space.borrow(), part = space.borrow();
      given.set(u);
      for (RockGroup group : RockGroup.of(rocks, RayTangent.ALIKE, false)) {
        for (int axis = 0; axis < tangents.length; axis++) {
          Arrays.fill(sloped.weights(), 0);
          for (int t : group.members()) {
            sloped.weights()[cell(tied.get(t))] =
                ground.slope(space.plane, tied.get(t), axis == 1)
                    * group.rock().slowness()
                    / rocks.get(t).slowness();
          }
          part.set(given);
          Chain term = new Chain().then(sloped).then(tangents[axis].in(group.rock()));
          if (transposed) {
            term.transpose(part);
          } else {
            term.apply(part);
          }
          u.add(part);
        }
      }
      space.release(part);
      space.release(given);
    }

    private int cell(int position) {
      return (position / space.plane.nx() + space.front) * space.px
          + position % space.plane.nx()
          + space.left;
    }

    @Override
    public void observe(int level, int experiment, Wave[] waves) {
      if (recorded == null) {
        recorded = space.borrow();
        recorded.clear();
      }
      if (emitsOn(level)) {
        Wavefield pressure = waves[0].copyOfFullPressure();
        tie(level, waves[0].fullOperators());
        addSlopes(waves[0].fullOperators(), pressure, true);
        tie.transpose(pressure);
        recorded.add(pressure);
        waves[0].release(pressure);
      }
      if (level == 0) {
        block.store(recorded);
        space.release(recorded);
      }
    }
  }

  /** Advances each cell by a time of its own. */
  private static final class Shift extends SpatialFilter {
    final float[] times;
    private final float[] damping;

    Shift(Workspace space) {
      super(space);
      times = space.cells();
      damping = space.kernels.allocate(1);
    }

    @Override
    protected void exponents(int firstCell) {
      Arrays.fill(damping, space.damping());
      space.kernels.outer(space.phase, space.omega, times, space.zeros, firstCell, space.px);
      space.kernels.outer(space.decay, damping, times, space.zeros, firstCell, space.px);
    }
  }
}
