package org.sifaka.spark;

import java.io.File;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.run.Ledger;
import org.sifaka.engine.internal.run.Mapping;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Plan;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.internal.run.Windowed;
import org.sifaka.engine.internal.volume.Tiling;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.programs.frame.Failure;
import org.sifaka.rsf.RsfException;

/**
 * Works a {@link Plan} on Spark's executors. The job is sent once, and an executor fetches only the
 * tiles of the model that it needs. It reads its own traces if it can; else they are sent as they
 * are read, and wait in the driver's block store, which spills to disk. Several {@link Batch}es are
 * always queued, so no slot waits for another, and the driver adds them in their order.
 */
final class SparkRunner implements Runner {

  /** The floats of a segment. A small result has small ones, so that many tasks can add it. */
  private static final int LEAST_SEGMENT = 1 << 10, MOST_SEGMENT = 1 << 16;

  /** The most units in a batch of a mapping, whose planes the driver holds. */
  private static final int MOST_MAPPED = 64;

  private final JavaSparkContext context;
  private final KernelSet kernels;
  private final Resources here;
  private final SentJob job;
  private final Reading reading;
  private boolean joined;

  SparkRunner(JavaSparkContext context, KernelSet kernels, Resources here) {
    this.here = here;
    this.context = context;
    this.kernels = kernels;
    job = new SentJob(context);
    reading = new Reading(context);
  }

  /** The first line of the innermost message. */
  static String cause(Throwable fault) {
    Throwable root = fault;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return Objects.requireNonNullElse(root.getMessage(), root.toString())
        .lines()
        .findFirst()
        .orElse("");
  }

  @Override
  public int slots() {
    // Spark counts two cores until executors have joined, and a job waits for the first of them.
    if (!joined && !context.isLocal()) {
      guarded(() -> context.parallelize(List.of(0), 1).count());
    }
    joined = true;
    return Math.max(
        1, context.defaultParallelism() / context.getConf().getInt("spark.task.cpus", 1));
  }

  @Override
  public Resources resources() {
    return here;
  }

  /** The batches that have been started, and what is to be done with each. */
  private final class Queue {
    private final Deque<Batch> batches = new ArrayDeque<>();
    private final Deque<Consumer<Batch>> endings = new ArrayDeque<>();

    /**
     * Ends those that are done, and waits while the later ones have work for every slot twice over.
     */
    void add(Batch batch, Consumer<Batch> ending) {
      batches.add(batch);
      endings.add(ending);
      while (!batches.isEmpty()
          && (batches.getFirst().isDone()
              || batches.stream().skip(1).mapToInt(later -> later.units.size()).sum()
                  >= 2 * slots())) {
        endings.remove().accept(batches.remove());
      }
    }

    void drain() {
      while (!batches.isEmpty()) {
        endings.remove().accept(batches.remove());
      }
    }
  }

  @Override
  public <P extends Serializable> void add(Summation<P> work, Iterator<P> pieces, Volume sum) {
    Plan<P> plan = Plan.of(pieces);
    Ledger ledger = plan.ledger();
    Windowed windowed = work instanceof Windowed found ? found : null;
    Tiling tiling =
        windowed != null
            ? Tiling.of(sum.planeSize(), windowed.pitch())
            : Tiling.whole(sum.planeSize());
    long size = (long) sum.planes() * sum.planeSize();
    long[] unsaved = {0};
    guarded(
        () -> {
          Queue queue = new Queue();
          while (plan.hasNext()) {
            Cut cut = new Cut();
            do {
              cut.take(work, plan, windowed);
            } while (plan.taken() % ((long) plan.unit() * plan.batch()) != 0 && plan.hasNext());
            long end = plan.taken();
            boolean last = !plan.hasNext();
            Task task = task(work, Task.Kind.SUM, tiling, sum.planes(), plan.units());
            queue.add(
                new Batch(context, task, cut.units, (long) (Math.min(1, cut.share) * size)),
                batch -> {
                  unsaved[0] += cut.check + batch.addTo(sum, here.listener());
                  here.listener().advance(cut.weight);
                  if (ledger != null && (last || ledger.isDue())) {
                    ledger.save(end, unsaved[0]);
                    unsaved[0] = 0;
                  }
                });
          }
          queue.drain();
        });
  }

  /** The units of a batch, as they are sent. */
  private final class Cut {
    final List<WorkUnit> units = new ArrayList<>();
    double weight, share;

    /** The checksum of the pieces that the driver has read. */
    long check;

    <P extends Serializable> void take(
        Summation<P> work, Plan<P> plan, @Nullable Windowed windowed) {
      Ledger ledger = plan.ledger();
      List<BroadcastValue> sent = new ArrayList<>();
      long first = plan.taken(), read = 0;
      do {
        P piece = plan.next();
        Serializable light = piece;
        if (!reading.isLeftToWorkers(piece, slots())) {
          light = Piece.fetched(piece, here.listener());
          read += ledger == null ? 0 : Piece.checkOf(light, plan.taken());
          light = windowed == null ? light : windowed.lightest(light, here);
        }
        sent.add(BroadcastValue.of(light, context));
        weight += work.weight(piece);
        share += windowed == null ? 1 : windowed.share(piece);
        Piece.done(piece);
      } while (plan.taken() % plan.unit() != 0 && plan.hasNext());
      check += read;
      units.add(new WorkUnit(sent, first, 0, ledger == null ? "" : ledger.unitFile(first, read)));
    }
  }

  @Override
  public <P extends Serializable> Volume map(Mapping<P> work, List<P> pieces) {
    Volume all =
        here.storage().volume(pieces.stream().mapToInt(work::planes).sum(), work.planeSize());
    int[] done = {0};
    map(
        work,
        pieces,
        1,
        planes -> {
          Volumes.copy(planes, 0, all, done[0], planes.planes());
          done[0] += planes.planes();
        });
    return all;
  }

  /** Nothing is added, so the units may follow the cluster. */
  @Override
  public <P extends Serializable> void map(
      Mapping<P> work, List<P> pieces, int perSlot, Consumer<Volume> output) {
    guarded(
        () -> {
          Queue queue = new Queue();
          for (int next = 0; next < pieces.size(); ) {
            int slots = slots(),
                each = Math.max(1, Math.min(perSlot, pieces.size() / (4 * slots))),
                planes = 0,
                first = next;
            List<WorkUnit> units = new ArrayList<>();
            while (units.size() < Math.min(slots, MOST_MAPPED) && next < pieces.size()) {
              List<P> own = List.copyOf(pieces.subList(next, Math.min(pieces.size(), next + each)));
              units.add(
                  new WorkUnit(
                      own.stream().map(piece -> BroadcastValue.of(piece, context)).toList(),
                      next,
                      planes,
                      ""));
              planes += own.stream().mapToInt(work::planes).sum();
              next += own.size();
            }
            int count = planes, taken = next - first;
            Task task =
                task(work, Task.Kind.MAP, Tiling.whole(work.planeSize()), count, pieces.size());
            queue.add(
                new Batch(context, task, units, (long) count * work.planeSize()),
                batch -> {
                  try (Volume result = here.storage().volume(count, work.planeSize())) {
                    batch.addTo(result, here.listener());
                    here.listener()
                        .advance(work instanceof Windowed ? taken : (double) taken / pieces.size());
                    output.accept(result);
                  }
                });
          }
          queue.drain();
        });
  }

  /** For a result of some planes, in a job of some units. */
  private Task task(Serializable work, Task.Kind kind, Tiling tiling, int planes, int units) {
    long length =
        Math.min(
            Math.min(MOST_SEGMENT, (long) planes * tiling.tileSize()),
            (long) planes * tiling.planeSize() / 16);
    BroadcastValue shared = send(work);
    return new Task(
        shared,
        kind,
        job.bytes(),
        kernels,
        tiling,
        (int) Math.max(LEAST_SEGMENT, length),
        (slots() - 1) / units + 1,
        context.sc().collectionAccumulator());
  }

  private static void guarded(Runnable jobs) {
    try {
      jobs.run();
    } catch (Exception e) { // Scala throws checked exceptions without declaring them
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof Failure || cause instanceof RsfException) {
          throw (RuntimeException) cause;
        }
      }
      if (e instanceof IllegalArgumentException refusal) {
        throw refusal;
      }
      boolean memory =
          String.valueOf(e.getMessage())
              .matches("(?s).*(OutOfMemory|code 52|code 137|heap space).*");
      throw new IllegalArgumentException(
          "the Spark job failed: "
              + (memory
                  ? "an executor ran out of memory; raise --executor-memory, or run fewer tasks on"
                      + " each with --executor-cores"
                  : cause(e)),
          e);
    }
  }

  /** Sends a job, and refuses one that an executor could not hold. */
  private BroadcastValue send(Serializable work) {
    BroadcastValue shared = job.of(work);
    long needed = (long) (2.5 * job.bytes() / (1 << 20)) + 400;
    if (!context.isLocal() && needed > context.sc().executorMemory()) {
      throw new IllegalArgumentException(
          "each Spark executor needs over "
              + needed
              + " MB for this model, and has "
              + context.sc().executorMemory()
              + " MB; raise --executor-memory");
    }
    return shared;
  }

  /**
   * A reply that a lost executor still owes fails when Spark stops, and Scala prints that as a
   * stack trace, past the logging and at no fixed time. The sum is whole by then, so from here on
   * only this thread is heard on System.err. Spark's log keeps the stream that it started with.
   */
  private static void hushOtherThreads() {
    Thread ours = Thread.currentThread();
    PrintStream err = System.err;
    OutputStream filter =
        new OutputStream() {
          @Override
          public void write(int b) {
            if (Thread.currentThread().equals(ours)) {
              err.write(b);
            }
          }
        };
    System.setErr(new PrintStream(filter, true, StandardCharsets.UTF_8));
  }

  @Override
  public void close() {
    hushOtherThreads();
    context.close();
    // The workers of a local cluster leave their executors' jars and logs in the installation.
    if (context.master().startsWith("local-cluster")) {
      File work = new File(System.getenv("SPARK_HOME"), "work");
      FileUtils.deleteQuietly(new File(work, context.sc().applicationId()));
      work.delete();
    }
  }
}
