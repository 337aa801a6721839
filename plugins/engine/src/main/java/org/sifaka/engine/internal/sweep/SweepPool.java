package org.sifaka.engine.internal.sweep;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.engine.wave.internal.SharedPlane;

/**
 * Threads that each keep a {@link Sweep}, with its tables and wavefields, from one task to the
 * next.
 */
public final class SweepPool implements AutoCloseable {
  /** A thread with fewer lines than this would spend its time on what cannot be shared. */
  private static final int LEAST_LINES = 8;

  private final Kernels kernels;
  private final boolean tilted;
  private final Workers workers;
  private final Map<Thread, Sweep> kept = new ConcurrentHashMap<>();

  /** As many threads as are allowed and fit, if each needs so many bytes. */
  public SweepPool(Resources resources, boolean tilted, long bytesEach) {
    kernels = resources.kernels();
    this.tilted = tilted;
    workers = resources.workers(bytesEach);
  }

  /** The threads, for tasks that need no sweep. */
  public Workers workers() {
    return workers;
  }

  /** The calling thread's sweep over a plane. */
  public Sweep sweep(Plane plane) {
    return sweep(plane, tilted);
  }

  private Sweep sweep(Plane plane, boolean unfolded) {
    Sweep mine = kept.remove(Thread.currentThread());
    if (mine == null
        || mine.space().plane.nx() != plane.nx()
        || mine.space().plane.ny() != plane.ny()
        || mine.space().wavenumbers().isFolded() == unfolded) {
      mine = null; // lets the old one go before the new one takes its memory
      mine = new Sweep(new Workspace(kernels, plane, SharedPlane.alone(), unfolded));
    }
    kept.put(Thread.currentThread(), mine);
    return mine;
  }

  /** Queues a task for one thread. */
  public void submit(Plane plane, Consumer<Sweep> task) {
    submit(plane, false, task);
  }

  /** The same for one that may have filters that are odd in k, whatever the rock. */
  public void submit(Plane plane, boolean odd, Consumer<Sweep> task) {
    workers.submit(() -> task.accept(sweep(plane, tilted || odd)));
  }

  /**
   * Queues the work on one of so many blocks. In 3-D, a last round with fewer blocks than threads
   * gives each block several, which share its lines, and each runs the task.
   */
  public void submitShared(Plane plane, int block, int blocks, Consumer<Sweep> task) {
    int left = blocks % workers.count();
    int threads =
        block < blocks - left ? 1 : Math.min(workers.count() / left, plane.ny() / LEAST_LINES);
    if (threads <= 1) {
      submit(plane, task);
      return;
    }
    SharedPlane shared = new SharedPlane(threads);
    for (int r = 0; r < threads; r++) {
      int rank = r;

      workers.submit(
          () -> {
            kept.remove(Thread.currentThread());
            shared.run(
                rank,
                share -> task.accept(new Sweep(new Workspace(kernels, plane, share, tilted))));
          });
    }
  }

  /** Waits for every task. */
  public void drain() {
    workers.drain();
  }

  @Override
  public void close() {
    workers.close();
  }
}
