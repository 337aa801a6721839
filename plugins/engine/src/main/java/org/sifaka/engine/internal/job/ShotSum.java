package org.sifaka.engine.internal.job;

import java.util.Iterator;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.ImageSum;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.operator.BornOperator;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;

/**
 * The migration of a {@link ShotJob}, as a sum.
 *
 * @param job the job
 * @param imaging what is summed
 */
public record ShotSum(ShotJob job, Imaging imaging) implements Summation<ShotPiece> {
  @Override
  public Volume blank(Storage storage) {
    return imaging.blank(storage);
  }

  @Override
  public double weight(ShotPiece piece) {
    return piece.count();
  }

  @Override
  public long bytes(ShotPiece piece) {
    return piece.bytes();
  }

  @Override
  public void add(Iterator<ShotPiece> pieces, Volume total, Resources resources) {
    BornOperator born = job.operator(imaging);
    ImageSum sum = new ImageSum(imaging, total);
    try (Sweeps sweeps = new Sweeps(resources)) {
      while (pieces.hasNext()) {
        ShotPiece piece = pieces.next();
        born.adjoint(job.under(piece.window()), piece.experiments(job, sweeps), sum, sweeps);
        sweeps.afterwards(piece::release);
      }
      sweeps.drain();
    }
  }
}
