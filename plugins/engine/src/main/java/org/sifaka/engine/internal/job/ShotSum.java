package org.sifaka.engine.internal.job;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.io.Serializable;
import java.util.Iterator;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.ImageSum;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.operator.BornOperator;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Windowed;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;

/**
 * The migration of a {@link ShotJob}, as a sum.
 *
 * @param job the job
 * @param imaging what is summed
 */
public record ShotSum(ShotJob job, Imaging imaging) implements Summation<ShotPiece>, Windowed {
  @Override
  public int pitch() {
    return job.grid().x().n();
  }

  @Override
  public double share(Serializable piece) {
    return job.share(((ShotPiece) piece).window());
  }

  @Override
  public Serializable lightest(Serializable piece, Resources resources) {
    boolean narrow =
        (long) SectionTransform.ROW * job.frequencies().blocks(MAX_LANES)
            < 0.75 * job.frequencies().time().n();
    return narrow && piece instanceof ShotGroup group
        ? ShotSpectra.of(group, job, resources)
        : piece;
  }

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
        ShotPiece piece = Piece.fetched(pieces.next(), resources.listener());
        born.adjoint(job.under(piece.window()), piece.experiments(job, sweeps), sum, sweeps);
        sweeps.afterwards(piece::release);
      }
      sweeps.drain();
    }
  }
}
