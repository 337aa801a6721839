package org.sifaka.engine.internal.tomography;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Coverage;
import org.sifaka.engine.internal.acquisition.Signature;
import org.sifaka.engine.internal.acquisition.Taper;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.job.ShotSettings;
import org.sifaka.engine.internal.run.Plan;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.kernel.Fft;
import org.sifaka.engine.kernel.internal.Precompiler;
import org.sifaka.engine.pade.Complex;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;

/**
 * The shots as tomography uses them: muted at wide angles, multiplied by time, freed of the
 * wavelet's phase, of equal strength, and kept as their low frequencies alone. A trace is the real
 * parts, then the imaginary parts, then the length or area that its receiver stands for.
 */
final class Observations implements AutoCloseable {
  /** Signal under this share of the strongest is taken for none. */
  private static final double WEAK = 0.03;

  /** So is a frequency that is this much less alike from trace to trace than the best. */
  private static final double INCOHERENT = 0.3;

  private static final int MOST_PAIRS = 64;

  /** The frequencies, and the times of the record once the wavelet's delay is gone. */
  final Sampling frequencies, time;

  final List<Spread> spreads;

  /** The amplitude of each frequency, smoothed. */
  final float[] amplitudes;

  private final Setting setting;
  private final Volume kept;
  private final Frequencies transform;

  /** Sums of |d|^2, and for neighbouring traces of their mean |d|^2 and of Re(a b*). */
  private final float[][] powers;

  /** Reads the shots, and keeps them up to some frequency. */
  Observations(
      Iterator<Shot> shots,
      UsedSpreads spreads,
      ShotSettings given,
      Setting setting,
      double highest,
      Storage storage,
      Resources resources) {
    this.spreads = spreads;
    this.setting = setting;
    Sampling recorded = given.time();
    time =
        new Sampling(
            recorded.n(), recorded.first() - Signature.centre(given.wavelet()), recorded.step());
    int period =
        Fft.shortest(
            recorded.n()
                + (int)
                    Math.min(
                        4.0 * recorded.n(),
                        (Math.max(0, time.first()) + 1 / setting.peak()) / recorded.step()));
    transform = new Frequencies(recorded, period, new Band(0, 0, highest, 1.001 * highest), 0);
    frequencies = new Sampling(transform.count(), 0, transform.step() / (2 * Math.PI));
    kept =
        storage.volume(
            spreads.stream().mapToInt(spread -> spread.receivers().size()).sum(),
            2 * frequencies.n() + 1);
    powers = new float[frequencies.n()][3];
    Complex[] turns =
        IntStream.range(0, frequencies.n())
            .mapToObj(j -> given.wavelet().conjugateSpectrum(j * transform.step(), 0))
            .toArray(Complex[]::new);
    Precompiler.await();
    TimeTransform analysis = new TimeTransform(resources.kernels(), transform);
    int[] first = {0};
    spreads.forEachOf(
        shots,
        shot -> {
          Spectra spectra = Spectra.zeros(transform, shot.traces().planes(), Storage.MEMORY);
          analysis.forward(gained(shot), spectra, 0);
          float[][] rows = rows(spectra, turns, shot.spread());
          note(rows, shot.spread());
          Volumes.copy(Volume.of(rows), 0, kept, first[0], rows.length);
          first[0] += rows.length;
        });
    float[][] roots = new float[frequencies.n()][];
    Arrays.setAll(roots, j -> new float[] {(float) Math.sqrt(powers[j][0])});
    amplitudes =
        Matrix.turned(
            Matrix.gaussian(roots.length, setting.peak() / 8 / frequencies.step()).times(roots))[0];
  }

  /** The mute falls from 40 to 70 degrees, and takes out the direct wave. */
  private Volume gained(Shot shot) {
    double[] sines = new double[time.n()], gains = sines.clone();
    double strongest = Float.MIN_NORMAL;
    for (int i = 0; i < time.n(); i++) {
      sines[i] = setting.sinePerOffset(time.at(i));
      gains[i] =
          Math.max(0, time.at(i) / time.max())
              * Taper.ramp((time.max() - time.at(i)) * setting.peak() / 1.2);
    }
    float[][] traces = new float[shot.traces().planes()][time.n()];
    for (int r = 0; r < traces.length; r++) {
      shot.traces().read(r, 0, traces[r], 0, time.n());
      double offset = Setting.offset(shot.spread(), r);
      for (int i = 0; i < time.n(); i++) {
        traces[r][i] *=
            (float)
                (gains[i]
                    * Taper.ramp((0.95 - offset * sines[i]) / 0.3)
                    * setting.clearOfDirect(offset, time.at(i), 1));
        strongest = Math.max(strongest, Math.abs(traces[r][i]));
      }
    }
    Volume muted = Volume.of(traces);
    Volumes.combine(muted, 1 / strongest, muted, 0);
    return muted;
  }

  private float[][] rows(Spectra spectra, Complex[] turns, Spread spread) {
    int n = frequencies.n();
    float[][] rows = new float[spread.receivers().size()][2 * n + 1],
        chunks = new float[spectra.chunks().planes()][spectra.chunks().planeSize()];
    for (int c = 0; c < chunks.length; c++) {
      spectra.chunks().read(c, 0, chunks[c], 0, chunks[c].length);
    }
    double energy = Double.MIN_NORMAL, live = 0;
    for (int r = 0; r < rows.length; r++) {
      double before = energy;
      for (int j = 1; j < n; j++) {
        int at = 2 * MAX_LANES * r + j % MAX_LANES;
        double re = chunks[j / MAX_LANES][at],
            im = chunks[j / MAX_LANES][at + MAX_LANES],
            size = Math.hypot(turns[j].re(), turns[j].im()) + Double.MIN_NORMAL;
        rows[r][j] = (float) ((re * turns[j].re() - im * turns[j].im()) / size);
        rows[r][n + j] = (float) ((re * turns[j].im() + im * turns[j].re()) / size);
        energy += re * re + im * im;
      }
      rows[r][2 * n] = energy > before ? 1 : 0;
      live += rows[r][2 * n];
    }
    Sampling cell = new Sampling(2, 0, setting.wavelength() / 8);
    float[] cells =
        Coverage.cells(spread.receivers(), cell, setting.isCube() ? cell : Sampling.POINT);
    for (int r = 0; r < rows.length; r++) {
      for (int j = 0; j < 2 * n; j++) {
        rows[r][j] *= (float) Math.sqrt(live / energy);
      }
      rows[r][2 * n] *= cells[r];
    }
    return rows;
  }

  private void note(float[][] rows, Spread spread) {
    int n = frequencies.n();
    for (int r = 0; r < rows.length; r++) {
      int near =
          rows[r][2 * n] > 0 && r % (rows.length / MOST_PAIRS + 1) == 0
              ? neighbour(r, rows, spread.receivers())
              : -1;
      for (int j = 0; j < n; j++) {
        float re = rows[r][j], im = rows[r][n + j];
        powers[j][0] += re * re + im * im;
        if (near >= 0) {
          powers[j][1] +=
              (re * re
                      + im * im
                      + rows[near][j] * rows[near][j]
                      + rows[near][n + j] * rows[near][n + j])
                  / 2;
          powers[j][2] += re * rows[near][j] + im * rows[near][n + j];
        }
      }
    }
  }

  /** The nearest other live receiver within half a wavelength, or -1. */
  private int neighbour(int r, float[][] rows, List<Position> receivers) {
    int best = -1;
    double least = Math.pow(setting.wavelength() / 2, 2);
    for (int other = 0; other < rows.length; other++) {
      double x = receivers.get(other).x() - receivers.get(r).x(),
          y = receivers.get(other).y() - receivers.get(r).y();
      if (other != r && rows[other][2 * frequencies.n()] > 0 && x * x + y * y < least) {
        least = x * x + y * y;
        best = other;
      }
    }
    return best;
  }

  /**
   * The frequencies between which there is signal, or null if there is none. Noise differs from
   * trace to trace, so it does not widen the low end.
   */
  @Nullable Range signal() {
    float[][] smooth = Matrix.gaussian(powers.length, 0.7).times(powers);
    double strongest = 0, best = 0;
    for (float[] power : smooth) {
      strongest = Math.max(strongest, power[0]);
      best = Math.max(best, power[1] > 0 ? power[2] / power[1] : 0);
    }
    Range found = null;
    for (int j = 1; j < smooth.length; j++) {
      boolean coherent =
          found != null || best < INCOHERENT || smooth[j][2] > INCOHERENT * best * smooth[j][1];
      if (smooth[j][0] > WEAK * WEAK * strongest && coherent) {
        found =
            Range.at(frequencies.at(j)).with(found == null ? Range.at(frequencies.at(j)) : found);
      }
    }
    return found;
  }

  /** Its shots, with such rows for their traces. */
  Plan<Shot> plan() {
    return new Plan<>(ShotJob.shots(spreads, kept), spreads.size());
  }

  @Override
  public void close() {
    kept.close();
  }
}
