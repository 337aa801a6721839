package org.sifaka.tests.bench;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.kernel.Fft;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.kernel.internal.EngineKernels;
import org.sifaka.engine.kernel.internal.LineKernels;
import org.sifaka.engine.wave.Plane;

/**
 * The time that FFD's transforms and solves would take at the kernels' own speed, on every core and
 * the full grid. It leaves out all that could be spared: levels without lateral change, tables
 * other than the solves' factors, products, memory beyond the cache, and Java's start.
 */
final class KernelLimit {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** The kernels box their vectors until they are compiled, which takes some of these rounds. */
  private static final int ROUNDS = 20;

  private static final long ROUND_NANOS = 100_000_000;

  private final Kernels kernels = KernelSet.VECTOR.kernels();
  private final Map<String, Double> known = new HashMap<>();

  /** For one wave or a shot's two, in a window of a medium. */
  double seconds(Medium medium, Plane plane, int firstX, int firstY, int frequencies, int waves) {
    boolean cube = plane.ny() > 1;
    double alongX = transforms(plane.px()), alongY = cube ? transforms(plane.py()) : 0;
    double solveX = solve(plane.px(), waves), solveY = cube ? solve(plane.py(), waves) : 0, sum = 0;
    for (int level = 0; level + 1 < medium.levels().count(); level++) {
      double[] share = contrasts(medium, level, plane, firstX, firstY);
      if (share[0] > 0) {
        // In 3-D the splitting correction has transforms of its own.
        sum += alongX + 2 * alongY + share[0] * (solveX + (cube ? alongX : 0)) + share[1] * solveY;
      }
    }
    return sum * plane.size() * frequencies * waves / CORES;
  }

  /** The shares of a window's lines, and of its columns, that have rock faster than its slowest. */
  private static double[] contrasts(Medium medium, int level, Plane plane, int firstX, int firstY) {
    float[][] lines = new float[plane.ny()][plane.nx()];
    float slowest = 0;
    for (int iy = 0; iy < lines.length; iy++) {
      medium
          .slowness()
          .read(level, (firstY + iy) * medium.x().n() + firstX, lines[iy], 0, plane.nx());
      slowest = Math.max(slowest, Volumes.greatest(lines[iy], plane.nx(), 0));
    }
    BitSet fastLines = new BitSet(), fastColumns = new BitSet();
    for (int iy = 0; iy < lines.length; iy++) {
      for (int ix = 0; ix < plane.nx(); ix++) {
        if (lines[iy][ix] < 0.99999f * slowest) {
          fastLines.set(iy);
          fastColumns.set(ix);
        }
      }
    }
    return new double[] {
      (double) fastLines.cardinality() / plane.ny(), (double) fastColumns.cardinality() / plane.nx()
    };
  }

  /** The seconds of a sample, to wavenumber and back. */
  private double transforms(int n) {
    return time(
        "fft",
        n,
        () -> {
          Fft fft = kernels.fft(n);
          float[] u = kernels.allocate(2L * n);
          return () -> {
            fft.forward(u, ORIGIN);
            fft.inverse(u, ORIGIN);
          };
        });
  }

  /** The seconds of a sample of one wave, with its share of the factors. */
  private double solve(int n, int waves) {
    LineKernels lines = EngineKernels.lines(kernels);
    int row = 2 * kernels.lanes();
    return time(
            "solve" + waves,
            n,
            () -> {
              float[] u = kernels.allocate(2L * n),
                  v = u.clone(),
                  pivots = u.clone(),
                  gains = u.clone();
              float[] work = kernels.allocate(4L * n),
                  lane = kernels.allocate(7),
                  terms = new float[Kernels.COEFFICIENTS * n];
              Arrays.fill(lane, 0.5f);
              Arrays.fill(terms, 0.3f);
              return () -> {
                kernels.factor(pivots, gains, terms, lane, n);
                if (waves == 1) {
                  kernels.solve(u, ORIGIN, row, pivots, gains, terms, work, n);
                } else {
                  lines.solveBoth(u, v, ORIGIN, row, pivots, gains, terms, work, n);
                }
              };
            })
        / waves;
  }

  /** All cores run the kernel at once, as they do in a job, since they may share their hardware. */
  private double time(String name, int n, Supplier<Runnable> kernel) {
    return known.computeIfAbsent(
        name + " " + n,
        unused ->
            IntStream.range(0, CORES)
                    .parallel()
                    .mapToDouble(core -> median(kernel.get()))
                    .average()
                    .orElseThrow()
                / n
                / kernels.lanes());
  }

  /** Of the later half of the rounds. */
  private static double median(Runnable kernel) {
    double[] seconds = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime(), calls = 0;
      for (; System.nanoTime() - start < ROUND_NANOS; calls++) {
        kernel.run();
      }
      seconds[round] = 1e-9 * (System.nanoTime() - start) / calls;
    }
    Arrays.sort(seconds, ROUNDS / 2, ROUNDS);
    return seconds[3 * ROUNDS / 4];
  }
}
