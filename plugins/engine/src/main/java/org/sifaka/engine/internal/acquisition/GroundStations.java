package org.sifaka.engine.internal.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.internal.Rock;
import org.sifaka.engine.internal.sweep.LevelOperators;
import org.sifaka.engine.internal.sweep.Observer;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.SpatialFilter;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Weighting;
import org.sifaka.engine.wave.Workspace;

/**
 * A station on the ground at every position of a grid. A trace between two levels is shared by
 * both, each share moved there by exp(i w s dz), so that the errors for oblique waves cancel to
 * first order.
 *
 * @param ground their depths
 * @param levels those of the sweep, which must be evenly spaced
 * @param areSloping whether they are also weighted by a {@link RayTangent}
 */
public record GroundStations(Topography ground, Levels levels, boolean areSloping)
    implements Stations {
  @Override
  public int lastLevel() {
    return ground.lastLevel(levels);
  }

  @Override
  public SourceTerm emitting(Spectra traces, Sweep sweep) {
    return tied(traces, sweep);
  }

  @Override
  public Observer recording(Spectra traces, Sweep sweep) {
    return tied(traces, sweep);
  }

  private Traces tied(Spectra traces, Sweep sweep) {
    return new Traces(
        ground,
        new SpectraBlock(traces, sweep.block(), sweep.space()),
        levels,
        sweep.space(),
        areSloping);
  }

  /**
   * As a source term it emits the traces. As an observer it records them, which is the transpose.
   */
  private static final class Traces implements SourceTerm, Observer {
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
      return depth > ground.range()[0] - Topography.spacing(levels)
          && depth < ground.range()[1] + Topography.spacing(levels);
    }

    private Chain tie(int level, LevelOperators here) {
      float[] s = here.slab().top().slowness();
      for (int i = 0; i < ground.depths().length; i++) {
        int cell = cell(i);
        double below = levels.depths()[level] - ground.depths()[i],
            share = Math.max(0, 1 - Math.abs(below) / Topography.spacing(levels));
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
      for (int i = 0; i < ground.depths().length; i++) {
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
