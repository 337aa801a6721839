package org.sifaka.programs.input;

import java.util.BitSet;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Samplings;
import org.sifaka.engine.shot.Position;

/**
 * Air in a velocity model: zeros, or the speed of sound in air, from the top of a column down to
 * the ground. No wave of the survey travels there, so it takes the velocity of the ground below it.
 */
public final class Air {
  /** What is taken for air. */
  public enum Sought {
    NOTHING,
    ZEROS,
    ZEROS_AND_SOUND
  }

  /** For each column, the first row of rock. */
  private final int[] ground;

  private final Volume values;
  private boolean zeros;

  /** Finds it. The factor turns the values into m/s, or into km/s or ft/s if they name no unit. */
  private Air(Volume values, double factor, boolean bySpeed) {
    this.values = values;
    float[] top = new float[values.planeSize()], plane = top.clone();
    ground = new int[top.length];
    values.read(0, 0, top, 0, top.length);
    boolean[] open = new boolean[top.length];
    int left = 0;
    for (int i = 0; i < top.length; i++) {
      double speed = top[i] * factor;
      open[i] =
          top[i] == 0
              || (bySpeed && ((speed >= 300 && speed <= 350) || (speed >= 0.3 && speed <= 0.35)));
      zeros |= top[i] == 0;
      left += open[i] ? 1 : 0;
    }
    for (int row = 1; row < values.planes() && left > 0; row++) {
      values.read(row, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        if (open[i] && Math.abs(plane[i] - top[i]) > 1e-3 * top[i]) {
          // Slow rock that grows gradually faster is not air.
          ground[i] = plane[i] > 1.15 * top[i] ? row : 0;
          open[i] = false;
          left--;
        }
      }
    }
  }

  /**
   * Replaces a model's air in place, and warns if any source or receiver lies in it. Says whether
   * it was found by its speed.
   */
  static boolean replace(Model model, String name, Sought sought, DataExtent data) {
    if (sought == Sought.NOTHING) {
      return false;
    }
    Air air = new Air(model.values(), model.scale(), sought == Sought.ZEROS_AND_SOUND);
    Sampling z = model.grid().z();
    int[] rows = air.rows();
    // A slow layer of even thickness with the survey on top of it is weathering.
    boolean onTop = data.extent().z().min() < z.at(rows[0]) - 1.5 * z.step();
    if (rows[1] == 0 || (!air.zeros && onTop && rows[0] == rows[1])) {
      return false;
    }
    air.fill();
    for (Position point : data.points()) {
      // Zeros are no rock that could be lost, so a ground that is rounded to the rows may miss
      // them.
      if (z.index(point.z()) + (air.zeros ? 0.5 : 0) <= air.groundAt(point, model.grid()) - 1
          && air.groundAt(point, model.grid()) > 0) {
        data.listener()
            .warn(
                name
                    + " has "
                    + (air.zeros ? "zeros" : "300 to 350 m/s")
                    + " down to depths of "
                    + DataExtent.show(new Range(z.at(rows[0]), z.at(rows[1])))
                    + ", and sources or receivers lie in it; it is taken for air and given the"
                    + " velocity of the ground. "
                    + (air.zeros
                        ? "If it is water, give its velocity, as in water=1500. "
                        : "If it is soil, give air=n. ")
                    + "If the data was recorded on the ground, give its depths with topo= or"
                    + " tfile=");
        break;
      }
    }
    return !air.zeros;
  }

  /** Gives the zeros at the top of each column the velocity of water. */
  static void flood(Model model, float water) {
    Volume values = model.values();
    float[] plane = new float[values.planeSize()];
    BitSet rock = new BitSet();
    for (int row = 0; row < values.planes() && rock.cardinality() < plane.length; row++) {
      values.read(row, 0, plane, 0, plane.length);
      for (int i = rock.nextClearBit(0); i < plane.length; i = rock.nextClearBit(i + 1)) {
        rock.set(i, plane[i] != 0);
        plane[i] = plane[i] == 0 ? water : plane[i];
      }
      values.write(row, 0, plane, 0, plane.length);
    }
  }

  /** Whether a model has the speed of sound in air at the top of any column. */
  static boolean seemsToBeIn(Model model) {
    return new Air(model.values(), model.scale(), true).rows()[1] > 0;
  }

  /** The highest ground among the columns round a point. */
  private int groundAt(Position point, Grid grid) {
    int row = Integer.MAX_VALUE;
    for (int corner = 0; corner < 4; corner++) {
      double x = point.x() + (corner % 2 - 0.5) * 0.99 * grid.x().step(),
          y = point.y() + ((corner >> 1) - 0.5) * 0.99 * grid.y().step();
      row =
          Math.min(
              row,
              ground[
                  Samplings.nearest(grid.y(), y) * grid.x().n() + Samplings.nearest(grid.x(), x)]);
    }
    return row;
  }

  /** The least and the greatest row of the ground. Both are 0 if there is no air. */
  private int[] rows() {
    int[] rows = {ground[0], ground[0]};
    for (int row : ground) {
      rows[0] = Math.min(rows[0], row);
      rows[1] = Math.max(rows[1], row);
    }
    return rows;
  }

  /** Gives the air of each column the velocity of its ground. */
  private void fill() {
    float[] below = new float[ground.length], plane = below.clone();
    for (int row = rows()[1]; row >= 0; row--) {
      values.read(row, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = row < ground[i] ? below[i] : plane[i];
        below[i] = plane[i];
      }
      values.write(row, 0, plane, 0, plane.length);
    }
  }
}
