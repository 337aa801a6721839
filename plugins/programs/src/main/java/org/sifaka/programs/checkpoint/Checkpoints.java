package org.sifaka.programs.checkpoint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.shot.Spread;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.programs.machine.Machine;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.Numbers;

/** The checkpoint= of a run: a folder in which each job has a file that is named for it. */
public final class Checkpoints {
  private static final Param INTERVAL =
      Param.number(
          "interval",
          "",
          "seconds between checkpoints; by default 1, or 20 times what one takes to write");

  /** Its parameters, with master=. */
  public static final List<Param> PARAMS = List.of(Invocation.CHECKPOINT, INTERVAL, Machine.MASTER);

  private final Invocation call;
  private final @Nullable Path folder;
  final double interval;
  private long section;

  /**
   * Opens the run's fingerprint with every parameter that changes the result, before any file adds
   * its content.
   */
  public Checkpoints(Invocation call) {
    this.call = call;
    Arguments arguments = call.arguments();
    folder =
        arguments.has(Invocation.CHECKPOINT)
            ? DataPath.path(arguments.text(Invocation.CHECKPOINT))
            : null;
    interval = folder == null ? Double.NaN : arguments.number(INTERVAL, Double.NaN);
    Set<String> neutral = new HashSet<>(Set.of("segy"));
    for (Param param : Param.join(PARAMS, Machine.PARAMS)) {
      neutral.add(param.name());
    }
    List<String> lines = new ArrayList<>(List.of(call.name()));
    for (Param param : call.params()) {
      if (arguments.has(param) && !neutral.contains(param.name())) {
        String value = arguments.given().getString(param.name(), "");
        boolean file = param.type().equals("file") && Numbers.parse(value).isEmpty();
        if (!value.equals(param.fallback())) {
          lines.add(param.name() + "=" + (file ? "" : value));
        }
      }
    }
    call.fingerprint().open(lines);
  }

  /**
   * A runner that keeps a checkpoint of each sum, if one is wanted.
   *
   * @param shots those of the job, which tell whether an earlier release's sums for it were right
   */
  public Runner keptBy(Runner runner, List<Spread> shots) {
    return folder == null ? runner : new CheckpointedRunner(runner, this, shots, null, call);
  }

  /**
   * What names a migration of shots, besides the job and its first piece.
   *
   * @param opening the check of all that was read before the traces
   * @param stamp that of the traces' files, or 0 if they have none
   */
  record OfShots(long opening, long stamp) {}

  /** As {@link #keptBy}, for pieces that are shots, none of whose traces has been read yet. */
  public Runner ofShots(Runner runner, List<Spread> shots, long stamp) {
    return folder == null
        ? runner
        : new CheckpointedRunner(
            runner, this, shots, new OfShots(call.fingerprint().whole(), stamp), call);
  }

  /**
   * Whether the folder has a checkpoint of format 1 or 2. Those are named for traces that are read
   * in their file's order.
   */
  public boolean hasEarlier() throws IOException {
    return folder != null
        && Files.isDirectory(folder)
        && (Checkpoint.formatOne(folder, 0).exists()
            || Checkpoint.anyOfFormatTwo(folder, 0, 0) != null);
  }

  Checkpoint of(long identity) throws IOException {
    return Checkpoint.of(Objects.requireNonNull(folder), identity);
  }

  /**
   * The checkpoint of a least-squares job whose input has all been read, if one is wanted. A job
   * that has none yet goes on from that of the same job with fewer iterations.
   *
   * @param job a {@code StackJob}, or a {@link ShotJob} with its shots
   * @param count the parameter that gives the iterations
   */
  public @Nullable SolverCheckpoint ofSolver(Object job, List<Spread> shots, Grid grid, Param count)
      throws IOException {
    if (folder == null) {
      return null;
    }
    Identity identity = new Identity().add(job instanceof ShotJob ? List.of(job, shots) : job);
    int iterations = call.arguments().integer(count);
    long name = identity.with(call.fingerprint().whole());
    SolverCheckpoint.Stored shorter = null;
    boolean begun =
        Checkpoint.of(folder, name).exists() || Checkpoint.afresh(folder, name).exists();
    for (int fewer = iterations - 1; !begun && shorter == null && fewer > 0; fewer--) {
      long other =
          identity.with(call.fingerprint().wholeWith(count.name(), Integer.toString(fewer)));
      Checkpoint first = Checkpoint.of(folder, other), afresh = Checkpoint.afresh(folder, other);
      if (afresh.exists()
          || (first.exists()
              && !(first.isOfFormatTwo() && !Superseded.fault(job, shots).isEmpty()))) {
        shorter = new SolverCheckpoint.Stored(afresh.exists() ? afresh : first, other, fewer);
      }
    }
    Checkpoint file =
        shorter != null
            ? Checkpoint.of(folder, name)
            : named(name, job, shots, 2 * grid.z().n() + 1, grid.traces());
    SolverCheckpoint.Stored own = new SolverCheckpoint.Stored(file, name, iterations);
    return new SolverCheckpoint(shorter == null ? own : shorter, own, grid);
  }

  /** The same for a fixed number of iterations that prepare for it. */
  public @Nullable SolverCheckpoint ofEarlierSolver(ShotJob job, List<Spread> shots, int iterations)
      throws IOException {
    if (folder == null) {
      return null;
    }
    long name =
        new Identity().add(List.of(job, shots, iterations)).with(call.fingerprint().whole());
    SolverCheckpoint.Stored own = new SolverCheckpoint.Stored(of(name), name, iterations);
    return new SolverCheckpoint(own, own, job.grid());
  }

  /**
   * The log of a job whose input has all been read, with room for some evaluations of a function of
   * some coefficients; if one is wanted.
   */
  public @Nullable EvaluationLog ofEvaluations(int evaluations, int coefficients, Storage storage)
      throws IOException {
    long name = call.fingerprint().whole();
    return folder == null
        ? null
        : call.own(
            new EvaluationLog(of(name), name, storage.volume(evaluations, coefficients + 2)));
  }

  /** The format 1 checkpoint of the next section. */
  Checkpoint nextOfFormatOne() throws IOException {
    return Checkpoint.formatOne(Objects.requireNonNull(folder), section++);
  }

  /**
   * A job's file. Sums that release 1.1.0 got wrong are never taken up, and never passed over in
   * silence.
   */
  Checkpoint named(long identity, Object job, List<Spread> shots, int planes, int planeSize)
      throws IOException {
    Path in = Objects.requireNonNull(folder);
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
}
