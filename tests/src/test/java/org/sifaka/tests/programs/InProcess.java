package org.sifaka.tests.programs;

import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.FlatReflector;
import org.sifaka.tests.support.Programs;

/** Tests that run the programs in this JVM, on small files whose right answer is known. */
abstract class InProcess {
  static final Sampling X = new Sampling(161, 0, 10), T = new Sampling(250, 0, 0.004);
  static final String TIME = "d1=0.004 unit1=s",
      DATA = TIME + " d2=10 unit2=m",
      MODEL = "d1=10 unit1=m d2=10 unit2=m";

  @TempDir Path folder;
  Programs programs;

  @BeforeEach
  void open() {
    programs = new Programs(folder);
  }

  /** Writes d.rsf: a 20 Hz event whose time is a function of x. */
  void putStack(DoubleUnaryOperator time) {
    programs.put(
        "d.rsf", Traces.of(X, T, (x, t) -> Traces.ricker(t - time.applyAsDouble(x), 20)), DATA);
  }

  /**
   * Writes s.rsf: one shot at x = 800 over a {@link FlatReflector}, from some height above depth 0.
   */
  void putShot(double height) {
    programs.put(
        "s.rsf",
        IntStream.rangeClosed(-50, 50)
            .mapToObj(r -> FlatReflector.trace(10 * r, height, 0, false))
            .toArray(float[][]::new),
        DATA + " o2=-500 o3=800");
  }

  /** The coordinate of a trace's greatest magnitude, after its first 8 samples. */
  static double place(float[] trace, double first, double step) {
    return first + step * Traces.peak(trace, 8, trace.length - 1)[0];
  }

  static double height(float[] trace) {
    return Traces.peak(trace, 8, trace.length - 1)[1];
  }
}
