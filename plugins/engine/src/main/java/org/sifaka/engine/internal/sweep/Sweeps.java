package org.sifaka.engine.internal.sweep;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.kernel.internal.Precompiler;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.engine.wave.internal.SharedPlane;

/**
 * The loop over blocks of frequencies of every job. Its threads each keep a {@link Sweep}, with its
 * tables and wavefields, from one block to the next.
 */
public final class Sweeps implements AutoCloseable {
  /** A thread with fewer lines than this would spend its time on what cannot be shared. */
  private static final int LEAST_LINES = 8;

  /** What is to be done once some tasks have ended. */
  private record Due(List<Future<?>> tasks, Runnable action) {}

  private final Resources resources;
  private final Map<Thread, Sweep> sweeps = new ConcurrentHashMap<>();
  private final Map<Thread, WaveStore.Pool> stores = new ConcurrentHashMap<>();
  private final Deque<Future<?>> running = new ArrayDeque<>();
  private final Deque<Due> due = new ArrayDeque<>();
  private @Nullable Workers workers;
  private long reserved;

  /** With no threads yet. */
  public Sweeps(Resources resources) {
    this.resources = resources;
  }

  /** Has the kernels compiled that a job's sweeps will need, while it is being set up. */
  public static void prepare(Scheme scheme, Earth earth, boolean cube, boolean shots) {
    if (shots) {
      Precompiler.expect(Precompiler.Need.SHOTS);
    }
    if (scheme.rule() != AmplitudeRule.NONE
        || scheme.method().interpolates()
        || earth.absorption() != null) {
      Precompiler.expect(Precompiler.Need.MASKS);
    }
    if (cube) {
      Precompiler.expect(Precompiler.Need.CUBES);
    }
  }

  /** What they may use. */
  public Resources resources() {
    return resources;
  }

  /**
   * As many threads as are allowed and fit, if each needs a given number of bytes. Where fewer fit
   * than did for earlier work, that work ends first.
   */
  public Workers reserve(long bytesEach) {
    if (workers != null
        && bytesEach > reserved
        && resources.storage().threadsThatFit(bytesEach) < workers.count()) {
      drain();
      close();
    }
    reserved = Math.max(reserved, bytesEach);
    if (workers == null) {
      workers = resources.workers(reserved);
    }
    return workers;
  }

  /** Queues the work on every block. */
  public void eachBlock(Pass pass, long bytesEach, Supplier<Consumer<Sweep>> tasks) {
    eachBlock(pass, 0, pass.frequencies().blocks(MAX_LANES), bytesEach, tasks);
  }

  /**
   * Queues the work on the blocks of some chunks of {@code Spectra}. In 3-D, a last round with
   * fewer blocks than threads may give each block several, which share its lines, and each runs the
   * task.
   *
   * @param tasks is asked for the task of each block in turn, in this thread
   */
  public void eachBlock(
      Pass pass, int firstChunk, int endChunk, long bytesEach, Supplier<Consumer<Sweep>> tasks) {
    Workers threads = reserve(bytesEach);
    int lanes = resources.kernels().lanes(),
        blocks = pass.frequencies().blocks(lanes),
        left = blocks % threads.count();
    for (int b = firstChunk * MAX_LANES / lanes;
        b < Math.min(blocks, endChunk * MAX_LANES / lanes);
        b++) {
      int block = b,
          sharing =
              !pass.shared() || block < blocks - left
                  ? 1
                  : Math.min(threads.count() / left, pass.plane().ny() / LEAST_LINES);
      Consumer<Sweep> task = tasks.get(),
          started =
              sweep -> {
                sweep.start(pass, block);
                task.accept(sweep);
              };
      if (sharing > 1) {
        share(pass, sharing, started, threads);
      } else {
        running.add(threads.start(() -> started.accept(sweep(pass.plane(), pass.odd()))));
      }
      forgetEnded();
    }
  }

  private void share(Pass pass, int count, Consumer<Sweep> task, Workers threads) {
    SharedPlane shared = new SharedPlane(count);
    for (int r = 0; r < count; r++) {
      int rank = r;
      running.add(
          threads.start(
              () -> {
                sweeps.remove(Thread.currentThread());
                shared.run(rank, share -> task.accept(sweep(pass.plane(), share, pass.odd())));
              }));
    }
  }

  /** The calling thread's sweep over a plane. */
  public Sweep sweep(Plane plane, boolean odd) {
    Sweep mine = sweeps.remove(Thread.currentThread());
    if (mine == null
        || mine.space().plane.nx() != plane.nx()
        || mine.space().plane.ny() != plane.ny()
        || mine.space().wavenumbers().isFolded() == odd) {
      mine = null; // lets the old one go before the new one takes its memory
      mine = sweep(plane, SharedPlane.alone(), odd);
    }
    sweeps.put(Thread.currentThread(), mine);
    return mine;
  }

  private Sweep sweep(Plane plane, SharedPlane.Share share, boolean odd) {
    stores.putIfAbsent(Thread.currentThread(), new WaveStore.Pool(resources.storage()));
    return new Sweep(
        new Workspace(resources.kernels(), plane, share, odd),
        Objects.requireNonNull(stores.get(Thread.currentThread())),
        resources.listener());
  }

  /** Has something done in this thread, once all the blocks that are queued by now have ended. */
  public void afterwards(Runnable action) {
    due.add(new Due(new ArrayList<>(running), action));
    running.clear();
  }

  private void forgetEnded() {
    while (!running.isEmpty() && running.peek().isDone()) {
      running.remove();
    }
    while (!due.isEmpty() && haveEnded(due.peek().tasks)) {
      due.remove().action.run();
    }
  }

  private static boolean haveEnded(List<Future<?>> tasks) {
    for (Future<?> task : tasks) {
      if (!task.isDone()) {
        return false;
      }
    }
    return true;
  }

  /** Waits for every task. */
  public void drain() {
    if (workers != null) {
      workers.drain();
    }
    forgetEnded();
  }

  /** Stops the threads, and lets their memory go. */
  @Override
  public void close() {
    if (workers != null) {
      workers.close();
      workers = null;
    }
    sweeps.clear();
    stores.values().forEach(WaveStore.Pool::close);
    stores.clear();
  }
}
