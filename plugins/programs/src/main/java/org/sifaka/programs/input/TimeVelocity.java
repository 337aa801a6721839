package org.sifaka.programs.input;

import java.util.Arrays;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.rsf.Numbers;

/**
 * Velocities on an axis of two-way time, as layers. An interval velocity holds round its sample's
 * time. Rms velocities V give the layer that ends at each sample, by Dix's equation,
 *
 * <pre>v^2 = (V2^2 t2 - V1^2 t1) / (t2 - t1)</pre>
 *
 * The first layer starts at time zero, and the last has no end.
 */
final class TimeVelocity {
  private final Volume values;
  private final double scale;

  /** The time at which each layer ends. */
  private final double[] ends;

  /**
   * Turns a file's samples into interval velocities, in place. The scale gives the engine's unit.
   */
  TimeVelocity(ModelFile file, Volume values, Sampling times, boolean rms, double scale) {
    this.values = values;
    this.scale = scale;
    ends = new double[values.planes()];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = Math.max(0, times.at(i) + (rms ? 0 : times.step() / 2));
    }
    float[] before = new float[values.planeSize()], plane = before.clone();
    for (int row = 0; rms && row < ends.length; row++) {
      values.read(row, 0, plane, 0, plane.length);
      double start = row == 0 ? 0 : ends[row - 1];
      for (int i = 0; i < plane.length; i++) {
        double square =
            start == 0
                ? (double) plane[i] * plane[i]
                : ((double) plane[i] * plane[i] * ends[row]
                        - (double) before[i] * before[i] * start)
                    / (ends[row] - start);
        if (!(square > 0)) {
          throw file.refuse(
              plane[i],
              row,
              i,
              "it falls so fast from "
                  + Numbers.format(before[i], 6)
                  + " that Dix's interval velocity is not real; smooth the picks there");
        }
        before[i] = plane[i];
        plane[i] = (float) Math.sqrt(square);
      }
      values.write(row, 0, plane, 0, plane.length);
    }
    ends[ends.length - 1] = Double.POSITIVE_INFINITY;
  }

  /**
   * The least velocity just below time zero, and the greatest depth that a two-way time reaches.
   */
  double[] slowestAndDeepest(double time) {
    float[] plane = new float[values.planeSize()];
    double[] depths = new double[plane.length];
    double slowest = Double.MAX_VALUE, start = 0;
    for (int row = 0; row < ends.length && start <= time; start = ends[row++]) {
      values.read(row, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        depths[i] += plane[i] * scale * (Math.min(time, ends[row]) - start) / 2;
        slowest = start == 0 && ends[row] > 0 ? Math.min(slowest, plane[i] * scale) : slowest;
      }
    }
    return new double[] {slowest, Arrays.stream(depths).max().orElseThrow()};
  }

  /**
   * The two-way times through a column of layers, to the top of each depth's cell and past the
   * last.
   */
  double[] timesBetween(float[] layers, Sampling depths) {
    double[] times = new double[depths.n() + 1];
    double top = 0, start = 0;
    int layer = 0;
    for (int i = 0; i < times.length; i++) {
      double depth = depths.at(i - 1) + depths.step() / 2;
      while (ends[layer] == start
          || top + layers[layer] * scale * (ends[layer] - start) / 2 < depth) {
        top += layers[layer] * scale * (ends[layer] - start) / 2;
        start = ends[layer++];
      }
      times[i] = start + 2 * (depth - top) / (layers[layer] * scale);
    }
    return times;
  }
}
