package org.sifaka.engine.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * Gets the vector kernels compiled before the real work meets them. Interpreted, they are hundreds
 * of times slower, so they are run on a few rows until the compiler takes them, in two threads,
 * while the caller reads its input. The launcher lowers their compile thresholds to match.
 */
public final class WarmUp {
  /** Well past the calls after which the launcher has a kernel compiled. The rest cost nothing. */
  private static final int CALLS = 160;

  private static final int N = 4;

  private static final List<Thread> THREADS = new ArrayList<>();

  private WarmUp() {}

  /** Starts in the background. Does nothing where the vector kernels cannot run. */
  public static synchronized void start() {
    for (int part = THREADS.size(); part < 2; part++) {
      Thread thread = new Thread(new Part(part == 0), "warm-up");
      thread.setDaemon(true);
      thread.start();
      THREADS.add(thread);
    }
  }

  /** Waits for it, if it was started. */
  public static synchronized void await() {
    try {
      for (Thread thread : THREADS) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Half of the kernels, by the time that they take to compile. */
  private record Part(boolean first) implements Runnable {
    @Override
    public void run() {
      if (KernelSet.fastest() != KernelSet.VECTOR) {
        return;
      }
      Kernels kernels = KernelSet.VECTOR.kernels();
      VectorProfile.prime();
      int at = Kernels.ORIGIN, row = 2 * kernels.lanes();
      float[] u = kernels.allocate(4 * N), a = u.clone(), b = u.clone(), c = u.clone();
      float[] values = new float[Kernels.COEFFICIENTS * N];
      int[] rows = new int[N];
      Fft four = kernels.fft(4),
          eight = kernels.fft(8),
          three = kernels.fft(3),
          five = kernels.fft(5);
      for (int call = 0; call < CALLS; call++) {
        if (first) {
          four.forward(u, at);
          four.inverse(u, at);
          eight.forward(u, at);
          kernels.multiply(u, at, a, rows, 1, 0, 2);
          kernels.outer(a, b, values, values, 0, 2);
          kernels.verticalWavenumber(a, b, c, values, 0, 1, 1, 2);
          kernels.combine(u, at, 1, a, at, values, 0, 2);
        } else {
          three.forward(u, at);
          five.forward(u, at);
          kernels.exponential(a, b, c, 2);
          kernels.scale(u, at, a, rows, 1, 0, 2);
          kernels.factor(a, b, values, c, N);
          kernels.solve(u, at, row, a, b, values, c, N);
        }
      }
    }
  }
}
