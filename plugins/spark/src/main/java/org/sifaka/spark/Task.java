package org.sifaka.spark;

import java.io.IOException;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.run.Mapping;
import org.sifaka.engine.internal.run.Piece;
import org.sifaka.engine.internal.run.Pieces;
import org.sifaka.engine.internal.volume.SparseVolume;
import org.sifaka.engine.internal.volume.Tiling;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;
import org.sifaka.programs.machine.Budget;
import scala.Tuple2;

/**
 * What an executor does with a unit, on the ordinary engine. Volumes that exceed its share of the
 * heap go to scratch files in its working folder.
 *
 * @param job a {@link Summation} or a {@link Mapping}
 * @param kind which of the two
 * @param jobBytes what an executor holds of the job
 * @param kernels those to use where the executor can
 * @param tiling the result's tiles
 * @param segment the floats of a tile in each of its segments
 * @param slots how many slots a task may use, since a job with few units leaves the others idle
 * @param reports where tasks leave their reports
 */
record Task(
    BroadcastValue job,
    Kind kind,
    long jobBytes,
    KernelSet kernels,
    Tiling tiling,
    int segment,
    int slots,
    CollectionAccumulator<WorkUnit.Report> reports)
    implements Serializable {
  enum Kind {
    SUM,
    MAP
  }

  /** A job and its media. */
  private static final int MOST_OPENED = 4;

  /** What was opened in this process, the latest last. */
  private static final Map<String, SoftReference<Object>> OPENED = new LinkedHashMap<>();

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

  /**
   * The result of a partition's one unit: each segment of the whole that it adds to, by its number.
   */
  @SuppressWarnings("unchecked") // a job comes with its own kind of piece
  Iterator<Tuple2<Long, Segment>> run(Iterator<WorkUnit> given) {
    WorkUnit unit = given.next();
    Set<String> warnings = Collections.synchronizedSet(new TreeSet<>());
    Resources resources = resources(warnings);
    Volume result;
    if (kind == Kind.MAP) {
      result =
          ((Mapping<Serializable>) opened(job))
              .apply(
                  unit.pieces().stream().map(piece -> (Serializable) piece.open()).toList(),
                  resources);
      reports.add(new WorkUnit.Report(unit.first(), 0, List.copyOf(warnings)));
    } else {
      result = sum((Summation<Serializable>) opened(job), unit, resources, warnings);
    }
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) unused -> result.close());
    long start = (long) unit.firstPlane() * result.planeSize();
    return IntStream.range(0, tiling.count())
        .boxed()
        .flatMap(tile -> segments(tile, tile(result, tile), start))
        .iterator();
  }

  private @Nullable Volume tile(Volume result, int tile) {
    return result instanceof SparseVolume sparse ? sparse.find(tile) : result;
  }

  private Resources resources(Set<String> warnings) {
    int
        cores =
            SparkEnv.get()
                .conf()
                .getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors()),
        own = TaskContext.get().cpus(),
        threads = Math.max(own, Math.min(cores, own * slots));
    // Spark keeps about two fifths of the heap for its blocks and itself.
    long share =
        (long) (0.6 * Runtime.getRuntime().maxMemory() - jobBytes) / Math.max(1, cores / threads);
    Budget budget =
        new Budget(
            Math.max(1, share),
            Path.of(SparkEnv.get().blockManager().diskBlockManager().localDirs()[0].getPath()),
            "");
    budget.limitedBy("raise --executor-memory or lower --executor-cores");
    return new Resources(
        (kernels == KernelSet.VECTOR ? KernelSet.fastest() : kernels).kernels(),
        threads,
        budget,
        new Listener() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        });
  }

  private Volume blank(Summation<Serializable> work, Storage storage) {
    return work.blank(
        tiling.count() == 1
            ? storage
            : new Storage() {
              @Override
              public Volume volume(int planes, int planeSize) {
                return new SparseVolume(planes, tiling, storage);
              }
            });
  }

  /** A unit that some task has finished before is only read. */
  private Volume sum(
      Summation<Serializable> work, WorkUnit unit, Resources resources, Set<String> warnings) {
    if (!unit.file().isEmpty() && Files.exists(Path.of(unit.file()))) {
      Volume kept = blank(work, resources.storage());
      WorkUnit.Report report = UnitFile.read(unit, kept, tiling);
      if (report != null) {
        reports.add(report);
        return kept;
      }
      kept.close();
    }
    Volume sum = blank(work, resources.storage());
    long[] check = {0};
    work.add(
        Pieces.map(
            IntStream.range(0, unit.pieces().size()).iterator(),
            i -> {
              Serializable sent = (Serializable) unit.pieces().get(i).open(),
                  piece = Reading.fetched(sent, resources.listener());
              check[0] +=
                  unit.file().isEmpty() || Piece.deferredIn(sent).isEmpty()
                      ? 0
                      : Piece.checkOf(piece, unit.first() + i + 1);
              return piece;
            }),
        sum,
        resources);
    try {
      UnitFile.write(
          unit,
          tile -> tile(sum, tile),
          tiling.count(),
          new WorkUnit.Report(unit.first(), check[0], List.copyOf(warnings)));
    } catch (IOException e) {
      warnings.add(
          "a worker cannot write in the checkpoint's folder, so its finished shots are kept only"
              + " once they have been added");
    }
    reports.add(new WorkUnit.Report(unit.first(), check[0], List.copyOf(warnings)));
    return sum;
  }

  /**
   * The segments of a unit's part of a tile, which begins at float {@code start} of the whole tile.
   */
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
