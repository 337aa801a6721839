package org.sifaka.engine.internal.job;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.internal.acquisition.Coverage;
import org.sifaka.engine.internal.acquisition.ImageWindow;
import org.sifaka.engine.internal.acquisition.Points;
import org.sifaka.engine.internal.sweep.Coarsening;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.internal.sweep.SweepPool;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.kernel.internal.Rehearsal;
import org.sifaka.engine.pade.Complex;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Survey;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Wavelet;

/**
 * The operator between an image and shots: a source goes down, is scattered once by the image, and
 * comes up to the receivers. {@link ShotModelling} applies it and {@link ShotMigration} its
 * transpose.
 *
 * @param survey what the shots share, with the medium of the way down
 * @param upgoing the medium of the way up: the same one, or that of converted waves
 * @param physical whether both ways lose to transmission and Q, and receivers read the pressure
 *     itself; otherwise the transpose is the migration that makes those losses good
 */
public record BornScattering(Survey survey, Medium upgoing, boolean physical)
    implements Serializable, AutoCloseable {
  /** The share of the wavelet's energy that an automatic band leaves to its taper. */
  private static final double TAIL = 1e-3;

  /** Over a wavelet's root-mean-square frequency, that below which most of its energy is. */
  private static final double MAIN_BAND = 1.2;

  /** The band of a job. It never depends on the data, so images add over any split of the shots. */
  public static Band band(Survey.Settings settings) {
    double dt = settings.time().step();
    return settings.limits().within(settings.wavelet().band(TAIL, 0.5 / dt), dt);
  }

  /**
   * The grid on which the wavefields of an image are continued. Its depths are those of the levels.
   */
  public static Grid wavefieldGrid(List<Earth> earths, Grid grid, Survey.Settings settings) {
    Sampling z = grid.z();
    if (z.step() < 0 || settings.time().step() < 0 || grid.x().n() < 2) {
      throw new IllegalArgumentException(
          "shots need ascending depth and time, and a grid with a lateral axis");
    }
    List<Model> velocities = new ArrayList<>();
    double finest = Double.MAX_VALUE;
    for (Earth earth : earths) {
      velocities.add(earth.velocity());
      finest = Math.min(finest, earth.velocity().finestStep());
    }
    WavefieldGrid needed = new WavefieldGrid(velocities, z, settings.wavelet(), band(settings));
    // Every row of the model is stepped through, unless it is far finer than the waves can tell.
    double longest = Math.min(needed.step(z), Math.max(finest, needed.finest()));
    double step = z.step() / Math.max(1, Math.ceil(z.step() / longest - 0.01));
    double above = -Math.min(0, Math.floor(new Sampling(1, z.first(), step).index(settings.top())));
    int count =
        (int) Math.min(Integer.MAX_VALUE, above + Math.rint((z.max() - z.first()) / step) + 1);
    return new Grid(
        new Sampling(count, z.first() - above * step, step),
        needed.refine(grid.x()),
        needed.refine(grid.y()));
  }

  /** Sets up a job. With a second earth, that is what the waves come up through. */
  public static BornScattering of(
      Physics physics,
      List<Earth> earths,
      Grid grid,
      Survey.Settings settings,
      Resources resources) {
    Rehearsal.expect(Rehearsal.Need.SHOTS);
    Grid fine = wavefieldGrid(earths, grid, settings);
    Levels levels = Levels.through(fine.z().first(), grid.z(), fine.z().step());
    Medium down = physics.medium(earths.get(0), levels, fine.x(), fine.y(), resources);
    Medium up =
        earths.size() == 1
            ? down
            : physics.medium(earths.get(1), levels, fine.x(), fine.y(), resources);
    Band band = band(settings);
    physics.checkGain(down, band, resources.listener());
    Frequencies frequencies =
        ShotFrequencies.of(
            settings.time(), band, settings.wavelet(), down.verticalTime() + up.verticalTime());
    return new BornScattering(
        new Survey(physics, down, grid, frequencies, settings.wavelet(), settings.aperture()),
        up,
        false);
  }

  /** The same with physical amplitudes, or without. */
  public BornScattering with(boolean physicalAmplitudes) {
    return new BornScattering(survey, upgoing, physicalAmplitudes);
  }

  /** The same in the band of other settings. */
  public BornScattering in(Survey.Settings settings) {
    Frequencies frequencies =
        ShotFrequencies.of(
            settings.time(),
            band(settings),
            settings.wavelet(),
            survey.medium().verticalTime() + upgoing.verticalTime());
    return new BornScattering(
        new Survey(
            survey.physics(),
            survey.medium(),
            survey.grid(),
            frequencies,
            survey.wavelet(),
            survey.aperture()),
        upgoing,
        physical);
  }

  ImageWindow under(Window window) {
    return new ImageWindow(window, survey.grid(), survey.medium(), physical);
  }

  Coarsening coarsening(ImageWindow window) {
    Propagation down = new Propagation(survey.physics(), survey.medium());
    double main = MAIN_BAND * rmsFrequency(survey.wavelet());
    return upgoing.equals(survey.medium())
        ? window.coarsening(main, down)
        : window.coarsening(main, down, new Propagation(survey.physics(), upgoing));
  }

  /** In radians, from the energy of the wavelet's derivative. */
  private static double rmsFrequency(Wavelet wavelet) {
    double energy = Double.MIN_NORMAL, slopes = 0, before = 0;
    for (float sample : wavelet.samples()) {
      energy += (double) sample * sample;
      slopes += (sample - before) * (sample - before);
      before = sample;
    }
    double sine = Math.sqrt((slopes + before * before) / energy) / 2;
    return 2 * Math.asin(Math.min(1, sine)) / wavelet.time().step();
  }

  SweepPool pool(Resources resources, long bytesEach) {
    return new SweepPool(
        resources, new Propagation(survey.physics(), survey.medium()).isTilted(), bytesEach);
  }

  Points source(Spread spread, Window window) {
    return new Points(List.of(spread.source()), new float[] {1}, survey.medium(), window);
  }

  /**
   * Physical receivers read the pressure itself: their weight undoes the dt of the time transform.
   */
  Points receivers(Spread spread, Window window) {
    float[] weights =
        physical
            ? new float[spread.receivers().size()]
            : Coverage.cells(spread.receivers(), upgoing.x(), upgoing.y());
    if (physical) {
      Arrays.fill(weights, (float) (1 / survey.frequencies().time().step()));
    }
    return new Points(spread.receivers(), weights, upgoing, window);
  }

  Wave downgoing(Sweep sweep, SourceTerm source, boolean illumination) {
    return sweep.wave(
        new Propagation(survey.physics(), survey.medium()),
        physical ? Passage.ALONG : illumination ? Passage.ILLUMINATION : Passage.SOURCE,
        source);
  }

  Wave upgoing(Sweep sweep, SourceTerm source) {
    return sweep.wave(
        new Propagation(survey.physics(), upgoing),
        physical ? Passage.AGAINST : Passage.RETRACED,
        source);
  }

  /**
   * The conjugate wavelet as one complex row. For illumination it is at real frequencies, and has
   * the root of the weights that the data otherwise brings.
   */
  float[] signature(Kernels kernels, int block, boolean illumination) {
    Frequencies frequencies = survey.frequencies();
    float[] row = kernels.allocate(2);
    for (int l = 0; l < kernels.lanes(); l++) {
      int j = block * kernels.lanes() + l;
      Complex value =
          survey
              .wavelet()
              .conjugateSpectrum(
                  (frequencies.first() + j) * frequencies.step(),
                  illumination ? 0 : frequencies.damping());
      double weight =
          illumination ? Math.sqrt(frequencies.weight(j) / frequencies.time().step()) : 1;
      row[ORIGIN + l] = (float) (weight * value.re());
      row[ORIGIN + kernels.lanes() + l] = (float) (weight * value.im());
    }
    return row;
  }

  @Override
  public void close() {
    survey.close();
    upgoing.close();
  }
}
