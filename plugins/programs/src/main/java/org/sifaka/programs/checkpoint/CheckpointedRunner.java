package org.sifaka.programs.checkpoint;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.FileSystemException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.PlaneWaves;
import org.sifaka.engine.internal.job.ShotSum;
import org.sifaka.engine.internal.run.Mapping;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.shot.Spread;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.rsf.RsfException;

/** A runner whose sums go on from a checkpoint, and are saved to it as they grow. */
final class CheckpointedRunner implements Runner {
  private final Runner runner;
  private final Checkpoints folder;
  private final List<Spread> shots;
  private final Invocation call;
  private final double interval;

  /** With NaN for the seconds between checkpoints, they follow the time that one takes to write. */
  CheckpointedRunner(
      Runner runner, Checkpoints folder, List<Spread> shots, Invocation call, double interval) {
    this.runner = runner;
    this.folder = folder;
    this.shots = shots;
    this.call = call;
    this.interval = interval;
  }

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
        addInRounds(job, pieces, sum);
      }
    } catch (IOException e) {
      throw new RsfException(
          e instanceof FileSystemException named
              ? String.valueOf(named.getFile())
              : "cannot use the checkpoint",
          e);
    }
  }

  private <P extends Serializable> void addInRounds(
      Summation<P> job, Iterator<P> pieces, Volume sum) throws IOException {
    P first = pieces.next();
    Object named = first instanceof PlaneWaves ? new FormatTwo.OfPlaneWaves((ShotSum) job) : job;
    Round<P> round = new Round<>(first, pieces, new Identity().add(named));
    Checkpoint checkpoint = folder.named(round.print, named, shots, sum.planes(), sum.planeSize()),
        earlier = folder.nextOfFormatOne();
    checkpoint.checkRoom(sum);
    if (checkpoint.exists() || earlier.exists()) {
      resume(checkpoint.exists() ? checkpoint : earlier, !checkpoint.exists(), job, round, sum);
    }
    for (double writing = 0; round.hasAny(); ) {
      round.start(Double.isNaN(interval) ? Math.max(1, 20 * writing) : interval);
      runner.add(job, round, sum);
      long start = System.nanoTime();
      checkpoint.save(new Checkpoint.State(round.print, round.taken), sum);
      writing = (System.nanoTime() - start) * 1e-9;
    }
  }

  private <P extends Serializable> void resume(
      Checkpoint checkpoint, boolean formatOne, Summation<P> job, Round<P> round, Volume sum)
      throws IOException {
    Checkpoint.State state = checkpoint.load(sum);
    while (round.taken < state.pieces() && round.hasAny()) {
      P piece = round.next();
      call.console().skip(job.weight(piece));
      Piece.done(piece);
    }
    if (round.taken != state.pieces()
        || (formatOne ? round.formatOnePrint : round.print) != state.fingerprint()) {
      throw checkpoint.foreign();
    }
    if (formatOne) {
      call.console()
          .warn(
              "going on from a format 1 checkpoint, which cannot tell whether adj=y, or the origin"
                  + " of an axis of one sample, has changed; remove it if either has");
    }
    call.console().tell("going on from the checkpoint, which holds " + state.pieces() + " pieces");
  }

  /** The pieces until a checkpoint is due, and at least one. The first names the job. */
  private final class Round<P> implements Iterator<P> {
    private final Iterator<P> pieces;
    private final Identity identity;
    private @Nullable P first;
    private long taken;
    private long print;
    private long formatOnePrint;
    private long takenAtStart;
    private long started;
    private double seconds;

    Round(P first, Iterator<P> pieces, Identity identity) {
      this.pieces = pieces;
      this.identity = identity;
      this.first = noted(first);
    }

    private P noted(P piece) {
      print = identity.add(piece).with(call.fingerprint().whole());
      formatOnePrint = call.fingerprint().value();
      return piece;
    }

    void start(double limit) {
      seconds = limit;
      started = System.nanoTime();
      takenAtStart = taken;
    }

    boolean hasAny() {
      return first != null || pieces.hasNext();
    }

    @Override
    public boolean hasNext() {
      return (taken == takenAtStart
              || (taken - takenAtStart) % runner.round() != 0
              || (System.nanoTime() - started) * 1e-9 < seconds)
          && hasAny();
    }

    @Override
    public P next() {
      P piece = first == null ? noted(pieces.next()) : first;
      first = null;
      taken++;
      return piece;
    }
  }
}
