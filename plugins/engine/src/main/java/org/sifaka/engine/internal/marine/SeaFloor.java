package org.sifaka.engine.internal.marine;

import java.util.Arrays;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Taper;

/** Finds the sea floor in an image. */
public final class SeaFloor {
  /** The sea floor is the first event with this share of its column's greatest energy. */
  private static final double STRONG = 0.25;

  /**
   * Its first multiple would be imaged at twice its depth or more, so the image fades out before
   * that.
   */
  private static final double KEPT = 1.4, GONE = 1.8;

  /**
   * In wavelengths above the floor: its own side lobes, and then only noise, whose multiples would
   * come with its primary.
   */
  private static final double NEAR = 0.5, CLEAR = 0.9;

  /** The floats of an image that are turned into columns at once. */
  private static final int BATCH = 1 << 18;

  private SeaFloor() {}

  /**
   * Leaves of an image only what lies round the sea floor and above its first multiple, in place.
   */
  public static void keepPrimary(Volume image, Grid grid, Water water) {
    float[] floor = new float[grid.traces()], plane = floor.clone();
    int batch = Math.max(1, BATCH / image.planes());
    for (int first = 0; first < floor.length; first += batch) {
      float[][] columns = image.readColumns(first, Math.min(batch, floor.length - first));
      for (int c = 0; c < columns.length; c++) {
        floor[first + c] =
            (float)
                grid.z()
                    .at(
                        pick(
                            columns[c], (int) Math.ceil(water.wavelength() / 4 / grid.z().step())));
      }
    }
    floor = median(floor, grid.x(), 1, 2 * water.wavelength());
    floor = median(floor, grid.y(), grid.x().n(), 2 * water.wavelength());
    for (int row = 0; row < image.planes(); row++) {
      image.read(row, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        double z = grid.z().at(row), above = (floor[i] - z) / water.wavelength();
        plane[i] *=
            floor[i] > 0
                ? (float)
                    (Taper.ramp((GONE - z / floor[i]) / (GONE - KEPT))
                        * Taper.ramp((CLEAR - above) / (CLEAR - NEAR)))
                : 0;
      }
      image.write(row, 0, plane, 0, plane.length);
    }
  }

  /**
   * The sample at the top of a trace's first strong event, whose energy is smoothed over a given
   * reach.
   */
  static int pick(float[] trace, int reach) {
    double[] energy = new double[trace.length];
    for (int i = 0; i < trace.length; i++) {
      for (int k = Math.max(0, i - reach); k <= Math.min(trace.length - 1, i + reach); k++) {
        energy[i] += (1.0 + reach - Math.abs(k - i)) * trace[k] * trace[k];
      }
    }
    double strong = STRONG * Arrays.stream(energy).max().orElse(0);
    int at = 0;
    while (at + 1 < energy.length && (energy[at] < strong || energy[at + 1] > energy[at])) {
      at++;
    }
    return at;
  }

  /** Medians along an axis whose samples are some stride apart. */
  private static float[] median(float[] values, Sampling axis, int stride, double distance) {
    float[] medians = new float[values.length];
    int reach = (int) Math.min(axis.n(), distance / axis.spacing());
    for (int i = 0; i < values.length; i++) {
      int place = i / stride % axis.n(),
          before = Math.min(reach, place),
          after = Math.min(reach, axis.n() - 1 - place);
      float[] near = new float[before + after + 1];
      for (int k = 0; k < near.length; k++) {
        near[k] = values[i + (k - before) * stride];
      }
      Arrays.sort(near);
      medians[i] = (near[near.length / 2] + near[(near.length - 1) / 2]) / 2;
    }
    return medians;
  }
}
