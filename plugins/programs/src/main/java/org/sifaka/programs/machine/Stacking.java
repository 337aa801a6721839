package org.sifaka.programs.machine;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.shot.Spread;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.Numbers;

/** Takes a {@link Summation} through its pieces, and keeps a checkpoint from which it can go on. */
public final class Stacking {
  static final Param CHECKPOINT =
      Param.text(
          "checkpoint", "a folder from which a killed run goes on; several jobs may share one");
  private static final Param INTERVAL =
      Param.number(
          "interval",
          "",
          "seconds between checkpoints; by default 1, or 20 times what one takes to write");

  /** Its parameters. */
  public static final List<Param> PARAMS = List.of(CHECKPOINT, INTERVAL, JobRunner.MASTER);

  private final Invocation call;
  private final Machine machine;
  private final JobRunner runner;
  private final Fingerprint fingerprint;
  private final @Nullable Path folder;
  private final double interval;
  private long section;
  private List<Spread> shots = List.of();

  /**
   * Starts the fingerprint with every parameter that changes the result. Files add their content.
   */
  public Stacking(Invocation call, Machine machine) {
    this.call = call;
    this.machine = machine;
    Arguments arguments = call.arguments();
    runner = new JobRunner(call, machine);
    folder = arguments.has(CHECKPOINT) ? DataPath.path(arguments.text(CHECKPOINT)) : null;
    interval = folder == null ? Double.MAX_VALUE : arguments.number(INTERVAL, Double.NaN);
    fingerprint = new Fingerprint(folder != null);
    fingerprint.add(call.name());
    Set<String> neutral = new HashSet<>();
    for (Param param : Param.join(PARAMS, Machine.PARAMS)) {
      neutral.add(param.name());
    }
    for (Param param : call.params()) {
      if (arguments.has(param) && !neutral.contains(param.name())) {
        String value = arguments.given().getString(param.name(), "");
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

  /**
   * Says which shots the job has, which tells whether an earlier release's sums for it were right.
   */
  public void survey(List<Spread> spreads) {
    shots = spreads;
  }

  /** Who works the pieces, with no checkpoint. */
  public JobRunner runner() {
    return runner;
  }

  /**
   * Refuses a checkpoint for a job that is not one sum, and a cluster too if it is {@code local}.
   */
  public void refuseFor(String job, boolean local) {
    for (Param param : local ? List.of(CHECKPOINT, JobRunner.MASTER) : List.of(CHECKPOINT)) {
      if (call.arguments().has(param)) {
        throw call.arguments().refuse(param, "cannot be used with " + job);
      }
    }
  }

  /** The checkpoint of a least-squares job whose input has all been read, if one is wanted. */
  public @Nullable SolverCheckpoint forSolver(Object job, Grid grid) throws IOException {
    if (folder == null) {
      return null;
    }
    long identity = new Identity().add(job).with(fingerprint);
    return new SolverCheckpoint(
        checkpoint(folder, identity, job, 2 * grid.z().n() + 1, grid.traces()),
        identity,
        machine.budget());
  }

  /**
   * A job's file. Sums that release 1.1.0 got wrong are never taken up, and never passed over in
   * silence.
   */
  private Checkpoint checkpoint(Path in, long identity, Object job, int planes, int planeSize)
      throws IOException {
    Checkpoint first = Checkpoint.of(in, identity), afresh = Checkpoint.afresh(in, identity);
    if (afresh.exists()) {
      return afresh;
    }
    String fault = first.isOfFormatTwo() ? Superseded.fault(job, shots) : "";
    if (!fault.isEmpty()) {
      call.console()
          .warn(
              "starting afresh, since the checkpoint "
                  + first.file()
                  + " is from a release that "
                  + fault
                  + "; the file is kept");
      return afresh;
    }
    Path other = first.exists() ? null : Checkpoint.anyOfFormatTwo(in, planes, planeSize);
    if (other != null) {
      call.console()
          .warn(
              "starting afresh; the checkpoint "
                  + other
                  + " is from an earlier release, and is either another job's or holds sums of this"
                  + " one that were wrong; the file is kept");
    }
    return first;
  }

  /** The sum of all the pieces. */
  public <P extends Serializable> Volume sum(Summation<P> job, Iterator<P> pieces)
      throws IOException {
    if (folder == null || !pieces.hasNext()) {
      return runner.sum(job, pieces);
    }
    Volume sum = job.blank(machine.budget());
    Round<P> round = new Round<>(pieces, new Identity().add(job));
    Checkpoint checkpoint = checkpoint(folder, round.print, job, sum.planes(), sum.planeSize()),
        earlier = Checkpoint.formatOne(folder, section++);
    checkpoint.checkRoom(sum);
    if (checkpoint.exists() || earlier.exists()) {
      resume(checkpoint.exists() ? checkpoint : earlier, !checkpoint.exists(), job, round, sum);
    }
    for (double writing = 0; round.hasAny(); ) {
      // A cluster's wave is a round in itself.
      round.start(
          runner.isRemote()
              ? Double.MAX_VALUE
              : Double.isNaN(interval) ? Math.max(1, 20 * writing) : interval);
      runner.addSome(job, round, sum);
      long start = System.nanoTime();
      checkpoint.save(new Checkpoint.State(round.print, round.taken), sum);
      writing = (System.nanoTime() - start) * 1e-9;
    }
    return sum;
  }

  private <P extends Serializable> void resume(
      Checkpoint checkpoint, boolean formatOne, Summation<P> job, Round<P> round, Volume sum)
      throws IOException {
    Checkpoint.State state = checkpoint.load(sum);
    while (round.taken < state.pieces() && round.hasAny()) {
      call.console().skip(job.weight(round.next()));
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

  /**
   * The pieces until a checkpoint is due, and at least one. The first is read at once, to name the
   * job.
   */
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

    Round(Iterator<P> pieces, Identity identity) {
      this.pieces = pieces;
      this.identity = identity;
      first = read();
    }

    private P read() {
      P piece = pieces.next();
      print = identity.add(piece).with(fingerprint);
      formatOnePrint = fingerprint.value();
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
      return (taken == takenAtStart || (System.nanoTime() - started) * 1e-9 < seconds) && hasAny();
    }

    @Override
    public P next() {
      P piece = first == null ? read() : first;
      first = null;
      taken++;
      return piece;
    }
  }
}
