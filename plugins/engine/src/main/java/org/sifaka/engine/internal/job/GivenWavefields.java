package org.sifaka.engine.internal.job;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.ExplodingImage;
import org.sifaka.engine.internal.acquisition.ImageReader;
import org.sifaka.engine.internal.acquisition.ImageSum;
import org.sifaka.engine.internal.acquisition.ImageWindow;
import org.sifaka.engine.internal.acquisition.Imaging;
import org.sifaka.engine.internal.acquisition.Scattering;
import org.sifaka.engine.internal.acquisition.SpectraBlock;
import org.sifaka.engine.internal.sweep.Coarsening;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.SweepPool;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Workspace;

/**
 * Migration and modelling of wavefields that are given on the whole of the first level, as
 * Madagascar's one-way programs take them. Sources are carried as their conjugates.
 *
 * @param down how sources travel
 * @param up how recorded waves travel
 * @param plane the lateral grid, with its padding
 * @param frequencies the frequencies
 */
public record GivenWavefields(
    Propagation down, Propagation up, Plane plane, FrequencyAxis frequencies) {
  private SweepPool pool(int fields, Resources resources) {
    return new SweepPool(
        resources,
        false,
        Propagation.bytes(plane, up.physics(), fields, resources.kernels().lanes())
            + OrderedSum.bytes(plane.size()));
  }

  /** Adds the image of zero-offset data to a volume with a plane for each level. */
  public void migrate(Spectra data, Volume image, Resources resources) {
    int blocks = frequencies.blocks(resources.kernels().lanes());
    OrderedSum sum = new OrderedSum(image);
    try (SweepPool pool = pool(1, resources)) {
      for (int b = 0; b < blocks; b++) {
        int block = b;
        OrderedSum.Share share = sum.next(image.planeSize(), new int[] {0, 0, image.planeSize()});
        pool.submit(
            plane,
            sweep -> {
              sweep.start(frequencies, block, 0, 0, Coarsening.NONE);
              Wave wave =
                  sweep.wave(up, Passage.RETRACED, new SpectraBlock(data, block, sweep.space()));
              new ExplodingImage(up.levels(), null, null).migrate(sweep, wave, share, () -> {});
              resources.listener().advance(1.0 / blocks);
            });
      }
      pool.drain();
    }
  }

  /** Adds to a sum what imaging conditions make of some shots, which go down together. */
  public void migrate(
      List<Spectra> sources,
      List<Spectra> records,
      Imaging imaging,
      Volume total,
      Resources resources) {
    int blocks = frequencies.blocks(resources.kernels().lanes());
    ImageWindow window = new ImageWindow(plane, up.medium());
    ImageSum sum = new ImageSum(imaging, total);
    try (SweepPool pool = pool(2 * sources.size() + 2, resources)) {
      for (int b = 0; b < blocks; b++) {
        int block = b;
        ImageSum.Part part = sum.next(window, false);
        pool.submit(
            plane,
            sweep -> {
              window.start(sweep, frequencies, block, Coarsening.NONE);
              Wave[][] shots = new Wave[sources.size()][];
              Arrays.setAll(
                  shots,
                  s ->
                      new Wave[] {
                        sweep.wave(
                            down,
                            Passage.SOURCE,
                            new SpectraBlock(sources.get(s), block, sweep.space())),
                        sweep.wave(
                            up,
                            Passage.RETRACED,
                            new SpectraBlock(records.get(s), block, sweep.space()))
                      });
              part.sweep(sweep, up.levels(), shots);
              resources.listener().advance((double) shots.length / blocks);
            });
      }
      pool.drain();
    }
  }

  /**
   * Fills in the conjugate of the record of one source, scattered once by a plane of reflectivity
   * for each level.
   */
  public void model(Spectra source, Volume reflectivity, Spectra record, Resources resources) {
    int lanes = resources.kernels().lanes(), blocks = frequencies.blocks(lanes);
    ImageWindow window = new ImageWindow(plane, up.medium());
    Map<Thread, Volume> kept = new ConcurrentHashMap<>();
    try (SweepPool pool = pool(2, resources)) {
      for (int b = 0; b < blocks; b++) {
        int block = b;
        pool.submit(
            plane,
            sweep -> {
              Workspace space = sweep.space();
              Scattering scattered =
                  new Scattering(
                      kept.computeIfAbsent(
                          Thread.currentThread(),
                          unused ->
                              resources
                                  .storage()
                                  .volume(
                                      reflectivity.planes(), Scattering.planeSize(plane, lanes))),
                      up.levels(),
                      space.kernels.allocate(2L * space.px));
              ImageReader rows = window.reader(reflectivity, up.levels(), space);
              window.start(sweep, frequencies, block, Coarsening.NONE);
              sweep.down(
                  (level, shot, waves) -> {
                    if (scattered.emitsOn(level)) {
                      scattered.keep(level, waves[0], rows.on(level, space));
                    }
                  },
                  new Wave[] {
                    sweep.wave(down, Passage.ALONG, new SpectraBlock(source, block, space))
                  });
              sweep.up(
                  new SpectraBlock(record, block, space),
                  new Wave[] {sweep.wave(up, Passage.AGAINST, scattered)});
              resources.listener().advance(1.0 / blocks);
            });
      }
      pool.drain();
    } finally {
      kept.values().forEach(Volume::close);
    }
  }
}
