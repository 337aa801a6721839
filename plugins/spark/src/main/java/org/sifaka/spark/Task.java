package org.sifaka.spark;

import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.run.Mapping;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.programs.machine.Budget;
import scala.Tuple2;

/**
 * What an executor does with a few pieces, on the ordinary engine. Volumes that exceed its share of
 * the heap go to scratch files in its working folder.
 *
 * @param job a {@link Summation} or a {@link Mapping}
 * @param kind which of the two
 * @param kernels those to use where the executor can
 */
record Task(BroadcastValue job, Kind kind, KernelSet kernels) implements Serializable {
  enum Kind {
    SUM,
    MAP
  }

  private static final int SEGMENT = 1 << 18;

  /** The last job that was opened in this process, which its tasks share. */
  private static final Map<String, SoftReference<Object>> OPENED = new HashMap<>();

  /**
   * A piece.
   *
   * @param value the piece itself
   * @param firstPlane where its planes go in the result of a mapping
   */
  record Sent(BroadcastValue value, int firstPlane) implements Serializable {}

  private Object opened() {
    String key = SparkEnv.get().conf().get("spark.app.id", "") + " " + job.id();
    synchronized (OPENED) {
      SoftReference<Object> kept = OPENED.get(key);
      Object found = kept == null ? null : kept.get();
      if (found == null) {
        OPENED.clear();
        found = job.open();
        OPENED.put(key, new SoftReference<>(found));
      }
      return found;
    }
  }

  /** The result of some pieces in segments, each with the place of its first float in the whole. */
  @SuppressWarnings("unchecked") // a job comes with its own kind of piece
  Iterator<Tuple2<Long, float[]>> run(Iterator<Sent> given) {
    List<Sent> pieces = new ArrayList<>();
    given.forEachRemaining(pieces::add);
    if (pieces.isEmpty()) {
      return Collections.emptyIterator();
    }
    int threads = TaskContext.get().cpus(),
        cores =
            SparkEnv.get()
                .conf()
                .getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
    // Spark keeps about two fifths of the heap for its blocks and itself.
    long share =
        (long) (0.6 * Runtime.getRuntime().maxMemory() - job.bytes())
            / Math.max(1, cores / threads);
    Budget budget =
        new Budget(
            Math.max(1, share),
            Path.of(SparkEnv.get().blockManager().diskBlockManager().localDirs()[0].getPath()),
            "");
    budget.limitedBy("raise --executor-memory or lower --executor-cores");
    Resources resources =
        new Resources(
            (kernels == KernelSet.VECTOR ? KernelSet.fastest() : kernels).kernels(),
            threads,
            budget,
            Listener.DEAF);
    Stream<Serializable> opened = pieces.stream().map(piece -> (Serializable) piece.value.open());
    Volume result =
        kind == Kind.MAP
            ? ((Mapping<Serializable>) opened()).apply(opened.toList(), resources)
            : new Runner.Local(resources)
                .sum((Summation<Serializable>) opened(), opened.iterator());
    TaskContext.get()
        .addTaskCompletionListener(
            (org.apache.spark.util.TaskCompletionListener) unused -> result.close());
    long size = (long) result.planes() * result.planeSize(),
        start = (long) pieces.get(0).firstPlane * result.planeSize();
    return LongStream.range(0, (size - 1) / SEGMENT + 1)
        .mapToObj(
            s -> {
              float[] segment = new float[(int) Math.min(SEGMENT, size - s * SEGMENT)];
              transfer(s * SEGMENT, segment, result, false);
              return new Tuple2<>(start + s * SEGMENT, segment);
            })
        .iterator();
  }

  /** Adds a segment to the whole. */
  static void add(long place, float[] segment, Volume whole) {
    transfer(place, segment, whole, true);
  }

  private static void transfer(long place, float[] segment, Volume volume, boolean add) {
    for (int done = 0; done < segment.length; ) {
      int plane = (int) ((place + done) / volume.planeSize()),
          from = (int) ((place + done) % volume.planeSize()),
          count = Math.min(segment.length - done, volume.planeSize() - from);
      if (add) {
        volume.add(plane, from, segment, done, count);
      } else {
        volume.read(plane, from, segment, done, count);
      }
      done += count;
    }
  }
}
