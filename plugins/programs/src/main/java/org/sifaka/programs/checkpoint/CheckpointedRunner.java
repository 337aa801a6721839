package org.sifaka.programs.checkpoint;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.FileSystemException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.PlaneWaves;
import org.sifaka.engine.internal.job.ShotSum;
import org.sifaka.engine.internal.run.Mapping;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Pieces;
import org.sifaka.engine.internal.run.Plan;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.shot.Spread;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.rsf.RsfException;

/**
 * A runner that keeps a checkpoint of each sum.
 *
 * @param runner what does the work
 * @param folder where the checkpoints are
 * @param spreads the job's shots, which tell whether an earlier release's sums for it were right
 * @param shots what names the job, if its pieces are shots
 * @param call the run
 */
record CheckpointedRunner(
    Runner runner,
    Checkpoints folder,
    List<Spread> spreads,
    Checkpoints.@Nullable OfShots shots,
    Invocation call)
    implements Runner {
  @Override
  public Resources resources() {
    return runner.resources();
  }

  @Override
  public int slots() {
    return runner.slots();
  }

  @Override
  public <P extends Serializable> Volume map(Mapping<P> job, List<P> pieces) {
    return runner.map(job, pieces);
  }

  /** The sum must be blank. */
  @Override
  public <P extends Serializable> void add(Summation<P> job, Iterator<P> pieces, Volume sum) {
    try {
      if (pieces.hasNext()) {
        KeptPlan<P> plan = resumed(job, Plan.of(pieces), sum);
        runner.add(job, plan, sum);
        plan.removeUnits(Long.MAX_VALUE);
      }
    } catch (IOException e) {
      throw new RsfException(
          e instanceof FileSystemException named
              ? String.valueOf(named.getFile())
              : "cannot use the checkpoint",
          e);
    }
  }

  /** The first piece names the job. */
  private <P extends Serializable> KeptPlan<P> resumed(Summation<P> job, Plan<P> given, Volume sum)
      throws IOException {
    P first = Piece.fetched(given.next(), call.console());
    Object named = first instanceof PlaneWaves ? new FormatTwo.OfPlaneWaves((ShotSum) job) : job;
    Checkpoint own =
        shots == null ? null : folder.of(new Identity().add(job).add(first).with(shots.opening()));
    Prints prints =
        own == null || (!own.exists() && folder.hasEarlier())
            ? new Prints(named, call.fingerprint())
            : null;
    Checkpoint from = own;
    if (prints != null) {
      prints.note(first);
      from = folder.named(prints.print, named, spreads, sum.planes(), sum.planeSize());
    }
    Checkpoint to = Objects.requireNonNull(own == null ? from : own),
        formatOne = folder.nextOfFormatOne();
    to.checkRoom(sum);
    Iterator<P> rest =
        Pieces.map(
            given,
            piece -> {
              if (prints != null) {
                prints.note(piece);
              }
              return piece;
            });
    KeptPlan<P> plan =
        new KeptPlan<>(
            new Plan<>(Pieces.after(first, rest), given.size()),
            sum,
            to,
            shots,
            prints,
            folder.interval,
            call.console());
    if (from != null && from.exists()) {
      plan.resume(from, false, job);
    } else if (prints != null && formatOne.exists()) {
      plan.resume(formatOne, true, job);
    }
    return plan;
  }
}
