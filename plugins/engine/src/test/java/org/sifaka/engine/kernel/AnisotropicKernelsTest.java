package org.sifaka.engine.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.internal.Thomsen;
import org.sifaka.engine.kernel.internal.AnisotropicKernels;
import org.sifaka.engine.kernel.internal.EngineKernels;
import org.sifaka.fixtures.Traces;

/** The vector kernels of anisotropic rock against the portable ones. */
class AnisotropicKernelsTest {
  private static final int N = 9;

  /** kz, and then a line after both all-pass filters. */
  private static float[][] results(Kernels kernels, long seed) {
    Random random = new Random(seed);
    AnisotropicKernels rock = EngineKernels.anisotropic(kernels);
    int lanes = kernels.lanes();
    float[] w = kernels.allocate(2),
        lane = kernels.allocate(3),
        k = new float[N],
        coefficients = new float[AnisotropicKernels.COEFFICIENTS * N],
        u = kernels.allocate(2 * N);
    for (int l = 0; l < lanes; l++) {
      w[ORIGIN + l] = lane[ORIGIN + l] = 1 + 0.1f * l;
      w[ORIGIN + lanes + l] = lane[ORIGIN + 2 * lanes + l] = 0.02f;
      lane[ORIGIN + lanes + l] = 1;
    }
    for (int j = 0; j < N; j++) {
      k[j] = random.nextFloat(-1.5f, 1.5f);
      float[] cell = {
        random.nextFloat(0.05f, 0.2f),
        random.nextFloat(0.6f, 0.9f),
        random.nextFloat(-0.02f, 0.02f),
        random.nextFloat(-0.03f, 0.03f),
        0.15f,
        0.7f
      };
      System.arraycopy(cell, 0, coefficients, cell.length * j, cell.length);
      Arrays.fill(u, ORIGIN + 2 * j * lanes, ORIGIN + (2 * j + 1) * lanes, random.nextFloat());
    }
    float[] parabolas = kernels.allocate(3 * N),
        re = kernels.allocate(N),
        im = re.clone(),
        factors = kernels.allocate(AnisotropicKernels.FACTORS * N);
    rock.parabolas(
        parabolas,
        new Thomsen(0.2, 0.05, random.nextDouble(60), random.nextDouble(360)).relation(),
        w,
        k,
        seed % 2 == 0,
        0.3f,
        1);
    rock.roots(re, im, parabolas, w, 1, N);
    rock.factor(factors, coefficients, lane, N);
    rock.allPass(u, ORIGIN, 2 * lanes, factors, 0, true, N);
    rock.allPass(u, ORIGIN, 2 * lanes, factors, 1, false, N);
    return Traces.of(
        new Sampling(4, 0, 1),
        new Sampling(4 * N, 0, 1),
        (l, i) ->
            (i < N ? re : i < 2 * N ? im : u)
                [ORIGIN + (int) l + lanes * (int) (i < 2 * N ? i % N : i - 2 * N)]);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void bothSetsAgree(long seed) {
    org.junit.jupiter.api.Assumptions.assumeTrue(KernelSet.fastest() == KernelSet.VECTOR);
    assertEquals(
        0,
        Traces.misfit(
            results(KernelSet.VECTOR.kernels(), seed), results(KernelSet.PORTABLE.kernels(), seed)),
        1e-4);
  }
}
