package org.sifaka.spark;

import java.io.File;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.FileUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.run.Mapping;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import scala.Tuple2;

/**
 * Works pieces on Spark's executors. The job, with its model, is sent once. Each piece is sent as
 * it is read, and waits in the driver's block store, which spills to disk. Results come back
 * through a shuffle in small segments. So the driver's memory limits neither how many tasks run nor
 * how large they are. A task has no side effects, so one that is lost with its executor is simply
 * run again.
 */
final class SparkRunner implements Runner {
  /** Pieces for each slot in one round: enough to even out their times. */
  private static final int ROUND = 4;

  /** The floats of the results that the driver holds at once. */
  private static final long FETCHED = 1 << 23;

  private final JavaSparkContext context;
  private final KernelSet kernels;
  private final Resources here;
  private @Nullable Object job;
  private @Nullable BroadcastValue shared;

  SparkRunner(JavaSparkContext context, KernelSet kernels, Resources here) {
    this.here = here;
    this.context = context;
    this.kernels = kernels;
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

  @Override
  public <P extends Serializable> void add(Summation<P> work, Iterator<P> pieces, Volume sum) {
    while (pieces.hasNext()) {
      List<Task.Sent> sent = new ArrayList<>();
      double weight = 0;
      while (sent.size() < round() && pieces.hasNext()) {
        P piece = pieces.next();
        sent.add(new Task.Sent(BroadcastValue.of(piece, context), 0));
        weight += work.weight(piece);
        Piece.done(piece);
      }
      run(new Task(send(work), Task.Kind.SUM, kernels), sent, sum);
      here.listener().advance(weight);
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
    run(new Task(send(work), Task.Kind.MAP, kernels), sent, planes);
    return planes;
  }

  private void run(Task task, List<Task.Sent> pieces, Volume result) {
    try {
      int parts = (int) ((long) result.planes() * result.planeSize() / FETCHED + 1);
      JavaPairRDD<Long, float[]> segments =
          context
              .parallelize(pieces, Math.max(1, Math.min(pieces.size(), slots())))
              .mapPartitionsToPair(task::run)
              .reduceByKey(new HashPartitioner(parts), SparkRunner::plus);
      for (Iterator<Tuple2<Long, float[]>> all = segments.toLocalIterator(); all.hasNext(); ) {
        Tuple2<Long, float[]> segment = all.next();
        Task.add(segment._1(), segment._2(), result);
      }
      segments.rdd().cleanShuffleDependencies(false);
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
    } finally {
      pieces.forEach(piece -> piece.value().discard());
    }
  }

  /** Sends a job unless it is the last one, and refuses one that an executor could not hold. */
  @SuppressWarnings("ReferenceEquality") // the very same job
  private BroadcastValue send(Serializable work) {
    if (shared == null || job != work) {
      if (shared != null) {
        shared.discard();
      }
      job = work;
      shared = BroadcastValue.of(work, context);
    }
    long needed = (long) (2.5 * shared.bytes() / (1 << 20)) + 400;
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

  private static float[] plus(float[] a, float[] b) {
    for (int i = 0; i < a.length; i++) {
      a[i] += b[i];
    }
    return a;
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
