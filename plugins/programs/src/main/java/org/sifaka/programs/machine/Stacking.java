package org.sifaka.programs.machine;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.run.Cluster;
import org.sifaka.engine.run.Summation;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Installation;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.Numbers;

/** Takes a {@link Summation} through its pieces: here or on a cluster, with checkpoints or not. */
public final class Stacking {
  private static final Param CHECKPOINT =
      Param.text("checkpoint", "a folder from which a killed run goes on");
  private static final Param INTERVAL =
      Param.number(
          "interval",
          "",
          "seconds between checkpoints; by default 1, or 20 times what one takes to write");
  private static final Param MASTER =
      Param.text(
          "master",
          "an Apache Spark master to run on, such as local[2], or submit under spark-submit");

  /** Its parameters. */
  public static final List<Param> PARAMS = List.of(CHECKPOINT, INTERVAL, MASTER);

  /** Pieces for each slot in one wave of a cluster: enough to even out their times. */
  private static final int WAVE = 4;

  private final Invocation call;
  private final Machine machine;
  private final Fingerprint fingerprint;
  private @Nullable Cluster cluster;
  private long section;

  /**
   * Starts the fingerprint with every parameter that changes the result. Files add their content.
   */
  public Stacking(Invocation call, Machine machine) {
    this.call = call;
    this.machine = machine;
    fingerprint = new Fingerprint(call.arguments().has(CHECKPOINT));
    fingerprint.add(call.name());
    Set<String> neutral = new HashSet<>();
    for (Param param : Param.join(PARAMS, Machine.PARAMS)) {
      neutral.add(param.name());
    }
    for (Param param : call.params()) {
      if (call.arguments().has(param) && !neutral.contains(param.name())) {
        String value = call.arguments().text(param);
        boolean file = param.type().equals("file") && Numbers.parse(value).isEmpty();
        if (!value.equals(param.fallback())) {
          fingerprint.add(param.name() + "=" + (file ? "" : value));
        }
      }
    }
  }

  /** What inputs are to be added to. */
  public Fingerprint fingerprint() {
    return fingerprint;
  }

  /** Refuses a checkpoint or a cluster for a job that is not one sum. */
  public void refuseFor(String job) {
    for (Param param : List.of(CHECKPOINT, MASTER)) {
      if (call.arguments().has(param)) {
        throw call.arguments().refuse(param, "cannot be used with " + job);
      }
    }
  }

  /** The sum of all the pieces. */
  public <P extends Serializable> Volume sum(Summation<P> job, Iterator<P> pieces)
      throws IOException {
    Arguments arguments = call.arguments();
    Volume sum = job.blank(machine.budget());
    Checkpoint checkpoint =
        arguments.has(CHECKPOINT)
            ? new Checkpoint(DataPath.path(arguments.text(CHECKPOINT)), section++)
            : null;
    Round<P> round = new Round<>(pieces);
    if (checkpoint != null) {
      resume(checkpoint, job, round, sum);
    }
    double writing = 0;
    while (pieces.hasNext()) {
      round.start(
          checkpoint == null
              ? Double.MAX_VALUE
              : arguments.number(INTERVAL, Math.max(1, 20 * writing)));
      if (arguments.has(MASTER)) {
        wave(job, round, sum);
      } else {
        job.add(round, sum, machine.resources());
      }
      if (checkpoint != null) {
        long start = System.nanoTime();
        checkpoint.save(new Checkpoint.State(round.print, round.taken), sum);
        writing = (System.nanoTime() - start) * 1e-9;
      }
    }
    return sum;
  }

  private <P extends Serializable> void resume(
      Checkpoint checkpoint, Summation<P> job, Round<P> round, Volume sum) throws IOException {
    Checkpoint.State state = checkpoint.load(sum);
    while (round.taken < state.pieces() && round.pieces.hasNext()) {
      call.console().skip(job.weight(round.next()));
    }
    if (round.taken != state.pieces() || round.print != state.fingerprint()) {
      throw checkpoint.foreign();
    }
    if (state.pieces() > 0) {
      call.console()
          .tell("going on from the checkpoint, which holds " + state.pieces() + " pieces");
    }
  }

  /** The driver holds one wave of pieces at a time, never the survey. */
  private <P extends Serializable> void wave(Summation<P> job, Round<P> round, Volume sum) {
    if (cluster == null) {
      cluster =
          call.own(
              Installation.plugin(Cluster.Provider.class, "spark")
                  .connect(call.arguments().text(MASTER), machine.kernelSet()));
    }
    List<P> wave = new ArrayList<>();
    double weight = 0;
    int most = WAVE * cluster.slots();
    for (long bytes = 0;
        wave.size() < most && bytes < machine.budget().bytes() / 8 && round.pieces.hasNext(); ) {
      P piece = round.next();
      wave.add(piece);
      bytes += job.bytes(piece);
      weight += job.weight(piece);
    }
    cluster.add(job, wave, sum);
    call.console().advance(weight);
  }

  /** The pieces until a checkpoint is due, and at least one. */
  private final class Round<P> implements Iterator<P> {
    private final Iterator<P> pieces;
    private long taken;
    private long print;
    private long takenAtStart;
    private long started;
    private double seconds;

    Round(Iterator<P> pieces) {
      this.pieces = pieces;
    }

    void start(double seconds) {
      this.seconds = seconds;
      started = System.nanoTime();
      takenAtStart = taken;
    }

    @Override
    public boolean hasNext() {
      return (taken == takenAtStart || (System.nanoTime() - started) * 1e-9 < seconds)
          && pieces.hasNext();
    }

    @Override
    public P next() {
      P piece = pieces.next();
      taken++;
      print = fingerprint.value();
      return piece;
    }
  }
}
