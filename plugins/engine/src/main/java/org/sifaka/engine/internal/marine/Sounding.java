package org.sifaka.engine.internal.marine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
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
 * @param direct the share of that trace's energy that comes with the direct wave, after the mutes
 * @param hidden the share that comes later, and is muted because the model has water there
 * @param multiple the height of what comes with the floor's first multiple, over that of its
 *     primary
 * @param spacing twice the farthest that a point between two of its receivers lies from any
 * @param width in 3-D, the width of its spread across its narrowest way
 * @param covered the share of its traces whose first multiple meets the floor within the image,
 *     both times
 */
public record Sounding(
    double gap,
    double floor,
    double direct,
    double hidden,
    double multiple,
    double spacing,
    double width,
    double covered) {
  private static final int POINTS = 500, DIRECTIONS = 90;

  /** In periods after its middle: when the direct wave has passed, and when it surely has. */
  private static final double PASSED = 1, GONE = 2.5;

  /** Of a shot's geometry and the model alone. */
  public static Sounding of(Spread spread, ShotJob job, Water water, WaterLayer layer) {
    LiveReceivers all = new LiveReceivers(spread, r -> true, job.isCube(), water.wavelength() / 4);
    return of(all, job, layer.deepest(all.source), 0, 0, 1);
  }

  /** Of its traces too, or null if none is live. */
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
    Spread one = new Spread(live.source, List.of(shot.spread().receivers().get(nearest)));
    Sampling time = job.frequencies().time();
    Function<List<Mute>, Volume> after =
        mutes -> {
          Volume trace = shot.traces().copy(nearest, 1);
          mutes.forEach(mute -> mute.apply(new Shot(one, trace), time, job.isCube()));
          return trace;
        };
    List<Mute> given = job.recording().direct();
    Mute
        passed =
            new Mute(water.slowness(), water.delay() + PASSED * water.period(), time.step(), true),
        gone = new Mute(water.slowness(), water.delay() + GONE * water.period(), time.step(), true);
    Volume reflections = after.apply(job.recording().after(passed).direct());
    float[] trace = new float[time.n()];
    reflections.read(0, 0, trace, 0, trace.length);
    double path =
        (time.at(SeaFloor.pick(trace, (int) Math.ceil(water.period() / 2 / time.step())))
                - water.delay())
            / water.slowness();
    double floor = Math.sqrt(Math.max(0, path * path - live.nearestSquared(0, 0))) / 2;
    return of(
        live,
        job,
        Math.min(floor, layer.deepest(live.source)),
        lost(after.apply(given), reflections),
        lost(after.apply(List.of(gone)), after.apply(job.recording().after(gone).direct())),
        height(trace, time, Math.sqrt(16 * floor * floor + live.nearestSquared(0, 0)), water)
            / Math.max(Float.MIN_NORMAL, height(trace, time, path, water)));
  }

  /** The greatest magnitude within a period of when a wave has gone some way through the water. */
  private static double height(float[] trace, Sampling time, double path, Water water) {
    return IntStream.range(0, trace.length)
        .filter(
            i -> Math.abs(time.at(i) - water.delay() - path * water.slowness()) < water.period())
        .mapToDouble(i -> Math.abs(trace[i]))
        .max()
        .orElse(0);
  }

  private static double lost(Volume before, Volume after) {
    double all = Volumes.dot(before, before);
    return all > 0 ? 1 - Volumes.dot(after, after) / all : 0;
  }

  private static Sounding of(
      LiveReceivers live,
      ShotJob job,
      double floor,
      double direct,
      double hidden,
      double multiple) {
    long covered =
        IntStream.range(0, live.count())
            .filter(r -> isUnder(live, r, 0.25, job.grid()) && isUnder(live, r, 0.75, job.grid()))
            .count();
    return new Sounding(
        Math.sqrt(live.nearestSquared(0, 0)),
        floor,
        direct,
        hidden,
        multiple,
        spacing(live),
        job.isCube() ? width(live.x, live.y, true) : Double.POSITIVE_INFINITY,
        (double) covered / live.count());
  }

  /** Whether an image lies under the point that is some share of the way to a receiver. */
  private static boolean isUnder(LiveReceivers live, int receiver, double share, Grid image) {
    double x = live.source.x() + share * live.x[receiver],
        y = live.source.y() + share * live.y[receiver];
    return x >= image.x().min()
        && x <= image.x().max()
        && (!live.cube || (y >= image.y().min() && y <= image.y().max()));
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

  /** The width of some points along x, or in 3-D across their narrowest way. */
  public static double width(double[] x, double[] y, boolean cube) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < (cube ? DIRECTIONS : 1); i++) {
      double nx = Math.cos(Math.PI * i / DIRECTIONS), ny = Math.sin(Math.PI * i / DIRECTIONS);
      DoubleSummaryStatistics across =
          IntStream.range(0, x.length).mapToDouble(r -> nx * x[r] + ny * y[r]).summaryStatistics();
      least = Math.min(least, across.getMax() - across.getMin());
    }
    return least;
  }
}
