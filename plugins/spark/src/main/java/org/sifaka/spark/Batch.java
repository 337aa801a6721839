package org.sifaka.spark;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.BlockResult;
import org.apache.spark.storage.RDDBlockId;
import org.apache.spark.storage.StorageLevel;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Workers;
import scala.Option;
import scala.Tuple2;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * Some units as one Spark job. Each is a task, and their segments are added in parallel, each in
 * the order of the units. The sums wait on the executors' disks until the driver wants them.
 */
final class Batch {
  /** The floats of the results that the driver holds at once. */
  private static final long FETCHED = Math.min(1 << 22, Runtime.getRuntime().maxMemory() / 256);

  final List<WorkUnit> units;
  private final Task task;
  private final JavaPairRDD<Long, Segment> sums;
  private final Future<Long> running;

  /** Starts units whose result has about some number of floats that are not zero. */
  Batch(JavaSparkContext context, Task task, List<WorkUnit> units, long floats) {
    this.task = task;
    this.units = units;
    int length = task.segment(),
        parts =
            (int) Math.max(floats / FETCHED + 1, Math.min(units.size() / 2 + 1, floats / length));
    sums =
        context
            .parallelize(units, units.size())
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
    running = sums.countAsync();
  }

  boolean isDone() {
    return running.isDone();
  }

  /** Waits for it, and adds it to a volume. Gives the checksum of what its tasks read. */
  long addTo(Volume result, Listener listener) {
    Workers.await(running);
    for (int part = 0; part < sums.getNumPartitions(); part++) {
      fetch(part).forEachRemaining(sum -> task.add(sum._1(), sum._2(), result));
    }
    // A unit that ran twice reports twice.
    TreeMap<Long, WorkUnit.Report> reports = new TreeMap<>();
    task.reports().value().forEach(report -> reports.put(report.first(), report));
    reports.values().forEach(report -> report.warnings().forEach(listener::warn));
    sums.unpersist(false).rdd().cleanShuffleDependencies(false);
    units.forEach(unit -> unit.pieces().forEach(BroadcastValue::discard));
    return reports.values().stream().mapToLong(WorkUnit.Report::check).sum();
  }

  /**
   * A job to fetch a part would queue behind the later batches, so one is run only if the part's
   * executor has been lost.
   */
  @SuppressWarnings("unchecked") // the block is of this RDD
  private Iterator<Tuple2<Long, Segment>> fetch(int part) {
    Option<BlockResult> block;
    try {
      block = SparkEnv.get().blockManager().get(new RDDBlockId(sums.id(), part), ClassTag.Any());
    } catch (Exception lost) { // Scala throws checked exceptions without declaring them
      block = Option.empty();
    }
    return block.isEmpty()
        ? sums.collectPartitions(new int[] {part})[0].iterator()
        : (Iterator<Tuple2<Long, Segment>>)
            (Iterator<?>) CollectionConverters.asJava(block.get().data());
  }
}
