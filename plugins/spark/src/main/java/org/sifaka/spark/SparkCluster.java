package org.sifaka.spark;

import java.io.File;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.FileUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.run.Cluster;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;

/**
 * Sums pieces on Spark's executors. The job, and with it the model, is broadcast once; each task
 * sums its pieces with the ordinary engine; and the tasks' sums are added in a tree. A task has no
 * side effects, so one that is lost with its executor is simply run again.
 */
final class SparkCluster implements Cluster {
  private final JavaSparkContext context;
  private final KernelSet kernels;
  private @Nullable Broadcast<? extends Summation<?>> shared;

  SparkCluster(JavaSparkContext context, KernelSet kernels) {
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
    return context.defaultParallelism();
  }

  @Override
  public <P extends Serializable> void add(Summation<P> job, List<P> pieces, Volume sum) {
    try {
      Broadcast<Summation<P>> broadcast = broadcast(job);
      KernelSet wanted = kernels;
      sum.add(
          context
              .parallelize(pieces, Math.min(pieces.size(), slots()))
              .mapPartitions(part -> List.of(sum(broadcast.value(), part, wanted)).iterator())
              .treeReduce(SparkCluster::plus));
    } catch (Exception e) { // Scala throws checked exceptions without declaring them
      throw new IllegalArgumentException("the Spark job failed: " + cause(e), e);
    }
  }

  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // the very same job, so the same type
  private <P extends Serializable> Broadcast<Summation<P>> broadcast(Summation<P> job) {
    if (shared != null && shared.value() != job) {
      shared.unpersist();
      shared = null;
    }
    if (shared == null) {
      shared = context.broadcast(job);
    }
    return (Broadcast<Summation<P>>) shared;
  }

  private static <P extends Serializable> Volume sum(
      Summation<P> job, Iterator<P> pieces, KernelSet wanted) {
    KernelSet set = wanted == KernelSet.VECTOR ? KernelSet.fastest() : wanted;
    Volume sum = job.blank(Storage.MEMORY);
    job.add(
        pieces,
        sum,
        new Resources(set.kernels(), TaskContext.get().cpus(), Storage.MEMORY, Listener.DEAF));
    return sum;
  }

  private static Volume plus(Volume a, Volume b) {
    a.add(b);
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
