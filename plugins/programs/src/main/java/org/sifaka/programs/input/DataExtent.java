package org.sifaka.programs.input;

import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.internal.acquisition.Topography;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.shot.Position;
import org.sifaka.programs.frame.Failure;
import org.sifaka.rsf.Numbers;

/**
 * Where the data lies, for checking that models reach it.
 *
 * @param extent the box of its traces, or of its sources and receivers
 * @param points those themselves
 * @param advice what else to check if a model misses it, from a comma on; or empty
 * @param listener who is warned
 */
public record DataExtent(
    Extent extent, Iterable<Position> points, String advice, Listener listener) {
  /** Traces at each position of a grid, on a surface. */
  public static DataExtent of(Grid grid, Ground ground, String advice, Listener listener) {
    double[] range = Topography.of(ground.on(grid.x(), grid.y())).range();
    return new DataExtent(
        new Extent(grid.x().range(), grid.y().range(), new Range(range[0], range[1])),
        ground.points(grid.x(), grid.y()),
        advice,
        listener);
  }

  /**
   * Refuses a model that misses all of the data laterally, and warns if it misses part. The further
   * advice is for data that has none of its own.
   */
  void check(String what, Grid model, String more) {
    DataExtent advised = advice.isEmpty() ? new DataExtent(extent, points, more, listener) : this;
    advised.check(what, model.x(), extent.x(), 'x');
    advised.check(what, model.y(), extent.y(), 'y');
  }

  private void check(String what, Sampling model, Range data, char axis) {
    double slack = 0.51 * model.spacing(), from = data.min(), to = data.max();
    if (model.n() > 1 && (from < model.min() - slack || to > model.max() + slack)) {
      String ranges =
          "the "
              + what
              + " covers "
              + axis
              + " = "
              + show(model.range())
              + ", and the data "
              + show(data);
      if (to < model.min() - slack || from > model.max() + slack) {
        throw new Failure(
            ranges
                + " (in m, if units are named); check the origins and the units, m, km or ft"
                + advice);
      }
      listener.warn(
          ranges
              + "; its edges are extended"
              + (advice.isEmpty() ? "" : "; check the origins" + advice));
    }
  }

  /** A range with all the digits that map coordinates need. */
  public static String show(Range range) {
    return Numbers.format(Math.rint(1e6 * range.min()) / 1e6, 10)
        + " to "
        + Numbers.format(Math.rint(1e6 * range.max()) / 1e6, 10);
  }
}
