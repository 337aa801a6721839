package org.sifaka.engine.kernel;

import org.sifaka.engine.kernel.internal.Precompiler;

/**
 * Gets the vector kernels compiled before the real work meets them. Interpreted, they are hundreds
 * of times slower, so they are run on a few rows until the compiler takes them, in two threads,
 * while the caller reads its input. The launcher lowers their compile thresholds to match.
 */
public final class WarmUp {
  private WarmUp() {}

  /** Starts in the background. Does nothing where the vector kernels cannot run. */
  public static void start() {
    Precompiler.start();
  }

  /** Waits for it, if it was started. */
  public static void await() {
    Precompiler.await();
  }
}
