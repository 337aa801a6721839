package org.sifaka.programs.job;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.job.ShotGroup;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.job.ShotSum;
import org.sifaka.engine.internal.volume.SparseVolume;
import org.sifaka.engine.internal.volume.Tiling;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.programs.machine.Machine;

/** How long shots will take, from the time that this machine takes over some of them. */
public final class Forecast {
  /** The seconds for which a trial is repeated, since Java has to compile it first. */
  private static final double TRIAL = 1.5;

  /** A trial that would take longer has fewer frequencies. */
  private static final double LONGEST = 0.5;

  /** What starting Java and compiling add to any job, in seconds. */
  private static final double START = 0.8;

  private Forecast() {}

  /** The seconds from the end of a job's set-up to its result. */
  public static double seconds(ShotSetup.Loaded loaded, Machine machine) {
    ShotJob job = loaded.job;
    int count = loaded.own.size();
    List<Spread> near =
        IntStream.range(0, count)
            .mapToObj(shot -> loaded.own.get((shot + count / 2) % count))
            .filter(spread -> job.window(spread) != null)
            .limit(job.down().y().n() > 1 ? 1 : 6)
            .toList();
    if (near.isEmpty()) {
      return START;
    }
    Resources one =
        new Resources(machine.resources().kernels(), 1, machine.storage(), Listener.DEAF);
    Band band = job.frequencies().band();
    double middle = (band.start() + band.end()) / 2,
        half = 8 * job.frequencies().step() / (2 * Math.PI);
    ShotJob narrow =
        job.frequencies().count() <= 2 * MAX_LANES
            ? job
            : job.in(new BandLimits(middle - half, middle + half));
    int lanes = one.kernels().lanes();
    double share = (double) narrow.frequencies().blocks(lanes) / job.frequencies().blocks(lanes),
        seconds = time(narrow, near, one) / share;
    seconds = seconds < LONGEST ? time(job, near, one) : seconds;
    double cells =
        loaded.own.stream()
                .mapToDouble(spread -> cells(loaded, spread, loaded.encoder != null))
                .sum()
            * (loaded.encoder == null ? 1 : (double) loaded.encoder.count() / loaded.own.size());
    return START
        + seconds
            * cells
            / near.stream().mapToDouble(spread -> cells(loaded, spread, false)).sum()
            * loaded.passes()
            / Math.min(machine.threads(), Runtime.getRuntime().availableProcessors());
  }

  /** The cells of a shot's padded window. A plane wave is as wide as its line of shots. */
  private static double cells(ShotSetup.Loaded loaded, Spread spread, boolean planeWave) {
    Window window = loaded.job.window(spread);
    if (window == null) {
      return 0;
    }
    return (double)
        loaded
            .job
            .under(
                planeWave
                    ? new Window(new Window.Span(0, loaded.job.down().x().n()), window.y())
                    : window)
            .plane()
            .size();
  }

  /**
   * The least time of several migrations. The traces are not zeros, which some processors take
   * sooner.
   */
  private static double time(ShotJob job, List<Spread> spreads, Resources one) {
    Imaging imaging = Imaging.image(job.grid());
    float[] trace = new float[job.frequencies().time().n()];
    Random random = new Random(1);
    for (int i = 0; i < trace.length; i++) {
      trace[i] = random.nextFloat() - 0.5f;
    }
    List<Shot> shots =
        spreads.stream()
            .map(
                spread ->
                    new Shot(
                        spread,
                        Volume.of(
                            Collections.nCopies(spread.receivers().size(), trace)
                                .toArray(float[][]::new))))
            .toList();
    double least = Double.MAX_VALUE;
    try (Volume sum =
        new SparseVolume(
            job.grid().z().n(),
            Tiling.of(job.grid().traces(), job.grid().x().n()),
            one.storage())) {
      for (double spent = 0, runs = 0; spent < TRIAL && runs < 12; runs++) {
        long start = System.nanoTime();
        new ShotSum(job, imaging).add(ShotGroup.of(shots.iterator(), job), sum, one);
        double seconds = (System.nanoTime() - start) * 1e-9;
        least = Math.min(least, seconds);
        spent += seconds;
      }
    }
    return least;
  }
}
