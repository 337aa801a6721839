package org.sifaka.tests.bench;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.jtransforms.fft.FloatFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.kernel.Fft;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.kernel.Kernels;
import org.sifaka.engine.kernel.internal.EngineKernels;
import org.sifaka.engine.kernel.internal.LineKernels;
import org.sifaka.engine.step.DepthStep;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.fixtures.Jobs;

/** Each kernel on a line as long as the salt section's, and the machine's own peaks. */
@State(Scope.Thread)
public class KernelBenchmark {
  static final int N = 1536;

  private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;

  private final Kernels kernels = KernelSet.VECTOR.kernels();
  private final int row = 2 * kernels.lanes();
  private final Fft fft = kernels.fft(N);

  private final float[] u = kernels.allocate(4 * N),
      table = kernels.allocate(2 * N),
      pivots = table.clone(),
      gains = table.clone(),
      work = table.clone();
  private final float[] phase = kernels.allocate(N),
      decay = phase.clone(),
      lane = kernels.allocate(7);
  private final float[] values = new float[Kernels.COEFFICIENTS * N];
  private final int[] rows = IntStream.range(0, N).toArray();
  private final float[] line = new float[2 * N];
  private final FloatFFT_1D library = new FloatFFT_1D(N);
  private final int[] offsets = IntStream.range(0, N).map(j -> j * row).toArray();
  private final LineKernels lines = EngineKernels.lines(kernels);
  private final float[] twoRows = kernels.allocate(4 * N);
  private Descent section;
  private Descent cube;

  /** A wavefield on its way round and round a model with a gradient. */
  private static final class Descent {
    private final Slab slab;
    private final DepthStep step;
    private final Wavefield field;
    private int level;

    Descent(Kernels kernels, String method, Sampling x, Sampling y) {
      Grid grid = new Grid(new Sampling(65, 0, 10), x);
      Workspace space = new Workspace(kernels, new Plane(x, y));
      Earth earth = new Earth(Jobs.model(grid, (at, z) -> 1000 + z + 1400 * at / x.max()));
      slab =
          new Slab(
              space,
              new Medium(earth, Levels.through(0, grid.z(), 10), x, y, false, Storage.MEMORY));
      space.tune(40, 0, 4, 0.5);
      step = Jobs.method(method).on(space);
      field = space.borrow();
    }

    void next() {
      slab.moveTo(level++ & 63);
      step.across(slab).apply(field);
    }
  }

  @Setup(Level.Trial)
  public void setUp() {
    Arrays.fill(lane, 0.5f);
    Arrays.fill(values, 0.3f);
    kernels.factor(pivots, gains, values, lane, N);
    section = new Descent(kernels, "cpffd", new Sampling(1400, 0, 10), Sampling.POINT);
    cube = new Descent(kernels, "cpffd", new Sampling(64, 0, 10), new Sampling(112, 0, 10));
  }

  /** Eight independent chains of fused multiply-adds: 16 N operations on whole vectors. */
  @Benchmark
  public void peakArithmetic() {
    FloatVector k = FloatVector.fromArray(S, lane, ORIGIN),
        a = k,
        b = k.add(1),
        c = k.add(2),
        d = k.add(3),
        e = k.add(4),
        f = k.add(5),
        g = k.add(6),
        h = k.add(7);
    for (int i = 0; i < N; i++) {
      a = k.fma(k, a);
      b = k.fma(k, b);
      c = k.fma(k, c);
      d = k.fma(k, d);
      e = k.fma(k, e);
      f = k.fma(k, f);
      g = k.fma(k, g);
      h = k.fma(k, h);
    }
    a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).intoArray(work, ORIGIN);
  }

  /** Reads and writes one block in the second-level cache: 16 bytes a sample. */
  @Benchmark
  public void peakBandwidth() {
    for (int i = ORIGIN; i < ORIGIN + N * row; i += S.length()) {
      FloatVector v = FloatVector.fromArray(S, u, i);
      v.add(v).intoArray(u, i);
    }
  }

  @Benchmark
  public void fftForward() {
    fft.forward(u, ORIGIN);
  }

  @Benchmark
  public void fftInverse() {
    fft.inverse(u, ORIGIN);
  }

  /** The library at its best: contiguous lines, with nothing to gather. */
  @Benchmark
  public void fftJTransforms() {
    for (int l = 0; l < kernels.lanes(); l++) {
      library.complexForward(line);
    }
  }

  @Benchmark
  public void verticalWavenumber() {
    kernels.verticalWavenumber(phase, decay, lane, values, 0, 1, 1, N);
  }

  @Benchmark
  public void exponential() {
    kernels.exponential(table, phase, decay, N);
  }

  @Benchmark
  public void multiply() {
    kernels.multiply(u, ORIGIN, table, rows, 1, 0, N);
  }

  @Benchmark
  public void combine() {
    kernels.combine(u, ORIGIN, 1, table, ORIGIN, values, 0, N);
  }

  @Benchmark
  public void scale() {
    kernels.scale(u, ORIGIN, phase, rows, 1, 0, N);
  }

  @Benchmark
  public void copy() {
    kernels.copy(u, ORIGIN, offsets, table, ORIGIN, offsets, 1, 0, N);
  }

  @Benchmark
  public void outer() {
    kernels.outer(phase, lane, values, values, 0, N);
  }

  @Benchmark
  public void smooth() {
    kernels.smooth(phase, decay, 1);
  }

  @Benchmark
  public void stagger() {
    kernels.stagger(u, ORIGIN, phase, decay, table, ORIGIN, 1, N * kernels.lanes());
  }

  @Benchmark
  public void correlate() {
    kernels.correlate(phase, 0, u, ORIGIN, row, table, ORIGIN, -1, N);
  }

  @Benchmark
  public void factor() {
    kernels.factor(pivots, gains, values, lane, N);
  }

  @Benchmark
  public void solve() {
    kernels.solve(u, ORIGIN, row, pivots, gains, values, work, N);
  }

  /** A shot's two waves at once, so each counts for half of the time. */
  @Benchmark
  @OperationsPerInvocation(2)
  public void solveBoth() {
    lines.solveBoth(u, table, ORIGIN, row, pivots, gains, values, twoRows, N);
  }

  @Benchmark
  public void lens() {
    lines.advance(table, lane, 0.5f, values, values, 0, work, N);
  }

  @Benchmark
  public void product() {
    lines.product(u, ORIGIN, table, N);
  }

  /** One whole level of CPFFD, tables and all. */
  @Benchmark
  public void stepIn2D() {
    section.next();
  }

  /** The same on a padded plane of 96 x 144. */
  @Benchmark
  @OperationsPerInvocation(96 * 144 / N)
  public void stepIn3D() {
    cube.next();
  }
}
