package org.sifaka.engine.internal.marine;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.Firing;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Windowed;
import org.sifaka.engine.internal.volume.Total;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;

/**
 * The sums over shots from which a {@link WaveletFit} is made. An image of the sea floor gives its
 * primary a = L[S] m, and the multiples that end on it, b = L[-U] m. With the data d, the products
 * of each pair are summed at each frequency, as {@link Total}s.
 *
 * @param fit the job, whose wavelet is a guess
 * @param water its scales
 * @param image the sea floor
 */
public record WaveletSum(ShotFit fit, Water water, Volume image)
    implements Summation<Piece>, Windowed {
  /** The products a* a, a* b, b* b, a* d and b* d, by the places of a, b and d. */
  static final List<List<Integer>> PAIRS =
      List.of(List.of(0, 0), List.of(0, 1), List.of(1, 1), List.of(0, 2), List.of(1, 2));

  /** The job's frequencies, all but real. */
  Frequencies frequencies() {
    return fit.job().frequencies().undamped();
  }

  /** Where the real part of a pair's product at a frequency is kept. Its imaginary part follows. */
  static int place(int frequency, int pair) {
    return 2 * (frequency * PAIRS.size() + pair);
  }

  @Override
  public Volume blank(Storage storage) {
    return storage.volume(Total.PLANES, place(frequencies().count(), 0));
  }

  @Override
  public void add(Iterator<Piece> pieces, Volume sum, Resources resources) {

    while (pieces.hasNext()) {
      WeightedShot given = (WeightedShot) pieces.next().fetch(resources.listener());
      Shot shot = given.shot();
      List<Spectra> spectra = new ArrayList<>();
      for (Volume traces :
          List.of(
              fit.model(shot, image, Firing.POINTS, resources),
              fit.model(shot, image, Echo.of(fit.job(), water, List.of(shot), true), resources),
              Volumes.copy(fit.job().muted(shot), Storage.MEMORY))) {
        given.weigh(traces);

        Spectra own = Spectra.zeros(frequencies(), traces.planes(), Storage.MEMORY);
        new TimeTransform(resources.kernels(), frequencies()).forward(traces, own, 0);
        spectra.add(own);
      }
      for (int pair = 0; pair < PAIRS.size(); pair++) {
        correlate(
            spectra.get(PAIRS.get(pair).get(0)).chunks(),
            spectra.get(PAIRS.get(pair).get(1)).chunks(),
            pair,
            sum);
      }
    }
  }

  private void correlate(Volume first, Volume second, int pair, Volume sum) {
    float[] u = new float[first.planeSize()], v = u.clone();
    for (int j = 0, count = frequencies().count(); j < count; j++) {
      if (j % MAX_LANES == 0) {
        first.read(j / MAX_LANES, 0, u, 0, u.length);
        second.read(j / MAX_LANES, 0, v, 0, v.length);
      }
      double re = 0, im = 0;
      for (int i = j % MAX_LANES; i < u.length; i += 2 * MAX_LANES) {
        re += (double) u[i] * v[i] + (double) u[i + MAX_LANES] * v[i + MAX_LANES];
        im += (double) u[i] * v[i + MAX_LANES] - (double) u[i + MAX_LANES] * v[i];
      }
      Total.add(sum, place(j, pair), re);
      Total.add(sum, place(j, pair) + 1, im);
    }
  }

  @Override
  public int pitch() {
    return fit.job().grid().x().n();
  }

  @Override
  public double share(Serializable piece) {
    return fit.job().share(fit.job().window(((WeightedShot) piece).shot().spread()));
  }

  @Override
  public double weight(Piece piece) {
    return 2;
  }

  @Override
  public long bytes(Piece piece) {
    return ((WeightedShot) piece).bytes(fit.job());
  }
}
