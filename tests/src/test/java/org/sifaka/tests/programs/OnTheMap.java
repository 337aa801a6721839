package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sifaka.tests.support.Synthetic.column;

import java.io.IOException;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.FlatReflector;
import org.sifaka.tests.support.Tape;

/** Small surveys as SEG-Y anywhere on the map, and the same on regular axes. */
abstract class OnTheMap extends InProcess {
  static final Sampling Z = new Sampling(41, 0, 10),
      LINE = new Sampling(81, 0, 15),
      SHORT = new Sampling(100, 0, 0.004);
  static final String AXES = " d2=15 unit2=m", DEPTH = "d1=10 unit1=m";

  /** The traces of {@link #shots} on regular axes. */
  static final String SHOT_AXES = TIME + " n2=21 d2=30 o2=-300 n3=3 d3=150 o3=450 unit2=m";

  /** The map coordinates of a point of a frame that is turned by some degrees. */
  static double[] map(double x, double y, double degrees) {
    double cos = Math.cos(Math.toRadians(degrees)), sin = Math.sin(Math.toRadians(degrees));
    return new double[] {436415.7 + x * cos - y * sin, 6477404.6 + x * sin + y * cos};
  }

  static float[] rock(double x, double y) {
    return column(Z, z -> 1 / (5e-4 - 5e-8 * x - 3e-8 * y - 1e-7 * z))[0];
  }

  static float[] diffraction(double x, double y) {
    return column(
        SHORT, t -> Traces.ricker(t - Math.hypot(Math.hypot(x - 300, y), 180) / 1050, 18))[0];
  }

  void write(String name, Tape tape) {
    tape.write(folder.resolve(name));
  }

  Tape read(String name) throws IOException {
    return Tape.read(folder.resolve(name));
  }

  static void same(float[][] expected, float[][] found, double limit) {
    assertEquals(0, Traces.misfit(found, expected), limit);
  }

  static void assertAt(double[] expected, Tape tape, int trace, String end, double limit) {
    assertArrayEquals(
        expected, new double[] {tape.key(trace, end + "x"), tape.key(trace, end + "y")}, limit);
  }

  static float[][] along(DoubleFunction<float[]> trace) {
    return IntStream.range(0, LINE.n())
        .mapToObj(i -> trace.apply(LINE.at(i)))
        .toArray(float[][]::new);
  }

  /** Every so many traces of a line, at the map coordinates that each x has. */
  static Tape line(
      int interval, int every, DoubleFunction<float[]> trace, DoubleFunction<double[]> place) {
    Tape tape = new Tape(interval);
    for (int i = 0; i < LINE.n(); i += every) {
      double[] at = place.apply(LINE.at(i));
      tape.add(trace.apply(LINE.at(i)), "cdpx", at[0], "cdpy", at[1], "cdp", 101 + i);
    }
    return tape;
  }

  float[][] plainStack() {
    programs
        .put("d.rsf", along(x -> diffraction(x, 0)), TIME + AXES)
        .put("v.rsf", along(x -> rock(x, 0)), DEPTH + AXES);
    return programs.quiet("sfcpffd vel=v.rsf < d.rsf");
  }

  static Tape shots(double degrees) {
    Tape tape = new Tape(4000);
    for (int sx = 450; sx <= 750; sx += 150) {
      for (int offset = -300; offset <= 300; offset += 30) {
        double[] source = map(sx, 0, degrees), receiver = map(sx + offset, 0, degrees);
        tape.add(
            FlatReflector.trace(offset, 0, 0, false),
            "sx",
            source[0],
            "sy",
            source[1],
            "gx",
            receiver[0],
            "gy",
            receiver[1],
            "fldr",
            sx);
      }
    }
    return tape;
  }

  float[][] plainShots() {
    plainStack();
    programs.put("s.rsf", shots(0).traces(), SHOT_AXES);
    return programs.quiet("sfshotmig vel=v.rsf fpeak=20 < s.rsf");
  }
}
