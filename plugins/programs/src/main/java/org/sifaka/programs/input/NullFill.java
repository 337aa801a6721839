package org.sifaka.programs.input;

import java.util.Arrays;
import org.sifaka.engine.grid.Volume;
import org.sifaka.programs.frame.Failure;

/**
 * Fills the NaNs of a model: from the nearest known value below or above, and in columns that have
 * none from their neighbours.
 */
final class NullFill {
  private NullFill() {}

  static void apply(Volume model, int nx, String name) {
    float[] plane = new float[model.planeSize()], known = plane.clone();
    for (boolean upward : new boolean[] {true, false}) {
      Arrays.fill(known, Float.NaN);
      for (int step = 0; step < model.planes(); step++) {
        int row = upward ? model.planes() - 1 - step : step;
        model.read(row, 0, plane, 0, plane.length);
        for (int i = 0; i < plane.length; i++) {
          known[i] = Float.isNaN(plane[i]) ? known[i] : plane[i];
        }
        System.arraycopy(known, 0, plane, 0, plane.length);
        if (!upward) {
          Ground.fill(plane, nx);
          if (Float.isNaN(plane[0])) {
            throw new Failure(name + " holds nothing but null values; check null=");
          }
        }
        model.write(row, 0, plane, 0, plane.length);
      }
    }
  }
}
