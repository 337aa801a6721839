package org.sifaka.engine.internal.marine;

import java.util.Arrays;
import java.util.List;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Mute;
import org.sifaka.engine.internal.acquisition.Recording;
import org.sifaka.engine.internal.acquisition.Taper;
import org.sifaka.engine.internal.job.Media;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;

/** The water of a job's model, in which nothing reflects. */
public final class WaterLayer {
  /**
   * The shares by which the slowness differs from the water's: where sediment may begin, and where
   * it surely has.
   */
  private static final double SEDIMENT = 0.01, ROCK = 0.05;

  /**
   * An image fades in between these shares of the water's depth, which leaves room for a model that
   * is out.
   */
  private static final double CLEAR = 0.5, WHOLE = 0.7;

  private final ShotJob job;
  private final Water water;

  /**
   * For each column of the medium, the first depth at which it differs by each of those; infinite
   * if it never does.
   */
  private final float[] earliest, latest;

  /** Finds it. */
  public WaterLayer(ShotJob job, Water water) {
    this.job = job;
    this.water = water;
    earliest = floors(job.water(), water, SEDIMENT);
    latest = floors(job.water(), water, ROCK);
  }

  private static float[] floors(Medium medium, Water water, double share) {
    float[] floors = new float[medium.slowness().planeSize()], plane = floors.clone();
    Arrays.fill(floors, Float.POSITIVE_INFINITY);
    double[] depths = medium.levels().depths();
    for (int level = depths.length - 1; level >= 0 && depths[level] > 0; level--) {
      medium.slowness().read(level, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        floors[i] =
            Math.abs(plane[i] / water.slowness() - 1) > share ? (float) depths[level] : floors[i];
      }
    }
    return floors;
  }

  /** The most that its depth can be at a place. */
  double deepest(Position at) {
    return latest[Media.nearest(job.water(), at.x(), at.y())];
  }

  /** The least. */
  private double depth(double x, double y) {
    return earliest[Media.nearest(job.water(), x, y)];
  }

  /**
   * The job's recording, muted until the shallowest floor under any source can have answered. Near
   * the source the direct wave is so strong that what any other mute leaves of it would pass for a
   * reflector.
   */
  public Recording muted(List<Spread> spreads) {
    double
        floor =
            spreads.stream()
                .map(Spread::source)
                .mapToDouble(at -> depth(at.x(), at.y()))
                .min()
                .orElseThrow(),
        open =
            water.delay()
                + 2 * (0.9 * floor - job.recording().deepest()) * water.slowness()
                - 0.7 * water.period();
    return Double.isFinite(floor) && open > water.delay()
        ? job.recording().after(new Mute(0, open - water.period() / 2, water.period() / 2, false))
        : job.recording();
  }

  /**
   * Zeros a volume on the image's grid in the water, and in any case near the surface. A reflector
   * there would hand the data's echo straight back to the receivers, and so explain anything.
   */
  public void clear(Volume image) {
    Grid grid = job.grid();
    double quarter = water.wavelength() / 4,
        top = Math.min(job.recording().deepest(), 2 * quarter) + quarter;
    double[] depths = new double[grid.traces()];
    Arrays.setAll(depths, i -> depth(grid.x().at(i % grid.x().n()), grid.y().at(i / grid.x().n())));
    float[] plane = new float[depths.length];
    for (int row = 0; row < image.planes(); row++) {
      double z = grid.z().at(row), near = Taper.ramp((z - top) / (1.2 * quarter));
      image.read(row, 0, plane, 0, plane.length);
      for (int i = 0; i < plane.length; i++) {
        plane[i] *=
            (float)
                (Double.isFinite(depths[i])
                    ? Math.min(near, Taper.ramp((z / depths[i] - CLEAR) / (WHOLE - CLEAR)))
                    : near);
      }
      image.write(row, 0, plane, 0, plane.length);
    }
  }
}
