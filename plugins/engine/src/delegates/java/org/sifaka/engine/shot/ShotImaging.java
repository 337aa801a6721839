package org.sifaka.engine.shot;

import java.util.Iterator;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.ShotSum;
import org.sifaka.engine.internal.run.Pieces;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;

/**
 * Shot-profile migration as a sum over shots of the correlation at zero lag,
 *
 * <pre>image(x, z) = integral S(x, z, t) R(x, z, t) dt</pre>
 *
 * where S is the source's wavefield and R the receivers', both continued down.
 *
 * @param survey what the shots share
 * @param products what is summed
 */
public record ShotImaging(Survey survey, Products products) implements Summation<Batch> {
  /** Migrates shots, and returns the sum of the products. */
  public Volume migrate(Iterator<Shot> shots, Resources resources) {
    Volume sum = blank(resources.storage());
    add(Batch.group(shots, survey), sum, resources);
    return sum;
  }

  private ShotSum job() {
    return new ShotSum(survey.job(false), products.imaging(survey.grid()));
  }

  @Override
  public Volume blank(Storage storage) {
    return job().blank(storage);
  }

  @Override
  public double weight(Batch batch) {
    return job().weight(batch.inner());
  }

  @Override
  public long bytes(Batch batch) {
    return job().bytes(batch.inner());
  }

  /** The memory for each thread: its wavefields, and its share of the shots that wait for it. */
  public long threadBytes(Window window, int receivers) {
    return survey.job(false).threadBytes(window, receivers);
  }

  @Override
  public void add(Iterator<Batch> batches, Volume total, Resources resources) {
    job().add(Pieces.map(batches, Batch::inner), total, resources);
  }
}
