package org.sifaka.spark;

import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.run.Mapping;
import org.sifaka.engine.internal.volume.SparseVolume;
import org.sifaka.engine.internal.volume.Tiling;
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
 * @param jobBytes what an executor holds of the job
 * @param kernels those to use where the executor can
 * @param tiling the result's tiles
 * @param segment the floats of a tile in each of its segments
 */
record Task(
    BroadcastValue job, Kind kind, long jobBytes, KernelSet kernels, Tiling tiling, int segment)
    implements Serializable {
  enum Kind {
    SUM,
    MAP
  }

  /** A job and its media. */
  private static final int MOST_OPENED = 4;

  /** What was opened in this process, the latest last. */
  private static final Map<String, SoftReference<Object>> OPENED = new LinkedHashMap<>();

  /**
   * A piece.
   *
   * @param value the piece itself
   * @param firstPlane where its planes go in the result of a mapping
   */
  record Sent(BroadcastValue value, int firstPlane) implements Serializable {}

  /** A job or a medium, which the tasks of this process share. */
  static Object opened(BroadcastValue value) {
    String key = SparkEnv.get().conf().get("spark.app.id", "") + " " + value.id();
    synchronized (OPENED) {
      SoftReference<Object> kept = OPENED.remove(key);
      Object found = kept == null ? null : kept.get();
      found = found == null ? value.open() : found;
      OPENED.put(key, new SoftReference<>(found));
      if (OPENED.size() > MOST_OPENED) {
        OPENED.remove(OPENED.keySet().iterator().next());
      }
      return found;
    }
  }

  /** The result of some pieces: each segment of the whole that they add to, by its number. */
  @SuppressWarnings("unchecked") // a job comes with its own kind of piece
  Iterator<Tuple2<Long, Segment>> run(Iterator<Sent> given) {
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
        (long) (0.6 * Runtime.getRuntime().maxMemory() - jobBytes) / Math.max(1, cores / threads);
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
            ? ((Mapping<Serializable>) opened(job)).apply(opened.toList(), resources)
            : sum((Summation<Serializable>) opened(job), opened.iterator(), resources);
    TaskContext.get()
        .addTaskCompletionListener(
            (org.apache.spark.util.TaskCompletionListener) unused -> result.close());
    long start = (long) pieces.get(0).firstPlane * result.planeSize();
    return tiling.count() == 1
        ? segments(0, result, start).iterator()
        : IntStream.range(0, tiling.count())
            .boxed()
            .flatMap(tile -> segments(tile, ((SparseVolume) result).find(tile), start))
            .iterator();
  }

  private Volume sum(
      Summation<Serializable> work, Iterator<Serializable> pieces, Resources resources) {
    Volume sum =
        work.blank(
            tiling.count() == 1
                ? resources.storage()
                : new Storage() {
                  @Override
                  public Volume volume(int planes, int planeSize) {
                    return new SparseVolume(planes, tiling, resources.storage());
                  }
                });
    work.add(pieces, sum, resources);
    return sum;
  }

  /** The segments of a tile whose first float has some place in the whole tile. */
  private Stream<Tuple2<Long, Segment>> segments(int tile, @Nullable Volume part, long start) {
    long size = part == null ? 0 : (long) part.planes() * part.planeSize();
    int task = TaskContext.getPartitionId();
    return part == null
        ? Stream.of()
        : LongStream.rangeClosed(start / segment, (start + size - 1) / segment)
            .mapToObj(
                number -> {
                  float[] samples = new float[segment];
                  long from = Math.max(start, number * segment),
                      to = Math.min(start + size, (number + 1) * segment);
                  Segment.transfer(
                      from - start,
                      samples,
                      (int) (from - number * segment),
                      (int) (to - from),
                      part,
                      false);
                  return new Tuple2<>(number * tiling.count() + tile, Segment.of(task, samples));
                })
            .filter(found -> found._2().values().length > 0);
  }

  /** Adds the segment of some number to the whole result. */
  void add(long number, Segment sum, Volume result) {
    sum.addTo(
        tiling.tile(result, (int) (number % tiling.count())), number / tiling.count() * segment);
  }
}
