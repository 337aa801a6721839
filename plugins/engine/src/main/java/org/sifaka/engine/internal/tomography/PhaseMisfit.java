package org.sifaka.engine.internal.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.Taper;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.wave.Screen;

/**
 * How far one shot's prediction p is from its data d in phase. With both as analytic signals, and
 * brackets for a Gaussian mean over a period and a third of a wavelength,
 *
 * <pre>
 * misfit = sum of W (1 - c Re[d* p] / sqrt(|[d* p]|^2 + SOFT^2 [|d|^2] [|p|^2]))
 * </pre>
 *
 * with c such that it is 0 where they are the same but for their strength. The weights W come from
 * the data alone. Arrays have a row for each time.
 */
final class PhaseMisfit {
  /** The coherence below which a phase counts for little. */
  private static final float SOFT = 0.1f;

  /** The share of the prediction's mean power that is added to its own everywhere. */
  private static final float FLOOR = 1e-3f;

  /** The sum of the weights. */
  double weight;

  /** The misfit, once the residual has been asked for. */
  double misfit;

  private final BandSignals band;
  private final Matching matching;
  private final Spread spread;
  private final Matrix alongReceivers;
  private final int times, receivers;
  private final float[] live;
  private final float[][] d, p, dd, weights;

  /** What p has been multiplied by, for a mean square of 1. */
  private final float scale;

  PhaseMisfit(BandSignals band, Matching matching, Shot observed, Volume predicted) {
    this.band = band;
    this.matching = matching;
    spread = observed.spread();
    List<Position> at = spread.receivers();
    times = band.envelopeTime.n();
    receivers = at.size();
    double[] x = at.stream().mapToDouble(Position::x).toArray(),
        y = at.stream().mapToDouble(Position::y).toArray();
    double perSquare = Math.pow(3 / band.setting.wavelength(), 2);
    alongReceivers =
        Matrix.gaussian(
            receivers,
            (a, b) -> perSquare * ((x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b])));
    live = BandSignals.cover(observed);
    for (int r = 0; r < receivers; r++) {
      live[r] = Math.signum(live[r]);
    }
    d = band.analytic.times(band.spectra(observed));
    dd = mean(squares(d));
    weights = weights();
    float[][] spectra = band.analysis.times(predicted.readColumns(0, predicted.planeSize()));
    matching.apply(spectra, spread);
    p = band.analytic.times(spectra);
    multiply(p, 1);
    double power = Volumes.dot(Volume.of(p), Volume.of(p)) / ((double) times * receivers);
    scale = power > 1e-60 ? (float) (1 / Math.sqrt(power)) : 0;
    multiply(p, scale);
  }

  private void multiply(float[][] signals, float factor) {
    for (float[] row : signals) {
      for (int r = 0; r < receivers; r++) {
        row[r] *= factor * live[r];
      }
    }
  }

  private float[][] squares(float[][] signals) {
    float[][] squares = new float[times][receivers];
    for (int i = 0; i < times; i++) {
      for (int r = 0; r < receivers; r++) {
        squares[i][r] =
            signals[i][r] * signals[i][r] + signals[times + i][r] * signals[times + i][r];
      }
    }
    return squares;
  }

  private float[][] mean(float[][] rows) {
    return Matrix.turned(alongReceivers.times(Matrix.turned(band.alongTime.times(rows))));
  }

  private float[][] meanTransposed(float[][] rows) {
    return band.alongTime.transposeTimes(
        Matrix.turned(alongReceivers.transposeTimes(Matrix.turned(rows))));
  }

  private static float average(float[][] rows) {
    return (float) Arrays.stream(rows).mapToDouble(Screen::mean).average().orElse(0);
  }

  /** Reflections up to 50 degrees from within the model count, and weak ones count less. */
  private float[][] weights() {
    Setting setting = band.setting;
    float[][] found = new float[times][receivers];
    double[] sines =
        IntStream.range(0, times)
            .mapToDouble(i -> setting.sinePerOffset(band.envelopeTime.at(i)))
            .toArray();
    double sum = Double.MIN_NORMAL, power = 0;
    for (int r = 0; r < receivers; r++) {
      double offset = Setting.offset(spread, r),
          taper = live[r] * setting.taper(spread, r),
          last = Math.min(band.lastTime, setting.lastArrival(offset));
      for (int i = 0; i < times; i++) {
        double t = band.envelopeTime.at(i);
        found[i][r] =
            t > 0
                ? (float)
                    (taper
                        * setting.clearOfDirect(offset, t, 1.5)
                        * Taper.ramp((0.85 - offset * sines[i]) / 0.2)
                        * Taper.ramp(((last - t) * setting.peak() + 0.6) / 1.8))
                : 0;
        sum += found[i][r];
        power += found[i][r] * dd[i][r];
      }
    }
    for (int i = 0; i < times; i++) {
      for (int r = 0; r < receivers; r++) {
        dd[i][r] += (float) (1e-9 * power / sum) + 1e-20f;
        found[i][r] *= power > 0 ? (float) (dd[i][r] / (dd[i][r] + 0.1 * power / sum)) : 0;
        weight += found[i][r];
      }
    }
    return found;
  }

  /**
   * For {@link Matching#improved}: the weighted powers of the data (0) or of the prediction (1),
   * each with an even envelope.
   */
  float[][] powers(int which) {
    float[][] given = which == 0 ? d : p,
        level = which == 0 ? dd : mean(squares(p)),
        even = new float[2 * times][receivers];
    float floor = which == 0 ? 0 : 0.01f * average(level) + Float.MIN_NORMAL;
    for (int i = 0; i < even.length; i++) {
      for (int r = 0; r < receivers; r++) {
        even[i][r] =
            given[i][r] * (float) Math.sqrt(weights[i % times][r] / (level[i % times][r] + floor));
      }
    }
    return matching.powers(band.analytic.transposeTimes(even), spread);
  }

  /** The misfit's derivative with respect to the predicted traces. */
  Shot residual() {
    float[][] re = new float[times][receivers],
        im = new float[times][receivers],
        pp = mean(squares(p));
    for (int i = 0; i < times; i++) {
      for (int r = 0; r < receivers; r++) {
        re[i][r] = d[i][r] * p[i][r] + d[times + i][r] * p[times + i][r];
        im[i][r] = d[i][r] * p[times + i][r] - d[times + i][r] * p[i][r];
      }
    }
    re = mean(re);
    im = mean(im);
    double floor = FLOOR * average(pp) + 1e-20, unit = Math.hypot(1, SOFT);
    misfit = weight;
    for (int i = 0; i < times; i++) {
      for (int r = 0; r < receivers; r++) {
        double a = re[i][r],
            b = im[i][r],
            square = a * a + b * b + SOFT * SOFT * dd[i][r] * (pp[i][r] + floor);
        double share = unit * weights[i][r] / Math.sqrt(square), pull = share * a / square;
        misfit -= share * a;
        // Each mean gives way to the misfit's derivative with respect to it; for the power, twice
        // that.
        re[i][r] = (float) (pull * a - share);
        im[i][r] = (float) (pull * b);
        pp[i][r] = (float) (SOFT * SOFT * pull * dd[i][r]);
      }
    }
    return backward(
        meanTransposed(re), meanTransposed(im), meanTransposed(pp), FLOOR * average(pp));
  }

  private Shot backward(float[][] re, float[][] im, float[][] power, float byFloor) {
    float[][] even = new float[times][receivers], by = new float[2 * times][receivers];
    Arrays.stream(even).forEach(row -> Arrays.fill(row, byFloor));
    even = meanTransposed(even);
    for (int i = 0; i < times; i++) {
      for (int r = 0; r < receivers; r++) {
        float own = power[i][r] + even[i][r];
        by[i][r] = re[i][r] * d[i][r] - im[i][r] * d[times + i][r] + own * p[i][r];
        by[times + i][r] = re[i][r] * d[times + i][r] + im[i][r] * d[i][r] + own * p[times + i][r];
      }
    }
    multiply(by, scale);
    float[][] spectra = band.analytic.transposeTimes(by);
    matching.apply(spectra, spread);
    return new Shot(spread, Volume.ofColumns(band.analysis.transposeTimes(spectra)));
  }
}
