package org.sifaka.engine.internal.job;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.SpectraBlock;
import org.sifaka.engine.internal.sweep.Coarsening;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.internal.sweep.SweepPool;
import org.sifaka.engine.job.ZeroOffsetImaging;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.Spectra;

/**
 * Gives the blocks of frequencies of a zero-offset job to the threads of a pool. A 3-D stack has
 * few blocks, and the highest has the finest grids, so their order decides how long a core stands
 * idle.
 */
final class StackSweeps {
  /** A block that is this much of one thread's fair share of the job is started first. */
  private static final double LONG_BLOCK = 0.8;

  /** A block of the job, and its place among some spectra. */
  private record Block(int index, Spectra spectra, int stored) {}

  private final ExplodingReflectors job;
  private final SweepPool pool;
  private final Resources resources;
  private final Coarsening coarsening;
  private final FrequencyAxis frequencies;
  private final int levels;
  private final int perChunk;

  /** Each block's share of the work. */
  private final double[] shares;

  StackSweeps(ExplodingReflectors job, SweepPool pool, Resources resources) {
    this.job = job;
    this.pool = pool;
    this.resources = resources;
    coarsening = job.coarsening();
    frequencies = FrequencyAxis.of(job.frequencies());
    levels = job.propagation().levels().count();
    perChunk = MAX_LANES / resources.kernels().lanes();
    shares = coarsening.shares(job.plane(), levels, frequencies, resources.kernels().lanes());
  }

  private List<Block> blocks(int chunk, Spectra spectra, int plane) {
    List<Block> blocks = new ArrayList<>();
    for (int part = 0; part < Math.min(perChunk, shares.length - chunk * perChunk); part++) {
      blocks.add(new Block(chunk * perChunk + part, spectra, plane * perChunk + part));
    }
    return blocks;
  }

  /** Fills a plane of some spectra for each of a list of chunks, the highest first. */
  void model(Volume image, List<Integer> chunks, Spectra spectra) {
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < chunks.size(); i++) {
      blocks.addAll(blocks(chunks.get(i), spectra, i));
    }
    for (int turn = 0; turn < blocks.size(); turn++) {
      Block block = blocks.get(blocks.size() - 1 - turn);
      pool.submitShared(
          job.plane(),
          turn,
          blocks.size(),
          sweep -> {
            job.model(sweep, image, start(sweep, block));
            resources.listener().advance(shares[block.index] / sweep.space().share().size);
          });
    }
    pool.drain();
  }

  /**
   * Adds the images of some chunks to a sum. They are added in ascending order whatever the order
   * of the work, so the sum has the same bits on any number of threads.
   */
  void migrate(Iterator<ZeroOffsetImaging.Chunk> pieces, Volume image) {
    OrderedSum sum = new OrderedSum(image);
    Deque<Block> waiting = new ArrayDeque<>();
    // No more is taken than the threads would queue, since a checkpoint may stop the pieces.
    while (waiting.size() <= 2 * pool.workers().count() && pieces.hasNext()) {
      take(pieces, waiting);
    }
    if (waiting.size() == shares.length && startsLastFirst(image)) {
      // Two sums add to the same bits either way round, so the long block need not wait for memory.
      submit(waiting.removeLast(), sum, false);
      try (Volume rest = job.blank(resources.storage())) {
        OrderedSum others = new OrderedSum(rest);
        while (!waiting.isEmpty()) {
          submit(waiting.remove(), others, false);
        }
        pool.drain();
        image.add(rest);
      }
      return;
    }
    while (!waiting.isEmpty()) {
      submit(waiting.remove(), sum, true);
      if (waiting.isEmpty() && pieces.hasNext()) {
        take(pieces, waiting);
      }
    }
    pool.drain();
  }

  private void take(Iterator<ZeroOffsetImaging.Chunk> pieces, Deque<Block> waiting) {
    ZeroOffsetImaging.Chunk chunk = pieces.next();
    waiting.addAll(blocks(chunk.index(), chunk.spectra(), chunk.plane()));
  }

  /** Whether the last block is long, and can have an empty image to itself. */
  private boolean startsLastFirst(Volume image) {
    int threads = pool.workers().count();
    long bytes = (long) Float.BYTES * image.planes() * image.planeSize();
    return threads > 1
        && shares.length > threads
        && shares[shares.length - 1] * threads >= LONG_BLOCK
        && !(resources.storage() instanceof MemoryLimit limit && limit.free() < 2 * bytes)
        && isEmpty(image);
  }

  private static boolean isEmpty(Volume image) {
    float[] plane = new float[image.planeSize()], zeros = plane.clone();
    for (int p = 0; p < image.planes() && Arrays.equals(plane, zeros); p++) {
      image.read(p, 0, plane, 0, plane.length);
    }
    return Arrays.equals(plane, zeros);
  }

  private void submit(Block block, OrderedSum sum, boolean mayShare) {
    int traces = job.grid().traces();
    OrderedSum.Share share = sum.next(traces, new int[] {0, 0, traces});
    Consumer<Sweep> task =
        sweep -> {
          double work = shares[block.index] / levels / sweep.space().share().size;
          job.migrate(sweep, start(sweep, block), share, () -> resources.listener().advance(work));
        };
    if (mayShare) {
      pool.submitShared(job.plane(), block.index, shares.length, task);
    } else {
      pool.submit(job.plane(), task);
    }
  }

  private SpectraBlock start(Sweep sweep, Block block) {
    sweep.start(frequencies, block.index, 0, 0, coarsening);
    return new SpectraBlock(block.spectra, block.stored, sweep.space());
  }
}
