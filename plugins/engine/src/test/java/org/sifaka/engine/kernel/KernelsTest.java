package org.sifaka.engine.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.kernel.internal.EngineKernels;
import org.sifaka.engine.kernel.internal.LineKernels;

class KernelsTest {
  private final Kernels vector = KernelSet.VECTOR.kernels();
  private final int lanes = vector.lanes();
  private final Kernels portable = new PortableKernels(lanes);

  private float[] random(int rows, long seed, float low, float high) {
    Random random = new Random(seed);
    float[] table = vector.allocate(rows);
    for (int i = 0; i < table.length; i++) {
      table[i] = low + (high - low) * random.nextFloat();
    }
    return table;
  }

  private void agree(float tolerance, Function<Kernels, float[]> work) {
    assertArrayEquals(work.apply(portable), work.apply(vector), tolerance);
  }

  @Property(seed = "1", tries = 60)
  void transformsMatchTheDefinition(@ForAll @IntRange(min = 1, max = 1100) int wanted) {
    checkTransform(Fft.shortest(wanted), wanted);
  }

  @ParameterizedTest
  @ValueSource(ints = {9, 18, 36, 72, 288, 576, 1152})
  void soDoThoseWithAFactorOfNine(int n) {
    assertEquals(n, Fft.planeLength(n));
    checkTransform(n, n + 1);
  }

  private void checkTransform(int n, int seed) {
    int stride = 2 * lanes, lane = seed % lanes;
    for (Kernels kernels : List.of(vector, portable)) {
      float[] u = random(n * stride / lanes, seed, -1, 1), x = u.clone();
      Fft fft = kernels.fft(n);
      fft.forward(u, ORIGIN);
      int[] bins = fft.bins();
      for (int row = 0; row < n; row += 1 + n / 40) {
        double re = 0, im = 0;
        for (int j = 0; j < n; j++) {
          double angle = -2 * Math.PI * j * bins[row] / n,
              a = x[ORIGIN + j * stride + lane],
              b = x[ORIGIN + j * stride + lanes + lane];
          re += a * Math.cos(angle) - b * Math.sin(angle);
          im += a * Math.sin(angle) + b * Math.cos(angle);
        }
        assertEquals(re, u[ORIGIN + row * stride + lane], 2e-6 * Math.sqrt(n));
        assertEquals(im, u[ORIGIN + row * stride + lanes + lane], 2e-6 * Math.sqrt(n));
      }
      fft.inverse(u, ORIGIN);
      for (int j = 0; j < n; j++) {
        assertEquals(x[ORIGIN + j * stride + lane], u[ORIGIN + j * stride + lane] / n, 2e-6);
      }
    }
  }

  @Property(seed = "2", tries = 30)
  void tablesAgree(@ForAll @IntRange(min = 1, max = 50) int n, @ForAll long seed) {
    float[] phase = random(n, seed, -20, 20),
        decay = random(n, seed + 1, -1, 30),
        w = random(2, seed, 0, 2),
        k2 = random(n, seed, 0, 9);
    agree(
        1e-5f,
        kernels -> {
          float[] table = kernels.allocate(2L * n);
          kernels.exponential(table, phase, decay, n);
          return table;
        });
    for (int part = 0; part < 2; part++) {
      int which = part;
      agree(
          1e-5f,
          kernels -> {
            float[][] tables = {kernels.allocate(n), kernels.allocate(n)};
            kernels.verticalWavenumber(tables[0], tables[1], w, k2, 0.1f, 0.7f, 1, n);
            return tables[which];
          });
    }
  }

  @Property(seed = "3", tries = 30)
  void productsAgree(@ForAll @IntRange(min = 1, max = 50) int n, @ForAll long seed) {
    float[] other = random(2 * n, seed + 1, -1, 1);
    int[] rows = new Random(seed).ints(n, 0, n).toArray(),
        offsets = Arrays.stream(rows).map(row -> 2 * lanes * row).toArray();
    agree(
        1e-5f,
        kernels -> {
          float[] u = random(2 * n, seed, -1, 1), table = kernels.allocate(n);
          kernels.multiply(u, ORIGIN, other, rows, 0.5f, -0.25f, n);
          kernels.scale(u, ORIGIN, other, rows, 2, 1, n);
          kernels.combine(u, ORIGIN, 0.5f, other, 1, other, 3, n);
          kernels.copy(u, ORIGIN, offsets, other, 2, offsets, 3, n / 4, n / 2);
          kernels.outer(table, other, u, other, 1, n);
          kernels.correlate(
              table, 0, u, ORIGIN + 2 * lanes * (n - 1), -2 * lanes, other, ORIGIN, -1, n);
          return table;
        });
  }

  @Property(seed = "4", tries = 30)
  void solvesAgree(@ForAll @IntRange(min = 3, max = 90) int n, @ForAll long seed) {
    float[] coefficients = random(2 * n, seed, 0.1f, 1), lane = random(7, seed, 0.2f, 1);
    Arrays.fill(coefficients, 0, 2, 0);
    Arrays.fill(coefficients, Kernels.COEFFICIENTS * (n - 1), coefficients.length, 0);
    agree(
        1e-4f,
        kernels -> {
          float[] u = random(4 * n, seed, -1, 1),
              pivots = kernels.allocate(2L * n),
              gains = pivots.clone();
          kernels.factor(pivots, gains, coefficients, lane, n);
          float[] work = kernels.allocate(4L * n), v = random(4 * n, seed + 1, -1, 1);
          kernels.solve(u, ORIGIN, 4 * lanes, pivots, gains, coefficients, work, n);
          EngineKernels.lines(kernels)
              .solveBoth(u, v, ORIGIN, 4 * lanes, pivots, gains, coefficients, work, n);
          for (int i = 0; i < u.length; i++) {
            u[i] -= 0.5f * v[i];
          }
          return u;
        });
  }

  @Property(seed = "6", tries = 30)
  void lensesAndTilesAgree(@ForAll @IntRange(min = 1, max = 50) int n, @ForAll long seed) {
    float[] omega = random(1, seed, 0, 300),
        times = random(n + 16, seed, 0, 0.02f),
        absorbed = random(n + 16, seed + 1, 0, 2);
    int[] rows = IntStream.range(0, n).map(j -> 2 * lanes * j).toArray(),
        backwards = IntStream.range(0, n).map(j -> 6 * lanes * (n - 1 - j)).toArray();
    agree(
        1e-5f,
        kernels -> {
          LineKernels lines = EngineKernels.lines(kernels);
          float[] u = random(6 * n, seed, -1, 1),
              table = kernels.allocate(2L * n),
              tile = kernels.allocate(6L * n);
          lines.advance(table, omega, 3, times, absorbed, 5, kernels.allocate(n + 16), n);
          lines.product(u, ORIGIN + 2 * lanes * n, table, n);
          lines.copyTile(
              tile, ORIGIN, 2 * lanes, backwards, u, ORIGIN, 2 * lanes * n, rows, 0.5f, n, 3);
          return tile;
        });
  }

  @Property(seed = "5", tries = 30)
  void meansAgree(
      @ForAll @IntRange(min = 1, max = 20) int stride, @ForAll @IntRange(max = 40) int more) {
    float[] values = Arrays.copyOf(random(40, stride, 0, 1), 4 * stride + Kernels.MAX_LANES + more);
    agree(
        0,
        kernels -> {
          float[] means = new float[values.length];
          kernels.smooth(means, values, stride);
          return means;
        });
  }

  @Test
  void theStaggeredDifferenceOfASineIsItsCosine() {
    float[] v = new float[64], ones = new float[32];
    Arrays.fill(ones, 1);
    for (int i = 0; i < v.length; i++) {
      v[i] = (float) Math.sin(0.5 * i);
    }
    for (Kernels kernels : List.of(vector, portable)) {
      float[] u = new float[32];
      kernels.stagger(u, 0, ones, ones, v, 8, 1, 32);
      for (int j = 0; j < u.length; j++) {
        assertEquals(0.5 * Math.cos(0.5 * (j + 7.5)), u[j], 2e-6);
      }
    }
  }
}
