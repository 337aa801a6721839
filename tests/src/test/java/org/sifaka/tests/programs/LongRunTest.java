package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sifaka.tests.support.Synthetic.column;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Slow;
import org.sifaka.fixtures.Traces;
import org.sifaka.programs.machine.Limits;
import org.sifaka.tests.support.Segy;
import org.sifaka.tests.support.Shell;

/** Memory budgets, checkpoints and clusters. */
class LongRunTest extends Launched {
  private static final String SHOTS = "sfshotmig vel=v.rsf fpeak=15 < s.rsf";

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
    await(this::hasCheckpoint);
    Shell.kill(process);
    assertArrayEquals(
        shell.traces(SHOTS),
        warned(SHOTS + " checkpoint=ck verb=y", "going on from the checkpoint"));
  }

  @Test
  void jobsShareAFolderAndADamagedCheckpointIsRefusedAndKept() throws IOException {
    assertArrayEquals(image(), shell.traces(JOB + " checkpoint=ck interval=0"));
    Path file = checkpoint();
    byte[] kept = Files.readAllBytes(file);
    assertEquals(
        "sifaka-checkpt\n\0\0\0\0\3", new String(kept, 0, 20, StandardCharsets.ISO_8859_1));
    assertArrayEquals(image(), warned(JOB + " checkpoint=ck threads=1 verb=y", "going on"));
    shell.put("u.rsf", Traces.of(X, Z, (x, z) -> 1800), MODEL_AXES);
    for (String other : List.of(" adj=y", " vel=u.rsf", " epsilon=0.1", " topo=10")) {
      assertArrayEquals(
          shell.traces(JOB + other), shell.traces(JOB + other + " checkpoint=ck"), other);
    }
    assertArrayEquals(kept, Files.readAllBytes(file));
    kept[100] ^= 1;
    Files.write(file, kept);
    refused(JOB + " checkpoint=ck", "damaged");
    kept[19] = 4;
    Files.write(file, kept);
    refused(JOB + " checkpoint=ck", "format 4");
  }

  /**
   * Each stored checkpoint is what its format's first release wrote for {@link #storedJob}, with
   * its sums doubled.
   */
  @ParameterizedTest
  @CsvSource({
    "format-1/stack,sfcpffd",
    "format-1/shots,sfshotmig fpeak=20 tfile=h.rsf",
    "format-2/stack,sfcpffd",
    "format-2/shots,sfshotmig fpeak=20 tfile=h.rsf"
  })
  void storedCheckpointsAreReadAndNotWorkedOutAgain(String stored, String program)
      throws IOException {
    String job = storedJob(program);
    shell.ok(
        "cp -r '" + Evidence.ROOT + "/tests/src/test/resources/checkpoints/" + stored + "' ck");
    ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(checkpoint()));
    float[][] sums =
        Traces.of(
            new Sampling(12, 0, 1),
            new Sampling(10, 0, 1),
            (x, z) -> file.getFloat(44 + Float.BYTES * (int) (12 * z + x)));
    assertArrayEquals(sums, shell.traces(job + " checkpoint=ck"));
    assertEquals(
        0.5, Traces.misfit(shell.traces(job), sums), 0.05, "a fresh image is half of them");
  }

  /** Writes a tiny job's files, and returns its command. */
  private String storedJob(String program) throws IOException {
    Segy line = new Segy();
    for (int t = 0; t < 12; t++) {
      line.add(
          column(new Sampling(64, 0, 0.004), time -> Traces.ricker(time - 0.07, 20))[0],
          "sx",
          30 + 40 * (t / 6),
          "gx",
          20 * (t % 6) + 10);
    }
    line.write(folder);
    shell.put(
        "m.rsf",
        Traces.of(new Sampling(12, 0, 10), new Sampling(10, 0, 10), (x, z) -> 2000 + x + z),
        "d1=10 d2=10");
    shell.put("e.rsf", read("t.rsf"), "d1=0.004 d2=10");
    return program + " vel=m.rsf < e.rsf";
  }

  @Test
  void whatAKillLeavesIsRemovedByTheNextRunAndALiveDraftIsNot() throws Exception {
    Process process =
        shell.start(
            "exec sfcpffd vel=v.rsf < <(head -c 9000 d.rsf; sleep 60 2> /dev/null) > out.rsf");
    await(() -> shell.files().size() == 4);
    assertEquals(6, shell.ok(JOB + " > other.rsf && ls -A").text().lines().count());
    Shell.kill(process);
    shell.ok(JOB + " > out.rsf");
    assertEquals(
        List.of("d.rsf", "other.rsf", "other.rsf@", "out.rsf", "out.rsf@", "v.rsf"), shell.files());
  }

  @Test
  void anOutputWithNoRoomIsRefusedBeforeTheWork() throws IOException {
    shell.put("e.rsf", DATA, DATA_AXES + " n3=2000000000 label3=Section");
    refused("cat e.rsf | sfcpffd vel=v.rsf nz=60000 > out.rsf", "MB free");
  }

  @Test
  void limitsComeFromSlurmTheControlGroupAndWhatIsFree() throws IOException {
    shell.ok(
        "mkdir -p proc/self sys/fs/cgroup/job/step && echo 'MemAvailable:  8000000 kB' >"
            + " proc/meminfo && echo 0::/job/step > proc/self/cgroup && echo max >"
            + " sys/fs/cgroup/job/step/memory.max");
    Limits limits =
        new Limits(Map.of("SLURM_MEM_PER_CPU", "500", "SLURM_CPUS_PER_TASK", "1"), folder);
    assertEquals(
        List.of(8.192e9, 500.0 * (1 << 20), 1),
        List.of(limits.free(), limits.allotted(), limits.cores()));
    shell.ok(
        "echo 3000000000 > sys/fs/cgroup/job/memory.max && echo anon 1000000000 >"
            + " sys/fs/cgroup/job/memory.stat");
    assertEquals(2e9, limits.free());
    shell.ok(
        "echo 2500000000 > sys/fs/cgroup/job/memory.high && echo shmem 500000000 >>"
            + " sys/fs/cgroup/job/memory.stat");
    assertEquals(1e9, limits.free());
    Limits shared =
        new Limits(
            Map.of(
                "SLURM_MEM_PER_NODE",
                "4000",
                "SLURM_TASKS_PER_NODE",
                "2,8(x3)",
                "SLURM_CPUS_ON_NODE",
                "16"),
            folder);
    assertEquals(
        List.of(500.0 * (1 << 20), 2.0), List.of(shared.allotted(), shared.allottedCores()));
    shots(1);
    assertTrue(
        shell
            .ok("OMP_NUM_THREADS=64 SLURM_CPUS_PER_TASK=3 sifaka survey vel=v.rsf fpeak=20 < s.rsf")
            .text()
            .contains("for 3 threads"));
    assertTrue(
        shell
            .ok("SIFAKA_JAVA_HOME=/nowhere sifaka --version")
            .err()
            .contains("SIFAKA_JAVA_HOME=/nowhere"));
    assertEquals(
        "",
        shell
            .ok(
                "mkdir -p conda/lib && ln -s \"$SIFAKA_JAVA_HOME\" conda/lib/jvm &&"
                    + " SIFAKA_JAVA_HOME=conda sifaka --version")
            .err());
    refused("SLURM_MEM_PER_NODE=2 " + JOB, "scheduler");
  }

  /** Reading standard input fails on a thread that the job knows nothing of. */
  @Test
  void anErrorOnAnyThreadEndsTheJobWithOneLine() throws IOException {
    Files.writeString(
        folder.resolve("Faulty.java"),
        """
        class Faulty {
          public static void main(String[] words) {
            System.setIn(new java.io.BufferedInputStream(new java.io.InputStream() {
              public int read() {
                new Thread(() -> { throw new OutOfMemoryError(); }).start();
                while (true) java.util.concurrent.locks.LockSupport.park();
              }
            }));
            org.sifaka.programs.Main.main(words);
          }
        }
        """);
    refused(
        "$SIFAKA_JAVA_HOME/bin/java -cp '"
            + Evidence.ROOT
            + "/target/sifaka/lib/*' Faulty.java sfcpffd vel=2000 kernel=portable",
        "sfcpffd: out of memory");
  }

  @Test
  void sparkSumsFrequencyBlocksInSilenceAndIsOtherwiseNeverLoaded() {
    assertEquals(
        0,
        Traces.misfit(
            shell.traces(
                "SIFAKA_JAVA_OPTS=-Dspark.serializer=org.apache.spark.serializer.KryoSerializer "
                    + JOB
                    + " 'master=local[2]' 2> said && test ! -s said"),
            image()),
        1e-5);
    refused(JOB + " master=nonsense", "master=nonsense");
    shell.ok(
        "SIFAKA_JAVA_OPTS=-Xlog:class+load:file=loaded "
            + JOB
            + " > /dev/null && grep -q sifaka loaded && ! grep -E 'spark|python' loaded");
  }

  @Test
  @Slow
  void losingAnExecutorMidwayChangesNothing() throws Exception {
    shots(240);
    Process process =
        shell.start(
            "exec "
                + SHOTS
                + " 'master=local-cluster[2,1,1024]' checkpoint=ck interval=0 out=stdout >"
                + " spark.rsf");
    try {
      await(() -> hasCheckpoint() || !process.isAlive());
      List<ProcessHandle> executors = process.children().toList();
      assertEquals(2, executors.size());
      assertTrue(executors.get(0).destroyForcibly());
      assertTrue(process.waitFor(200, TimeUnit.SECONDS));
      // The shots are noise, most of which lies outside the wavelet's band.
      assertEquals(
          List.of(),
          new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> !line.contains("outside the band"))
              .toList());
    } finally {
      Shell.kill(process);
    }
    assertEquals(0, Traces.misfit(read("spark.rsf"), shell.traces(SHOTS)), 1e-5);
  }
}
