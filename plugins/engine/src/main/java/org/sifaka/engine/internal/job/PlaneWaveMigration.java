package org.sifaka.engine.internal.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.ImageSum;
import org.sifaka.engine.internal.acquisition.Points;
import org.sifaka.engine.internal.sweep.SweepPool;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Spectra;

/**
 * Migration of plane waves, which {@link PlaneWaveEncoder} blends from shots. A blend is migrated
 * as a shot is, on the same sweep and with the same imaging conditions.
 *
 * @param shots the migration that they stand in for
 */
public record PlaneWaveMigration(ShotMigration shots)
    implements Summation<PlaneWaveMigration.Blends> {
  /**
   * A few plane waves of one line of shots.
   *
   * @param window where they are continued
   * @param sources the line's sources
   * @param stations the places where any of its shots has a receiver
   * @param codes for each plane wave, what multiplies the wavelet at each source
   * @param records for each plane wave, the blended data at each station
   */
  public record Blends(
      Window window,
      List<Position> sources,
      List<Position> stations,
      List<Spectra> codes,
      List<Spectra> records)
      implements Serializable {}

  @Override
  public Volume blank(Storage storage) {
    return shots.blank(storage);
  }

  @Override
  public double weight(Blends piece) {
    return piece.codes.size();
  }

  @Override
  public long bytes(Blends piece) {
    Volume record = piece.records.get(0).chunks();
    return (long) Float.BYTES * piece.records.size() * record.planes() * record.planeSize();
  }

  @Override
  public void add(Iterator<Blends> pieces, Volume total, Resources resources) {
    if (!pieces.hasNext()) {
      return;
    }
    Blends piece = pieces.next();
    BornScattering born = shots.born();
    ImageSum sum = new ImageSum(shots.imaging(), total);
    try (SweepPool pool = born.pool(resources, shots.threadBytes(piece.window, 0))) {
      while (piece != null) {
        Points sources =
            new Points(
                piece.sources, ones(piece.sources.size()), born.survey().medium(), piece.window);
        Points stations =
            new Points(
                piece.stations,
                ones(piece.stations.size()),
                born.upgoing(),
                piece.window,
                born.slopes(piece.stations));
        List<ShotMigration.Experiment> experiments = new ArrayList<>();
        for (int p = 0; p < piece.codes.size(); p++) {
          experiments.add(
              new ShotMigration.Experiment(
                  sources,
                  piece.codes.get(p),
                  stations,
                  piece.records.get(p),
                  CompletableFuture.completedFuture(null)));
        }
        shots.submit(experiments, piece.window, sum, pool, resources);
        piece = pieces.hasNext() ? pieces.next() : null;
      }
      pool.drain();
    }
  }

  private static float[] ones(int count) {
    float[] ones = new float[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
