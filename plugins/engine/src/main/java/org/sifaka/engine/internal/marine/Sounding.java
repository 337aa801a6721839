package org.sifaka.engine.internal.marine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.internal.acquisition.Mute;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;

/**
 * What one shot says of whether its multiples can be explained.
 *
 * @param gap its nearest live offset
 * @param floor the depth of the sea floor under it, by its nearest trace or by the model if that is
 *     less
 * @param direct the share of that trace's energy that comes with the direct wave, after any mute
 * @param spacing twice the farthest that a point between two of its receivers lies from any
 * @param width in 3-D, the width of its spread across its narrowest way
 */
public record Sounding(double gap, double floor, double direct, double spacing, double width) {

  private static final int POINTS = 500, DIRECTIONS = 90;

  /** Of a shot, or null if it has no live trace. */
  public static @Nullable Sounding of(Shot shot, ShotJob job, Water water, WaterLayer layer) {
    float[] alive = Volumes.live(shot.traces(), Storage.MEMORY).readColumns(0, 1)[0];
    LiveReceivers live =
        new LiveReceivers(shot.spread(), r -> alive[r] > 0, job.isCube(), water.wavelength() / 4);
    if (live.count() == 0) {
      return null;
    }
    int nearest =
        live.indices[
            IntStream.range(0, live.count())
                .boxed()
                .min(Comparator.comparingDouble(r -> live.squared(r, 0, 0)))
                .orElseThrow()];
    Shot one =
        new Shot(
            new Spread(shot.spread().source(), List.of(shot.spread().receivers().get(nearest))),
            shot.traces().copy(nearest, 1));
    Sampling time = job.frequencies().time();
    for (Mute given : job.recording().direct()) {
      given.apply(one, time, job.isCube());
    }
    double all = Volumes.dot(one.traces(), one.traces()),
        gap = Math.sqrt(live.nearestSquared(0, 0));
    new Mute(water.slowness(), water.delay() + water.period(), time.step(), true)
        .apply(one, time, job.isCube());
    float[] trace = new float[time.n()];
    one.traces().read(0, 0, trace, 0, trace.length);
    double path =
        (time.at(SeaFloor.pick(trace, (int) Math.ceil(water.period() / 2 / time.step())))
                - water.delay())
            / water.slowness();
    return new Sounding(
        gap,
        Math.min(
            Math.sqrt(Math.max(0, path * path - gap * gap)) / 2,
            layer.depth(live.source.x(), live.source.y())),
        all > 0 ? 1 - Volumes.dot(one.traces(), one.traces()) / all : 0,
        spacing(live),
        job.isCube() ? width(live) : Double.POSITIVE_INFINITY);
  }

  /** The widest tenth of the holes are left out, so that a few dead traces do not count. */
  private static double spacing(LiveReceivers live) {
    Random random = new Random(1);
    double[] distances = new double[POINTS];
    for (int p = 0; p < POINTS; p++) {
      int a = random.nextInt(live.count()), b = random.nextInt(live.count());
      double u = random.nextDouble();
      distances[p] =
          live.nearestSquared(
              live.x[a] + u * (live.x[b] - live.x[a]), live.y[a] + u * (live.y[b] - live.y[a]));
    }
    Arrays.sort(distances);
    return 2 * Math.sqrt(distances[POINTS * 9 / 10]) / 0.9;
  }

  private static double width(LiveReceivers live) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < DIRECTIONS; i++) {
      double nx = Math.cos(Math.PI * i / DIRECTIONS), ny = Math.sin(Math.PI * i / DIRECTIONS);
      DoubleSummaryStatistics across =
          IntStream.range(0, live.count())
              .mapToDouble(r -> nx * live.x[r] + ny * live.y[r])
              .summaryStatistics();
      least = Math.min(least, across.getMax() - across.getMin());
    }
    return least;
  }
}
