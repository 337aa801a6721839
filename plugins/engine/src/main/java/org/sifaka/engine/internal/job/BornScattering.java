package org.sifaka.engine.internal.job;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.internal.Media;
import org.sifaka.engine.grid.internal.Samplings;
import org.sifaka.engine.grid.internal.Volumes;
import org.sifaka.engine.internal.acquisition.Coverage;
import org.sifaka.engine.internal.acquisition.ImageWindow;
import org.sifaka.engine.internal.acquisition.Points;
import org.sifaka.engine.internal.acquisition.ReceiverSlopes;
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
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Survey;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.Frequencies;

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

  /** The frequencies at which the wavelet's spectrum is summed. */
  private static final int SAMPLES = 32;

  /** Up to this share of its limit, Q's gain is within 0.2% of the unlimited one. */
  private static final double FREE_GAIN = 0.6;

  /** A gain that is not worth saving, in nepers at the top of the band. */
  private static final double SLIGHT_GAIN = 0.02;

  /** The band of a job. It never depends on the data, so images add over any split of the shots. */
  public static Band band(Survey.Settings settings) {
    double dt = settings.time().step();
    return settings.limits().within(settings.wavelet().band(TAIL, 0.5 / dt), dt);
  }

  /**
   * The grid on which the wavefields of an image are continued. Its depths are those of the levels.
   */
  private static Grid wavefieldGrid(
      List<Earth> earths, Grid grid, Survey.Settings settings, @Nullable Extent shots) {
    Sampling z = grid.z();
    if (z.step() < 0 || settings.time().step() < 0 || grid.x().n() < 2) {
      throw new IllegalArgumentException(
          "shots need ascending depth and time, and a grid with a lateral axis");
    }
    List<Model> velocities = new ArrayList<>();
    List<Sampling> alongX = new ArrayList<>(), alongY = new ArrayList<>();
    double finest = Double.MAX_VALUE;
    for (Earth earth : earths) {
      velocities.add(earth.velocity());
      for (Model model : Samplings.models(earth)) {
        alongX.add(model.grid().x());
        alongY.add(model.grid().y());
      }
      finest = Math.min(finest, Samplings.finestStep(earth));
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
        needed.refine(
            WavefieldGrid.overRock(
                grid.x(), alongX, reach(shots == null ? null : shots.x(), z, settings))),
        needed.refine(
            WavefieldGrid.overRock(
                grid.y(), alongY, reach(shots == null ? null : shots.y(), z, settings))));
  }

  /** A bound on the windows of shots that lie in some range, or anywhere. */
  private static Range reach(@Nullable Range shots, Sampling z, Survey.Settings settings) {
    if (shots == null) {
      return new Range(-Float.MAX_VALUE, Float.MAX_VALUE);
    }
    double aperture =
        Double.isNaN(settings.aperture())
            ? z.max() - Math.min(z.min(), settings.top())
            : settings.aperture();
    double more = 1.5 * aperture + shots.length() / 4;
    return new Range(shots.min() - more, shots.max() + more);
  }

  /**
   * Sets up a job. With a second earth, that is what the waves come up through.
   *
   * @param shots the box of the sources and receivers, if it is known, which spares distant rock
   */
  public static BornScattering of(
      Physics physics,
      List<Earth> earths,
      Grid grid,
      Survey.Settings settings,
      @Nullable Extent shots,
      Resources resources) {
    Rehearsal.expect(Rehearsal.Need.SHOTS);
    Grid fine = wavefieldGrid(earths, grid, settings, shots);
    Levels levels = Levels.through(fine.z().first(), grid.z(), fine.z().step());
    Medium down = physics.medium(earths.get(0), levels, fine.x(), fine.y(), resources);
    Medium up =
        earths.size() == 1
            ? down
            : physics.medium(earths.get(1), levels, fine.x(), fine.y(), resources);
    Band band = band(settings);
    physics.checkGain(down, band, resources.listener());
    if (earths.size() > 1) {
      physics.checkGain(up, band, resources.listener());
    }
    Frequencies frequencies =
        ShotFrequencies.of(
            settings.time(), band, settings.wavelet(), down.verticalTime() + up.verticalTime());
    return new BornScattering(
        new Survey(physics, down, grid, frequencies, settings.wavelet(), settings.aperture()),
        up,
        false);
  }

  /**
   * Counts attenuation from the ground, where the gain that the air above it would spend is missed
   * further down.
   *
   * @param ground gives a depth for each lateral position of the medium
   */
  public void startLossAt(Supplier<float[]> ground) {
    Medium.Loss loss = upgoing.loss();
    double perTime = Math.PI * survey.frequencies().band().high();
    if (loss == null || perTime * Volumes.greatest(loss.tStar()) < FREE_GAIN * loss.limit()) {
      return;
    }
    float[] depths = ground.get();
    if (perTime * Media.lossInAir(upgoing, depths) > SLIGHT_GAIN) {
      Media.startLossAtGround(upgoing, depths);
      if (!upgoing.equals(survey.medium())) {
        Media.startLossAtGround(survey.medium(), depths);
      }
    }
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

    return upgoing.equals(survey.medium())
        ? window.coarsening(down)
        : window.coarsening(down, new Propagation(survey.physics(), upgoing));
  }

  /** The wavelet's root-mean-square angular frequency within the band. */
  public double mainFrequency() {
    Band band = survey.frequencies().band();
    double energy = Double.MIN_NORMAL, moment = 0;
    for (double share = 0.5 / SAMPLES; share < 1; share += 1.0 / SAMPLES) {
      double f = band.start() + share * (band.end() - band.start()), w = 2 * Math.PI * f;
      Complex value = survey.wavelet().conjugateSpectrum(w, 0);
      double power = band.weight(f) * (value.re() * value.re() + value.im() * value.im());
      energy += power;
      moment += power * w * w;
    }
    return Math.sqrt(moment / energy);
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
    return new Points(spread.receivers(), weights, upgoing, window, slopes(spread.receivers()));
  }

  /** The slopes by which receivers are weighted. Physical ones are not. */
  public float[][] slopes(List<Position> receivers) {
    return physical ? new float[0][] : ReceiverSlopes.of(receivers, upgoing.x(), upgoing.y());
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
