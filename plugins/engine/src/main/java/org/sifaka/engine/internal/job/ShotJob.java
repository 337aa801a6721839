package org.sifaka.engine.internal.job;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Aperture;
import org.sifaka.engine.internal.acquisition.Coverage;
import org.sifaka.engine.internal.acquisition.Experiment;
import org.sifaka.engine.internal.acquisition.Mute;
import org.sifaka.engine.internal.acquisition.PointSources;
import org.sifaka.engine.internal.acquisition.Points;
import org.sifaka.engine.internal.acquisition.ReceiverSlopes;
import org.sifaka.engine.internal.acquisition.Recording;
import org.sifaka.engine.internal.acquisition.Signature;
import org.sifaka.engine.internal.acquisition.Submersion;
import org.sifaka.engine.internal.imaging.ImageWindow;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.operator.BornOperator;
import org.sifaka.engine.internal.run.Plan;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.Wavelet;

/**
 * Prestack migration and modelling: a {@link BornOperator} between an image and the traces of point
 * sources. Migration is a sum over groups of shots, and modelling makes each shot by itself.
 *
 * @param scheme how waves are continued
 * @param media what they go down through, and after it what converted waves come up through
 * @param discretisation what the earth has decided; its grid may divide the image's cells and reach
 *     past them
 * @param grid the image's grid
 * @param wavelet the source's signature
 * @param aperture how far past its source and receivers a shot is imaged, at least; NaN to choose
 * @param physical whether both ways lose to transmission and Q, and receivers read the pressure
 *     itself; otherwise the adjoint is the migration that makes those losses good
 * @param recording its ghosts and its mutes
 */
public record ShotJob(
    Scheme scheme,
    List<Medium> media,
    Discretisation discretisation,
    Grid grid,
    Wavelet wavelet,
    double aperture,
    boolean physical,
    Recording recording)
    implements Serializable, AutoCloseable {
  /** The most shots that go down together. More would no longer fit the processor's cache. */
  static final int MOST_SHOTS = 6;

  /** Shots for each of a runner's slots at a time: enough to even out their times. */
  private static final int SHOTS_A_SLOT = 12;

  /** Physical modelling makes its ghosts. */
  public ShotJob {
    recording = physical ? recording.physical() : recording;
  }

  /** Sets up a job. With a second earth, that is what the waves come up through. */
  public static ShotJob of(
      Scheme scheme, List<Earth> earths, Grid grid, ShotSettings settings, Resources resources) {
    Sweeps.prepare(scheme, earths.get(0), grid.y().n() > 1, true);
    Discretisation chosen = Discretisation.ofShots(scheme, earths, grid, settings, resources);
    for (Medium medium : chosen.references()) {
      scheme.checkGain(medium, settings.band(), resources.listener());
    }
    return new ShotJob(
        scheme,
        chosen.references(),
        chosen,
        grid,
        settings.wavelet(),
        settings.aperture(),
        false,
        Recording.PLAIN);
  }

  /** The job within other limits of its band. */
  public ShotJob in(BandLimits limits) {
    Sampling time = frequencies().time();
    Frequencies frequencies =
        ShotFrequencies.of(
            time,
            ShotSettings.band(time, wavelet, limits),
            wavelet,
            Discretisation.roundTrip(discretisation.references()));
    return new ShotJob(
        scheme,
        media,
        discretisation.with(frequencies),
        grid,
        wavelet,
        aperture,
        physical,
        recording);
  }

  /** The job with physical amplitudes, or without. */
  public ShotJob with(boolean physicalAmplitudes) {
    return new ShotJob(
        scheme, media, discretisation, grid, wavelet, aperture, physicalAmplitudes, recording);
  }

  /** The job with ghosts or mutes. */
  public ShotJob with(Recording other) {
    Discretisation padded =
        discretisation.withMargin(other.margin(discretisation.margin(), down().x(), down().y()));
    return new ShotJob(scheme, media, padded, grid, wavelet, aperture, physical, other);
  }

  /** The job with another wavelet, in the band and on the grid of its own. */
  public ShotJob with(Wavelet other) {
    return new ShotJob(scheme, media, discretisation, grid, other, aperture, physical, recording);
  }

  /** The job with another depth step, which must have the same references. */
  public ShotJob with(Scheme other) {
    return new ShotJob(other, media, discretisation, grid, wavelet, aperture, physical, recording);
  }

  /**
   * The job in other earths, with its discretisation held fixed. It is to be closed before this
   * one.
   */
  public ShotJob inEarths(List<Earth> earths, Resources resources) {
    return new ShotJob(
        scheme,
        discretisation.resample(scheme, earths, resources),
        discretisation,
        grid,
        wavelet,
        aperture,
        physical,
        recording);
  }

  /** Its frequencies, with the data's time axis. */
  public Frequencies frequencies() {
    return discretisation.frequencies();
  }

  /** What the source goes down through. */
  public Medium down() {
    return media.get(0);
  }

  /** What the scattered wave comes up through. */
  public Medium up() {
    return media.get(media.size() - 1);
  }

  /**
   * The frequency whose vertical wavenumber, in the slowest rock but for a few cells, is the
   * image's Nyquist.
   */
  public double highestFrequency() {
    return 0.5
        / (grid.z().spacing()
            * (Media.prevailingSlowness(down()) + Media.prevailingSlowness(up())));
  }

  /** The window of a spread, or null if it cannot touch the image. */
  public @Nullable Window window(Spread spread) {
    return Aperture.window(spread, down().x(), down().y(), discretisation.margin(), grid, aperture);
  }

  /** A window's share of the lateral grid. */
  public double share(@Nullable Window window) {
    return window == null
        ? 0
        : (double) window.x().n() * window.y().n() / down().slowness().planeSize();
  }

  BornOperator operator(Imaging imaging) {
    List<Medium> references = discretisation.references();
    return new BornOperator(
        new Propagation(scheme, down(), references.get(0)),
        new Propagation(scheme, up(), references.get(references.size() - 1)),
        FrequencyAxis.of(frequencies()),
        imaging,
        physical);
  }

  /** A window as a part of the image. */
  public ImageWindow under(Window window) {
    return new ImageWindow(window, grid, down(), discretisation.margin(), physical);
  }

  /** The wavelet in its band. */
  public Signature signature() {
    return new Signature(wavelet, frequencies());
  }

  /**
   * One shot in a window. Physical receivers read the pressure itself: their weight undoes the dt
   * of the time transform.
   */
  Experiment experiment(
      Spread spread, Window window, Signature signature, Spectra traces, Future<?> ready) {
    List<Position> receivers = spread.receivers();
    float[] weights =
        physical ? new float[receivers.size()] : Coverage.cells(receivers, up().x(), up().y());
    if (physical) {
      Arrays.fill(weights, (float) (1 / frequencies().time().step()));
    }
    return new Experiment(
        new PointSources(
            sources(List.of(spread.source()), new float[] {1}, window, signature), signature, null),
        receivers(receivers, weights, window, signature),
        traces,
        ready);
  }

  Points sources(List<Position> places, float[] weights, Window window, Signature signature) {
    return new Points(places, weights, down(), window).under(submersion(places, signature));
  }

  Points receivers(List<Position> places, float[] weights, Window window, Signature signature) {
    return new Points(places, weights, up(), window, slopes(places))
        .under(submersion(places, signature));
  }

  /** The slopes by which receivers are weighted. Physical ones are not. */
  public float[][] slopes(List<Position> receivers) {
    return physical ? new float[0][] : ReceiverSlopes.of(receivers, up().x(), up().y());
  }

  private @Nullable Submersion submersion(List<Position> places, Signature signature) {
    return Submersion.of(recording.ghosts(), places, water(), signature.mainFrequency());
  }

  /**
   * What ghosts travel through. It is held as the references are, so only the steps have a
   * derivative.
   */
  public Medium water() {
    return discretisation.references().get(0);
  }

  /** Whether it is 3-D. */
  public boolean isCube() {
    return up().y().n() > 1;
  }

  /** Applies its mutes to a shot in place. */
  public void mute(Shot shot) {
    for (Mute mute : recording.mutes()) {
      mute.apply(shot, frequencies().time(), isCube());
    }
  }

  /** A shot's traces after its mutes. The shot is left as it is. */
  public Volume muted(Shot shot) {
    if (recording.mutes().isEmpty()) {
      return shot.traces();
    }
    Volume traces = Volumes.copy(shot.traces(), Storage.MEMORY);
    mute(new Shot(shot.spread(), traces));
    return traces;
  }

  /** The memory for each thread: its wavefields, and its share of the shots that wait for it. */
  public long threadBytes(Window window, int receivers) {
    int shots = window.y().n() > 1 ? 1 : MOST_SHOTS;
    long trace = Float.BYTES * (frequencies().time().n() + 2L * frequencies().count());
    return operator(Imaging.image(grid)).bytes(under(window).plane(), 2 * shots)
        + 2L * shots * receivers * trace;
  }

  /** Models some shots in order, and hands on the traces of a few at a time. */
  public void model(
      Imaging imaging, Volume image, List<Spread> spreads, Runner runner, Consumer<Volume> output) {
    runner.map(new ShotModelling(this, imaging, image), spreads, shotsASlot(), output);
  }

  /** How many shots each of a runner's slots models at a time. */
  public int shotsASlot() {
    return isCube() ? 1 : SHOTS_A_SLOT;
  }

  /**
   * Adds to a sum the derivative of the migration of some shots, as {@link BornOperator#derivative}
   * has it. The image must have the medium's grid.
   */
  public void differentiate(Volume image, Iterator<Shot> shots, Volume total, Resources resources) {
    BornOperator born = operator(Imaging.image(grid));
    OrderedSum sum = new OrderedSum(total);
    try (Sweeps sweeps = new Sweeps(resources)) {
      ShotGroup.of(shots, this)
          .forEachRemaining(
              piece ->
                  born.derivative(
                      image, under(piece.window()), piece.experiments(this, sweeps), sum, sweeps));
      sweeps.drain();
    }
  }

  /** Migrates a given number of shots. */
  public Volume migrate(Imaging imaging, Iterator<Shot> shots, int count, Runner runner) {
    return runner.sum(new ShotSum(this, imaging), new Plan<>(ShotGroup.of(shots, this), count));
  }

  /**
   * The job on some spreads, which may be made as they are asked for. Its data has a plane for each
   * trace, one shot after another.
   */
  public LinearOperator on(Imaging imaging, List<Spread> spreads, Runner runner) {
    return new LinearOperator() {
      @Override
      public Volume forward(Volume image) {
        return gathered(
            spreads,
            runner.resources().storage(),
            output -> model(imaging, image, spreads, runner, output));
      }

      @Override
      public Volume adjoint(Volume data) {
        return migrate(imaging, shots(spreads, data), spreads.size(), runner);
      }
    };
  }

  /** Such data, from modelling that hands on the traces of a few shots at a time. */
  public Volume gathered(
      List<Spread> spreads, Storage storage, Consumer<Consumer<Volume>> modelling) {
    Volume data =
        storage.volume(
            spreads.stream().mapToInt(spread -> spread.receivers().size()).sum(),
            frequencies().time().n());
    int[] done = {0};
    modelling.accept(
        traces -> {
          Volumes.copy(traces, 0, data, done[0], traces.planes());
          done[0] += traces.planes();
        });
    return data;
  }

  /** The shots of such data. */
  public static Iterator<Shot> shots(List<Spread> spreads, Volume data) {
    return new Iterator<>() {
      private int shot;
      private int first;

      @Override
      public boolean hasNext() {
        return shot < spreads.size();
      }

      @Override
      public Shot next() {
        Spread spread = spreads.get(shot++);
        first += spread.receivers().size();
        return new Shot(
            spread, data.copy(first - spread.receivers().size(), spread.receivers().size()));
      }
    };
  }

  @Override
  public void close() {
    media.forEach(Medium::close);
  }
}
