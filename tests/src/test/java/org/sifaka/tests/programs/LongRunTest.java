package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.sifaka.rsf.RsfInput;
import org.sifaka.tests.support.Shell;
import org.sifaka.tests.support.Traces;

/** Memory budgets, checkpoints and clusters. */
class LongRunTest extends Launched {
  private static final String SHOTS = "sfshotmig vel=v.rsf fpeak=15 < s.rsf";

  private static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertTrue(tries < 6000, "gave up waiting");
      Thread.sleep(20);
    }
  }

  @Test
  void aCubeThreeTimesItsBudgetGivesTheSameBitsAndLeavesNoScratch() throws IOException {
    shell.put("cube.rsf", Traces.noise(64 * 64, 4000, 1), "d1=0.004 n2=64 d2=10 n3=64 d3=10");
    String job = "sfsplitstep vel=2000 nz=4 dz=10 fmax=8 < cube.rsf";
    assertArrayEquals(
        shell.traces(job), shell.traces("SIFAKA_JAVA_OPTS=-Xmx40m RSFMEMSIZE=20 " + job));
    // With both ends of the band given, the traces are transformed as they are read.
    assertArrayEquals(
        shell.traces(job), shell.traces("SIFAKA_JAVA_OPTS=-Xmx40m " + job + " fmin=0"));
    assertEquals(List.of("cube.rsf", "d.rsf", "v.rsf"), shell.files());
  }

  @Test
  void aKilledRunGoesOnToTheSameImage() throws Exception {
    shots(60);
    Process process =
        shell.start(
            "(head -c 500000 s.rsf; sleep 60) | sfshotmig vel=v.rsf fpeak=15 checkpoint=ck"
                + " interval=0 > /dev/null");
    await(() -> Files.exists(folder.resolve("ck/sum-0.checkpoint")));
    Shell.kill(process);
    assertArrayEquals(shell.traces(SHOTS), shell.traces(SHOTS + " checkpoint=ck verb=y 2> said"));
    assertTrue(Files.readString(folder.resolve("said")).contains("going on from the checkpoint"));
  }

  @Test
  void aForeignOrDamagedCheckpointIsRefusedAndKept() throws IOException {
    assertArrayEquals(image(), shell.traces(JOB + " checkpoint=ck interval=0"));
    Path file = folder.resolve("ck/sum-0.checkpoint");
    byte[] kept = Files.readAllBytes(file);
    assertEquals(
        "sifaka-checkpt\n\0\0\0\0\1", new String(kept, 0, 20, StandardCharsets.ISO_8859_1));
    assertArrayEquals(image(), shell.traces(JOB + " checkpoint=ck threads=1"));
    refused(JOB + " checkpoint=ck amp=ctl", "another job");
    shell.put("u.rsf", Traces.of(X, Z, (x, z) -> 1800), MODEL_AXES);
    refused("sfcpffd vel=u.rsf checkpoint=ck < d.rsf", "another job");
    assertArrayEquals(kept, Files.readAllBytes(file));
    kept[100] ^= 1;
    Files.write(file, kept);
    refused(JOB + " checkpoint=ck", "damaged");
    kept[19] = 2;
    Files.write(file, kept);
    refused(JOB + " checkpoint=ck", "format 2");
  }

  @Test
  void sparkSumsFrequencyBlocksInSilenceAndIsOtherwiseNeverLoaded() {
    assertEquals(
        0,
        Traces.misfit(shell.traces(JOB + " 'master=local[2]' 2> said && test ! -s said"), image()),
        1e-5);
    refused(JOB + " master=nonsense", "master=nonsense");
    shell.ok(
        "SIFAKA_JAVA_OPTS=-Xlog:class+load:file=loaded "
            + JOB
            + " > /dev/null && grep -q sifaka loaded && ! grep -E 'spark|python' loaded");
  }

  @Test
  void losingAnExecutorMidwayChangesNothing() throws Exception {
    shots(240);
    Process process =
        shell.start(
            "exec "
                + SHOTS
                + " 'master=local-cluster[2,1,1024]' checkpoint=ck interval=0 out=stdout >"
                + " spark.rsf");
    try {
      await(() -> Files.exists(folder.resolve("ck/sum-0.checkpoint")) || !process.isAlive());
      List<ProcessHandle> executors = process.children().toList();
      assertEquals(2, executors.size());
      assertTrue(executors.get(0).destroyForcibly());
      assertTrue(process.waitFor(200, TimeUnit.SECONDS));
      assertEquals("", new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
    } finally {
      Shell.kill(process);
    }
    assertEquals(
        0,
        Traces.misfit(Shell.read(RsfInput.open(folder.resolve("spark.rsf"))), shell.traces(SHOTS)),
        1e-5);
  }
}
