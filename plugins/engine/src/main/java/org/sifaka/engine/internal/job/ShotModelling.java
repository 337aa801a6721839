package org.sifaka.engine.internal.job;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.VolumeWindow;
import org.sifaka.engine.internal.acquisition.ImageReader;
import org.sifaka.engine.internal.acquisition.ImageWindow;
import org.sifaka.engine.internal.acquisition.Monopole;
import org.sifaka.engine.internal.acquisition.Points;
import org.sifaka.engine.internal.acquisition.Scattering;
import org.sifaka.engine.internal.sweep.Coarsening;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.internal.sweep.SweepPool;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Workspace;

/**
 * Born modelling of shots from an image. A piece is a shot's geometry, and makes a plane for each
 * of its receivers. Shots with one window go down and up together, so they share each level's
 * operators.
 *
 * @param born the operator
 * @param image a plane for each depth of the survey's grid
 */
public record ShotModelling(BornScattering born, Volume image) implements Mapping<Spread> {
  /** The memory that one thread may spend on the scattered wavefields of several shots. */
  private static final long KEPT_BYTES = 80 << 20;

  /** Checks the image. */
  public ShotModelling {
    if (image.planes() != born.survey().grid().z().n()
        || image.planeSize() != born.survey().grid().traces()) {
      throw new IllegalArgumentException("the image does not match its grid");
    }
  }

  private record Experiment(Points source, Points receivers, int firstTrace) {}

  @Override
  public int planes(Spread spread) {
    return spread.receivers().size();
  }

  @Override
  public int planeSize() {
    return born.survey().frequencies().time().n();
  }

  @Override
  public Volume apply(List<Spread> spreads, Resources resources) {
    Frequencies frequencies = born.survey().frequencies();
    List<@Nullable Window> windows = new ArrayList<>();
    int total = 0;
    long bytesEach = 1;
    for (Spread spread : spreads) {
      Window window = born.survey().window(spread);
      windows.add(window);
      total += spread.receivers().size();
      bytesEach =
          window == null
              ? bytesEach
              : Math.max(
                  bytesEach,
                  Propagation.bytes(
                      born.under(window).plane(),
                      born.survey().physics(),
                      window.y().n() > 1 ? 3 : 2 + ShotMigration.MOST_SHOTS,
                      resources.kernels().lanes()));
    }
    Map<Thread, List<Volume>> kept = new ConcurrentHashMap<>();
    try (Spectra spectra = Spectra.zeros(frequencies, total, resources.storage());
        SweepPool pool = born.pool(resources, bytesEach)) {
      List<Experiment> together = new ArrayList<>();
      for (int s = 0, first = 0; s < spreads.size(); first += spreads.get(s++).receivers().size()) {
        Window window = windows.get(s), next = s + 1 < spreads.size() ? windows.get(s + 1) : null;
        if (window != null) {
          together.add(
              new Experiment(
                  born.source(spreads.get(s), window),
                  born.receivers(spreads.get(s), window),
                  first));
          if (!window.equals(next)
              || together.size() >= most(born.under(window).plane(), resources)) {
            ImageWindow under = born.under(window);
            born.coarsening(under)
                .eachGroup(
                    together,
                    one -> Math.max(one.source.lastLevel(), one.receivers.lastLevel()),
                    (group, coarsening) ->
                        submit(group, under, coarsening, spectra, kept, pool, resources));
            together = new ArrayList<>();
          }
        }
      }
      pool.drain();
      Volume traces = resources.storage().volume(total, frequencies.time().n());
      TimeTransform transform = new TimeTransform(resources.kernels(), frequencies);
      // Traces share their rounding with others of their batch, so each shot has batches of its
      // own.
      for (int s = 0, first = 0; s < spreads.size(); first += planes(spreads.get(s++))) {
        int count = planes(spreads.get(s));
        transform.transpose(
            SectionTransform.part(spectra, first, count), new VolumeWindow(traces, first, count));
      }
      return traces;
    } finally {
      kept.values().forEach(volumes -> volumes.forEach(Volume::close));
    }
  }

  private int most(Plane plane, Resources resources) {
    long each =
        (long) Float.BYTES
            * image.planes()
            * Scattering.planeSize(plane, resources.kernels().lanes());
    long room =
        resources.storage() instanceof MemoryLimit limit
            ? limit.free() / (2L * resources.threads())
            : KEPT_BYTES;
    return plane.ny() > 1
        ? 1
        : (int) Math.min(ShotMigration.MOST_SHOTS, Math.min(room, KEPT_BYTES) / each);
  }

  private void submit(
      List<Experiment> shots,
      ImageWindow window,
      Coarsening coarsening,
      Spectra spectra,
      Map<Thread, List<Volume>> kept,
      SweepPool pool,
      Resources resources) {
    int lanes = resources.kernels().lanes(),
        blocks = born.survey().frequencies().blocks(lanes),
        size = Scattering.planeSize(window.plane(), lanes);
    double main = born.mainFrequency();
    boolean sloping = false;
    for (Experiment shot : shots) {
      sloping |= shot.receivers.areSloping();
    }
    for (int b = 0; b < blocks; b++) {
      int block = b;
      pool.submit(
          window.plane(),
          sloping,
          sweep -> {
            List<Volume> mine =
                kept.computeIfAbsent(Thread.currentThread(), unused -> new ArrayList<>());
            if (!mine.isEmpty() && mine.get(0).planeSize() < size) {
              mine.forEach(Volume::close);
              mine.clear();
            }
            while (mine.size() < shots.size()) {
              mine.add(
                  resources
                      .storage()
                      .volume(image.planes(), mine.isEmpty() ? size : mine.get(0).planeSize()));
            }
            window.start(sweep, FrequencyAxis.of(born.survey().frequencies()), block, coarsening);
            Monopole monopole = Monopole.of(sweep.space(), main);
            ascend(
                sweep, shots, scatter(sweep, shots, monopole, window, block, mine), block, spectra);
            resources.listener().advance((double) shots.size() / blocks);
          });
    }
  }

  private Scattering[] scatter(
      Sweep sweep,
      List<Experiment> shots,
      Monopole monopole,
      ImageWindow window,
      int block,
      List<Volume> kept) {
    Workspace space = sweep.space();
    Levels levels = born.upgoing().levels();

    float[] signature = born.signature(space.kernels, block, false),
        line = space.kernels.allocate(2L * space.px);
    ImageReader reflectivity = window.reader(image, levels, space);
    Scattering[] scattered = new Scattering[shots.size()];
    Wave[][] sources = new Wave[shots.size()][1];
    for (int s = 0; s < sources.length; s++) {
      scattered[s] = new Scattering(kept.get(s), levels, line);
      sources[s][0] =
          born.downgoing(sweep, shots.get(s).source.emitting(signature, monopole), false);
    }
    sweep.down(
        (level, shot, waves) -> {
          if (levels.rows()[level] >= 0) {
            scattered[shot].keep(
                level, waves[0], reflectivity.on(level, waves[0].operators().space()));
          }
        },
        sources);
    return scattered;
  }

  private void ascend(
      Sweep sweep, List<Experiment> shots, Scattering[] scattered, int block, Spectra spectra) {
    Kernels kernels = sweep.space().kernels;
    Wave[][] reflections = new Wave[shots.size()][1];
    float[][] rows = new float[shots.size()][];
    for (int s = 0; s < rows.length; s++) {
      reflections[s][0] = born.upgoing(sweep, scattered[s]);
      rows[s] = kernels.allocate(2L * shots.get(s).receivers.count());
    }
    sweep.up(
        (level, shot, waves) -> shots.get(shot).receivers.record(level, waves[0], rows[shot]),
        reflections);
    for (int s = 0; s < rows.length; s++) {
      spectra.write(
          block,
          kernels.lanes(),
          shots.get(s).firstTrace,
          rows[s],
          ORIGIN,
          Spectra.buffer(shots.get(s).receivers.count()));
    }
  }
}
