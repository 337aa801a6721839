package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.Shell;

/** Tests through bin/, in a folder that holds a small job: d.rsf and v.rsf. */
abstract class Launched {
  static final Sampling X = new Sampling(96, 500, 10),
      Z = new Sampling(60, 0, 10),
      T = new Sampling(200, 0, 0.004);
  static final float[][] DATA = Traces.of(X, T, (x, t) -> Traces.ricker(t - 0.25 - 1e-4 * x, 20));
  static final float[][] VELOCITY =
      Traces.of(X, Z, (x, z) -> 1800 + 1.2 * z + (x > 1000 && z > 200 && z < 400 ? 900 : 0));
  static final String DATA_AXES = "d1=0.004 d2=10 o2=500 unit1=s unit2=m",
      MODEL_AXES = "d1=10 d2=10 o2=500";
  static final String JOB = "sfcpffd vel=v.rsf < d.rsf";

  @TempDir Path folder;
  Shell shell;

  @BeforeEach
  void writeTheSmallJob() throws IOException {
    shell = shell(folder);
    shell.put("d.rsf", DATA, DATA_AXES);
    shell.put("v.rsf", VELOCITY, MODEL_AXES + " unit1=m unit2=m unit=m/s");
  }

  Shell shell(Path in) {
    return new Shell(in);
  }

  /** The small job's image, straight from the engine. */
  static float[][] image() {
    Grid grid = new Grid(Z, X);
    return Jobs.migrate(
        Jobs.physics("cpffd", AmplitudeRule.NONE),
        new Earth(new Model(grid, VELOCITY)),
        grid,
        T,
        DATA);
  }

  /** Writes s.rsf: so many shots of noise over the small model, 24 traces each. */
  float[][] shots(int count) throws IOException {
    float[][] traces = Traces.noise(24 * count, 150, 7);
    shell.put(
        "s.rsf",
        traces,
        "d1=0.004 n2=24 d2=12.5 o2=-140 n3=" + count + " d3=" + 600.0 / count + " o3=660");
    return traces;
  }

  void refused(String command, String... words) {
    Shell.Result result = shell.run(command);
    assertEquals(
        List.of(1, 1L),
        List.of(result.status(), result.err().lines().count()),
        command + ": " + result.err());
    for (String word : words) {
      assertTrue(result.err().contains(word), result.err());
    }
  }

  /** Runs a command that must succeed, and must say all of some words on standard error. */
  float[][] warned(String command, String... words) throws IOException {
    float[][] traces = shell.traces(command + " 2> said");
    String said = Files.readString(folder.resolve("said"));
    for (String word : words) {
      assertTrue(said.contains(word), command + ": " + said);
    }
    return traces;
  }

  /** Runs a command that must succeed in silence. */
  float[][] quiet(String command) throws IOException {
    float[][] traces = shell.traces(command + " 2> said");
    assertEquals("", Files.readString(folder.resolve("said")), command);
    return traces;
  }

  float[][] read(String name) {
    return Shell.read(folder.resolve(name));
  }

  static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertTrue(tries < 6000, "gave up waiting");
      Thread.sleep(20);
    }
  }

  /** Whether a job has left a checkpoint in the folder ck. */
  boolean hasCheckpoint() {
    return shell.run("ls ck/*.checkpoint").status() == 0;
  }

  /** The one file in the folder ck. */
  Path checkpoint() {
    return folder.resolve(shell.ok("ls ck/*").text().strip());
  }

  void needs(String program) {
    boolean found = shell.has(program);
    if (!found) {
      System.out.println("Skipped: " + program + " is neither in RSFROOT nor on PATH");
    }
    assumeTrue(found, program + " is neither in RSFROOT nor on PATH");
  }
}
