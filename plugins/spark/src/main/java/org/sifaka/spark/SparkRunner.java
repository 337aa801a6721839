package org.sifaka.spark;

import java.io.File;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.StreamSupport;
import org.apache.commons.io.FileUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.run.Mapping;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.internal.run.Windowed;
import org.sifaka.engine.internal.volume.Tiling;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.engine.run.Workers;

/**
 * Works pieces on Spark's executors. The job is sent once, and an executor fetches only the tiles
 * of the model that it needs. Each piece is sent as it is read, and waits in the driver's block
 * store, which spills to disk. Results are added in parallel, and come back in small segments
 * without their zeros. So the driver's memory limits neither how many tasks run nor how large they
 * are. A task has no side effects, so one that is lost with its executor is simply run again.
 */
final class SparkRunner implements Runner {
  /** Pieces for each slot in one round: enough to even out their times. */
  private static final int ROUND = 4;

  /** The floats of the results that the driver holds at once. */
  private static final long FETCHED = Math.min(1 << 22, Runtime.getRuntime().maxMemory() / 256);

  /** The floats of a segment. A small result has small ones, so that many tasks can add it. */
  private static final int LEAST_SEGMENT = 1 << 10, MOST_SEGMENT = 1 << 16;

  private final JavaSparkContext context;
  private final KernelSet kernels;
  private final Resources here;
  private final SentJob job;
  private boolean joined;

  SparkRunner(JavaSparkContext context, KernelSet kernels, Resources here) {
    this.here = here;
    this.context = context;
    this.kernels = kernels;
    job = new SentJob(context);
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
  public int round() {
    return ROUND * slots();
  }

  @Override
  public Resources resources() {
    return here;
  }

  /** The next round is read and sent while the executors work on this one. */
  @Override
  public <P extends Serializable> void add(Summation<P> work, Iterator<P> pieces, Volume sum) {
    ExecutorService rounds = Executors.newSingleThreadExecutor();
    try {
      Future<?> running = CompletableFuture.completedFuture(null);
      while (pieces.hasNext()) {
        List<Task.Sent> sent = new ArrayList<>();
        double[] weight = {0};
        for (int most = round(); sent.size() < most && pieces.hasNext(); ) {
          P piece = pieces.next();
          sent.add(
              new Task.Sent(
                  BroadcastValue.of(
                      work instanceof Windowed windowed ? windowed.lightest(piece, here) : piece,
                      context),
                  0));
          weight[0] += work.weight(piece);
          Piece.done(piece);
        }
        Workers.await(running);
        running =
            rounds.submit(
                () -> {
                  run(work, Task.Kind.SUM, sent, sum);
                  here.listener().advance(weight[0]);
                });
      }
      Workers.await(running);
    } finally {
      rounds.shutdownNow();
    }
  }

  @Override
  public <P extends Serializable> Volume map(Mapping<P> work, List<P> pieces) {
    List<Task.Sent> sent = new ArrayList<>();
    int first = 0;
    for (P piece : pieces) {
      sent.add(new Task.Sent(BroadcastValue.of(piece, context), first));
      first += work.planes(piece);
    }
    Volume planes = here.storage().volume(first, work.planeSize());
    run(work, Task.Kind.MAP, sent, planes);
    return planes;
  }

  private void run(Serializable work, Task.Kind kind, List<Task.Sent> pieces, Volume result) {
    long size = (long) result.planes() * result.planeSize();
    Tiling tiling =
        kind == Task.Kind.SUM && work instanceof Windowed windowed
            ? Tiling.of(result.planeSize(), windowed.pitch())
            : Tiling.whole(result.planeSize());
    int length =
        (int)
            Math.max(
                LEAST_SEGMENT,
                Math.min(
                    Math.min(MOST_SEGMENT, (long) result.planes() * tiling.tileSize()),
                    size / round()));
    int parts = (int) Math.max(size / FETCHED + 1, Math.min(slots(), size / length));
    try {
      BroadcastValue shared = send(work);
      Task task = new Task(shared, kind, job.bytes(), kernels, tiling, length);
      guarded(
          () -> {
            JavaPairRDD<Long, Segment> sums =
                context
                    .parallelize(pieces, Math.max(1, Math.min(pieces.size(), slots())))
                    .mapPartitionsToPair(task::run)
                    .groupByKey(new HashPartitioner(parts))
                    .mapValues(
                        segments ->
                            Segment.sum(
                                StreamSupport.stream(segments.spliterator(), false)
                                    .sorted(Comparator.comparingInt(Segment::task))
                                    .iterator(),
                                length))
                    .persist(StorageLevel.DISK_ONLY());
            // All the parts are added at once, and only then fetched one at a time.
            sums.count();
            sums.toLocalIterator().forEachRemaining(sum -> task.add(sum._1(), sum._2(), result));
            sums.unpersist(false).rdd().cleanShuffleDependencies(false);
          });
    } finally {
      pieces.forEach(piece -> piece.value().discard());
    }
  }

  private static void guarded(Runnable jobs) {
    try {
      jobs.run();
    } catch (Exception e) { // Scala throws checked exceptions without declaring them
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
