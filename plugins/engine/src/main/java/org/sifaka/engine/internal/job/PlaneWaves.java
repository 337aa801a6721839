package org.sifaka.engine.internal.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sifaka.engine.internal.acquisition.Experiment;
import org.sifaka.engine.internal.acquisition.PointSources;
import org.sifaka.engine.internal.acquisition.Points;
import org.sifaka.engine.internal.acquisition.Signature;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Window;
import org.sifaka.engine.spectrum.Spectra;

/**
 * A few plane waves of one line of shots, which {@link PlaneWaveEncoder} has blended. Each is
 * migrated as a shot is.
 *
 * @param window where they are continued
 * @param sources the line's sources
 * @param stations the places where any of its shots has a receiver
 * @param codes for each plane wave, what multiplies the wavelet at each source
 * @param records for each plane wave, the blended data at each station
 */
public record PlaneWaves(
    Window window,
    List<Position> sources,
    List<Position> stations,
    List<Spectra> codes,
    List<Spectra> records)
    implements ShotPiece {
  @Override
  public int count() {
    return codes.size();
  }

  @Override
  public long bytes() {
    return records.size() * Volumes.bytes(records.get(0).chunks());
  }

  @Override
  public List<Experiment> experiments(ShotJob job, Sweeps sweeps) {
    Signature signature = job.signature();
    Points fired = job.sources(sources, ones(sources.size()), window, signature),
        receivers = job.receivers(stations, ones(stations.size()), window, signature);
    List<Experiment> experiments = new ArrayList<>();
    for (int p = 0; p < codes.size(); p++) {
      experiments.add(
          new Experiment(
              new PointSources(fired, signature, codes.get(p)), receivers, records.get(p)));
    }
    return experiments;
  }

  private static float[] ones(int count) {
    float[] ones = new float[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  @Override
  public void release() {
    records.forEach(Spectra::close);
  }
}
