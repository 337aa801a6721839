package org.sifaka.engine.run;

import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.kernel.internal.Precompiler;

/**
 * What a job may use. None of it changes the result, except that the two kernel sets round
 * differently.
 *
 * @param kernels the arithmetic
 * @param threads the most threads
 * @param storage where large arrays go
 * @param listener who hears of progress and warnings
 */
public record Resources(Kernels kernels, int threads, Storage storage, Listener listener) {
  /** Checks the thread count. */
  public Resources {
    if (threads < 1) {
      throw new IllegalArgumentException("a job needs at least one thread");
    }
  }

  /** The fastest kernels, every core and the heap, in silence. */
  public static Resources all() {
    return new Resources(
        KernelSet.fastest().kernels(),
        Runtime.getRuntime().availableProcessors(),
        Storage.MEMORY,
        Listener.DEAF);
  }

  /** Starts as many threads as are allowed and fit in memory. */
  public Workers workers(long bytesEach) {
    int count = Math.min(threads, storage.threadsThatFit(bytesEach));
    Precompiler.await();
    return new Workers(count);
  }
}
