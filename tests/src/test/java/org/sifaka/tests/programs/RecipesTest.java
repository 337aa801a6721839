package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.column;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.FlatReflector;
import org.sifaka.tests.support.Tape;

/** Runs the recipes as the manual writes them, on data whose image is known. */
class RecipesTest extends Launched {
  private float[][] run(String input) throws IOException {
    String recipe =
        ManualTest.commands(Evidence.ROOT.resolve("docs/recipes.md")).stream()
            .filter(block -> block.contains("< " + input))
            .findFirst()
            .orElseThrow();
    assertEquals("", shell.ok(recipe).err());
    assertArrayEquals(read("image.rsf"), Tape.read(folder.resolve("image.sgy")).traces());
    return read("image.rsf");
  }

  /** A line of 1200 m to the north-east, with columns 10 m apart and rows 5 m apart. */
  private void putModel(DoubleUnaryOperator velocity) {
    Tape model = new Tape(5000);
    for (int i = 0; i <= 120; i++) {
      model.add(
          column(new Sampling(90, 0, 5), velocity)[0], "cdpx", east(10 * i), "cdpy", north(10 * i));
    }
    model.write(folder.resolve("velocity.sgy"));
  }

  private static double east(double x) {
    return 5e5 + 0.8 * x;
  }

  private static double north(double x) {
    return 6e6 + 0.6 * x;
  }

  /** The keys that put a source and a receiver on that line, and any others. */
  private static Object[] keys(double sx, double gx, Object... others) {
    Stream<Object> ends =
        Stream.of("sx", east(sx), "sy", north(sx), "gx", east(gx), "gy", north(gx));
    return Stream.concat(ends, Arrays.stream(others)).toArray();
  }

  @Test
  void radarFocusesAPipe() throws IOException {
    Tape line = new Tape(400);
    for (int i = 0; i < 121; i++) {
      double time = 2 * Math.hypot(0.05 * (i - 60), 1.2) / 0.1;
      line.add(
          column(new Sampling(180, 0, 0.4), t -> Traces.ricker(t - time, 0.25))[0],
          "cdpx",
          500 + i / 10 * 0.5);
    }
    line.write(folder.resolve("radar.sgy"));
    float[][] image = run("radar.sgy");
    assertEquals(1.2, 0.02 * Traces.centroid(image[60]), 0.02);
    assertTrue(Traces.norm(Traces.window(image, 55, 66, 0, 180)) > 0.9 * Traces.norm(image));
    assertEquals(20, Tape.read(folder.resolve("image.sgy")).interval);
  }

  @Test
  void aLeaningWellImagesTheReflectorUnderIt() throws IOException {
    putModel(z -> 2000);
    Tape vsp = new Tape(4000);
    for (int sx = 300; sx <= 900; sx += 50) {
      for (int depth = 60; depth <= 220; depth += 10) {
        double gx = 600 + 0.01 * depth;
        vsp.add(
            FlatReflector.trace(gx - sx, -depth / 2.0, 0, false), keys(sx, gx, "gelev", -depth));
      }
    }
    vsp.write(folder.resolve("vsp.sgy"));
    float[][] image = run("vsp.sgy");
    assertEquals(300, 5 * Traces.centroid(Arrays.copyOfRange(image[66], 50, 70)) + 250, 4);
  }

  @Test
  void nodesServeAsSources() throws IOException {
    putModel(z -> z < 100 ? 0 : 1500);
    Tape nodes = new Tape(4000);
    for (int sx = 100; sx <= 1100; sx += 20) {
      for (int gx = 500; gx <= 700; gx += 100) {
        nodes.add(
            FlatReflector.arrival(Math.hypot(gx - sx, 600 - 100 - 6) / 1500, 1, false),
            keys(sx, gx, "gelev", -100, "sdepth", 6, "fldr", sx));
      }
    }
    nodes.write(folder.resolve("nodes.sgy"));
    double[] peak = Traces.peak(run("nodes.sgy")[60], 40, 80);
    assertEquals(300, 5 * peak[0], 1.5);
    assertTrue(peak[1] > 0);
  }
}
