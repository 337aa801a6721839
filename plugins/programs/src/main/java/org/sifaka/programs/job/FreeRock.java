package org.sifaka.programs.job;

import java.util.Arrays;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Resampler;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.input.EarthInput;
import org.sifaka.rsf.Numbers;

/** Which cells of a velocity model may change: not air, not water, and not those of fixed=. */
final class FreeRock {
  static final Param FIX_WATER =
      Param.flag(
          "fixwater",
          "y",
          "keep water as it is, which is a top layer of 1440 to 1560 m/s that has hardly any"
              + " gradient");

  /** The speeds of water in m/s, and the most by which they change in a metre. */
  private static final double LEAST = 1440, MOST = 1560, GRADIENT = 0.15;

  private FreeRock() {}

  /**
   * 1 for a free cell and 0 for any other, on the velocity's grid. Where the model is not as it was
   * given, it has air or water filled in.
   */
  static Model of(Model velocity, Volume given, JobInput input, boolean metric) {
    Grid grid = velocity.grid();
    Volume free = input.call.own(input.machine.storage().volume(grid.z().n(), grid.traces()));
    int[] water =
        metric && input.arguments.flag(FIX_WATER) ? water(velocity, input) : new int[grid.traces()];
    Model fixed = input.earth.fixed();
    Resampler held =
        new Resampler(fixed == null ? Model.constant(0) : fixed, grid.x(), grid.y(), false);
    float[] v = new float[grid.traces()], own = v.clone(), plane = v.clone();
    for (int row = 0; row < free.planes(); row++) {
      velocity.values().read(row, 0, v, 0, v.length);
      given.read(row, 0, own, 0, v.length);
      held.at(grid.z().at(row), plane);
      for (int i = 0; i < plane.length; i++) {
        if (plane[i] < -1e-3 || plane[i] > 1.001) {
          throw input.arguments.refuse(
              EarthInput.FIXED,
              "must hold values from 0 to 1, and has " + Numbers.format(plane[i], 6));
        }
        plane[i] =
            row < water[i] || v[i] != own[i] || plane[i] > 0.999 ? 0 : Math.min(1, 1 - plane[i]);
      }
      free.write(row, 0, plane, 0, plane.length);
    }
    if (Volumes.greatest(free) == 0) {
      throw input.arguments.refuse(
          EarthInput.FIXED, "leaves no cell of the velocity's own grid free to change");
    }
    return new Model(grid, free, 1);
  }

  /** The rows of water in each column. */
  private static int[] water(Model velocity, JobInput input) {
    Sampling z = velocity.grid().z();
    int[] rows = new int[velocity.grid().traces()];
    float[] v = new float[rows.length], above = v.clone();
    for (int row = 0; row < z.n(); row++) {
      velocity.values().read(row, 0, v, 0, v.length);
      for (int i = 0; i < v.length; i++) {
        double speed = v[i] * velocity.scale();
        boolean even =
            row == 0 || Math.abs(v[i] - above[i]) * velocity.scale() <= GRADIENT * z.step();
        rows[i] += rows[i] == row && even && speed >= LEAST && speed <= MOST ? 1 : 0;
      }
      System.arraycopy(v, 0, above, 0, v.length);
    }
    boolean all = Arrays.stream(rows).allMatch(count -> count == z.n());
    if (all) {
      input
          .call
          .console()
          .warn(
              "the whole model has the speed of water, so none of it is kept as water; mark any"
                  + " that is with fixed=");
    }
    Arrays.setAll(rows, i -> all || rows[i] < 2 ? 0 : rows[i]);
    if (Arrays.stream(rows).anyMatch(count -> count > 0)) {
      input
          .call
          .console()
          .tell(
              "water is kept as it is, in at most "
                  + Arrays.stream(rows).max().orElse(0)
                  + " rows");
    }
    return rows;
  }
}
