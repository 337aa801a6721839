package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.column;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.FlatReflector;
import org.sifaka.tests.support.Segy;
import org.sifaka.tests.support.Shell;
import org.sifaka.tests.support.Tape;

/** Runs the commands that the manual shows, as they are written there. */
class ManualTest extends Launched {
  /**
   * Building, installing, benchmarks and clusters have tests of their own, or are the test run
   * itself. wavout= needs data with multiples, and has its own tests too.
   */
  private static final Pattern ELSEWHERE =
      Pattern.compile("^(git|tar|mvn|bin/sifaka|java|spark-submit|tests/benchmark) | wavout=");

  private static final Pattern MADAGASCAR = Pattern.compile("sf(segyread|window|add|dottest)");

  /** The indented blocks of a page, outside its fenced code. */
  static List<String> commands(Path page) throws IOException {
    return Arrays.stream(Files.readString(page).replaceAll("(?s)```.*?```", "").split("\n\n", -1))
        .filter(block -> block.startsWith("    "))
        .map(block -> block.replaceAll("(?m)^    ", ""))
        .toList();
  }

  private void writeTheFilesThatTheManualNames() throws IOException {
    Sampling x = new Sampling(101, 0, 20), z = new Sampling(45, 0, 10);
    String model = "d1=10 d2=20 unit1=m unit2=m";
    shell.put("vel.rsf", Traces.of(x, z, (at, depth) -> 2000), model);
    shell.put("epsilon.rsf", Traces.of(x, z, (at, depth) -> 0.1 + 1e-4 * depth), model);
    shell.put("ground.rsf", column(x, at -> 20 * Math.sin(at / 300)), "d1=20");
    float[][] stack = Traces.of(x, FlatReflector.TIME, (at, t) -> Traces.ricker(t - 0.3, 20));
    shell.put("stack.rsf", stack, "d1=0.004 d2=20 unit1=s unit2=m");
    Segy stacked = new Segy(), line = new Segy();
    IntStream.range(0, x.n()).forEach(i -> stacked.add(stack[i], "cdpx", x.at(i)));
    stacked.write(folder);
    shell.ok("mv t.rsf stack-traces.rsf && mv h.rsf stack-headers.rsf");
    float[][] shot =
        IntStream.range(0, 21)
            .mapToObj(r -> FlatReflector.trace(30 * r - 300, 0, 0, false))
            .toArray(float[][]::new);
    shell.put(
        "shots.rsf",
        IntStream.range(0, 2100).mapToObj(t -> shot[t % 21]).toArray(float[][]::new),
        "d1=0.004 n2=21 d2=30 o2=-300 n3=100 d3=10 o3=500");
    IntStream.range(0, 42)
        .forEach(
            t ->
                line.add(
                    shot[t % 21],
                    "sx",
                    900 + 100 * (t / 21),
                    "gx",
                    600 + 100 * (t / 21) + 30 * (t % 21),
                    "dt",
                    4000));
    line.write(folder);
    shell.put("slowness.rsf", Traces.of(z, x, (depth, at) -> 5e-4), "d1=20 n2=1 n3=45 d3=10");
    shell.put("slices.rsf", Traces.noise(10, 2 * x.n(), 1), "");
    shell.ok(
        "LC_ALL=C sed -i '1s/data_format=native_float/n1=101 d1=20 n2=1 n3=10 d3=2 o3=5"
            + " data_format=native_complex/' slices.rsf");
    Files.writeString(
        folder.resolve("script.py"),
        "import sifaka\nsifaka.write(sifaka.read() * sifaka.par('power', 1))\n");
    shell.ok("cp stack.rsf in.rsf");
    writeTapes(x, stack, shot);
  }

  private void writeTapes(Sampling x, float[][] stack, float[][] shot) {
    Tape section = new Tape(4000), model = new Tape(10_000);
    for (int i = 0; i < x.n(); i++) {
      section.add(stack[i], "cdpx", 4e5 + 0.6 * x.at(i), "cdpy", 6e6 + 0.8 * x.at(i));
      model.add(
          column(new Sampling(45, 0, 10), z -> 2000)[0],
          "cdpx",
          4e5 + 0.6 * x.at(i),
          "cdpy",
          6e6 + 0.8 * x.at(i));
    }
    section.write(folder.resolve("stack.sgy"));
    model.write(folder.resolve("velocity.sgy"));
    Tape line = new Tape(4000);
    for (int reel = 1; reel <= 2; reel++) {
      Tape shots = new Tape(4000);
      for (int r = 0; r < shot.length; r++) {
        double sx = 800 + 100 * reel, gx = sx - 300 + 30 * r;
        shots.add(
            shot[r],
            "sx",
            4e5 + 0.6 * sx,
            "sy",
            6e6 + 0.8 * sx,
            "gx",
            4e5 + 0.6 * gx,
            "gy",
            6e6 + 0.8 * gx);
        line.add(shot[r], "sx", sx, "gx", gx);
      }
      shots.write(folder.resolve("reel" + reel + ".sgy"));
    }
    line.write(folder.resolve("line.sgy"));
  }

  @TestFactory
  List<DynamicTest> everyCommandRuns() throws IOException {
    writeTheFilesThatTheManualNames();
    shell.with("SLURM_ARRAY_TASK_ID", "1").with("SLURM_ARRAY_TASK_COUNT", "1");
    List<String> blocks = new ArrayList<>(commands(Evidence.ROOT.resolve("README.md")));
    try (Stream<Path> pages = Files.list(Evidence.ROOT.resolve("docs"))) {
      for (Path page :
          pages
              .filter(
                  path ->
                      path.toString().matches(".*(?<!reference|theory|architecture|recipes)\\.md"))
              .sorted()
              .toList()) {
        blocks.addAll(commands(page));
      }
    }
    assertTrue(blocks.size() > 15);
    return blocks.stream()
        .distinct()
        .filter(block -> !ELSEWHERE.matcher(block).find())
        .map(block -> DynamicTest.dynamicTest(block, () -> run(block)))
        .toList();
  }

  private void run(String block) {
    MADAGASCAR.matcher(block).results().forEach(found -> needs(found.group()));
    Shell.Result result = shell.run("set -e\n" + block);
    assertEquals(0, result.status(), block + "\n" + result.err());
    assertFalse(
        result.err().matches("(?s).*(unknown parameter|no effect|is ignored).*"),
        block + "\n" + result.err());
    // These move the reflector, which otherwise lies at 300 m in every file.
    if (block.contains("> image.rsf") && !block.matches("(?s).*(vs=|epsilon=|topo=|slices).*")) {
      float[][] image = read("image.rsf");
      assertEquals(30, Traces.peak(image[image.length / 2], 15, 40)[0], 1.5, block);
    }
  }
}
