package org.sifaka.engine.kernel.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.kernel.Fft;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.kernel.Kernels;

/**
 * Gets the vector kernels compiled before the real work meets them. Interpreted, they are hundreds
 * of times slower, so two threads run them on a few rows while the caller reads its input. The
 * launcher lowers their compile thresholds to match. Compiling takes a third of a short job, so
 * only the kernels that every job needs are run unasked. A job names the others as it is set up.
 * One that nobody names is compiled when it is first used, while the other cores wait for it.
 */
public final class Precompiler {
  /** Kernels that only some jobs use. */
  public enum Need {
    MASKS(Kernel.COMBINE, Kernel.OUTER, Kernel.SCALE),
    SHOTS(Kernel.SOLVE_BOTH, Kernel.CORRELATE, Kernel.COPY),
    CUBES(Kernel.NINE, Kernel.TILE, Kernel.COPY, Kernel.COMBINE, Kernel.OUTER);

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<Kernel> kernels;

    Need(Kernel... kernels) {
      this.kernels = List.of(kernels);
    }
  }

  /** Those that every job needs come first, with the slowest to compile at their head. */
  private enum Kernel {
    EIGHT,
    FACTOR,
    SIXTEEN,
    FIVE,
    EXPONENTIAL,
    ADVANCE,
    SOLVE,
    WAVENUMBER,
    SEVEN,
    THREE,
    MULTIPLY,
    PRODUCT,
    SUM,
    NINE,
    SOLVE_BOTH,
    CORRELATE,
    COPY,
    TILE,
    COMBINE,
    OUTER,
    SCALE
  }

  /** Well past the calls after which the launcher has a kernel compiled. The rest cost nothing. */
  private static final int CALLS = 160;

  private static final int N = 4;
  private static final Set<Kernel> ASKED = new HashSet<>();
  private static final Deque<Kernel> WAITING = new ArrayDeque<>();
  private static boolean started;
  private static int running;

  private Precompiler() {}

  /** Starts on the kernels that every job needs. */
  public static synchronized void start() {
    started = true;
    for (Kernel kernel : Kernel.values()) {
      if (kernel.compareTo(Kernel.SUM) <= 0) {
        ask(kernel);
      }
    }
  }

  /** Goes on to some more, if it was started. */
  public static synchronized void expect(Need need) {
    for (int k = 0; started && k < need.kernels.size(); k++) {
      ask(need.kernels.get(k));
    }
  }

  private static void ask(Kernel kernel) {
    if (ASKED.add(kernel) && WAITING.add(kernel) && running < 2) {
      running++;
      Thread thread = new Thread(new Part(), "warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Waits for all that has been asked for. */
  public static synchronized void await() {
    try {
      while (running > 0) {
        Precompiler.class.wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The next kernel for a thread that can go on. If there is none, the thread has ended. */
  private static synchronized @Nullable Kernel next(boolean able) {
    if (able && !WAITING.isEmpty()) {
      return WAITING.remove();
    }
    running--;
    Precompiler.class.notifyAll();
    return null;
  }

  /** One thread's share. */
  private static final class Part implements Runnable {
    @Override
    public void run() {
      boolean ended = false;
      try {
        if (KernelSet.fastest() == KernelSet.VECTOR) {
          VectorProfile.prime();
          for (Kernel kernel = next(true); kernel != null; kernel = next(true)) {
            exercise(kernel, KernelSet.VECTOR.kernels());
          }
          ended = true;
        }
      } finally {
        if (!ended) {
          next(false);
        }
      }
    }

    private static void exercise(Kernel kernel, Kernels kernels) {
      LineKernels lines = EngineKernels.lines(kernels);
      int at = Kernels.ORIGIN, row = 2 * kernels.lanes();
      float[] u = kernels.allocate(2 * 16), a = u.clone(), b = u.clone(), c = u.clone();
      float[] values = new float[Kernels.COEFFICIENTS * N];
      int[] rows = new int[N];
      Fft fft =
          kernels.fft(
              switch (kernel) {
                case THREE -> 3;
                case FIVE -> 5;
                case SEVEN -> 7;
                case EIGHT -> 8;
                case NINE -> 9;
                default -> 16;
              });
      for (int call = 0; call < CALLS; call++) {
        switch (kernel) {
          case FACTOR -> kernels.factor(a, b, values, c, N);
          case EXPONENTIAL -> kernels.exponential(a, b, c, 2);
          case ADVANCE -> lines.advance(a, b, 0, values, values, 0, c, 2);
          case SOLVE -> kernels.solve(u, at, row, a, b, values, c, N);
          case SOLVE_BOTH -> lines.solveBoth(u, u, at, row, a, b, values, c, N);
          case WAVENUMBER -> kernels.verticalWavenumber(a, b, c, values, 0, 1, 1, 2);
          case MULTIPLY -> kernels.multiply(u, at, a, rows, 1, 0, 2);
          case PRODUCT -> lines.product(u, at, a, 2);
          case SUM -> kernels.sumLanes(u, at, row, values, 0, 2);
          case CORRELATE -> kernels.correlate(a, 0, u, at, row, u, at, 1, 2);
          case COPY -> kernels.copy(u, at, rows, a, at, rows, 1, 0, 2);
          case TILE -> lines.copyTile(u, at, row, rows, a, at, row, rows, 1, 2, 2);
          case COMBINE -> kernels.combine(u, at, 1, a, at, values, 0, 2);
          case OUTER -> kernels.outer(a, b, values, values, 0, 2);
          case SCALE -> kernels.scale(u, at, a, rows, 1, 0, 2);
          default -> {
            fft.forward(u, at);
            fft.inverse(u, at);
          }
        }
      }
    }
  }
}
