package org.sifaka.tests.programs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Slow;
import org.sifaka.tests.support.Shell;

/**
 * A standalone Spark master and three workers, as separate processes on loopback, under the
 * manual's own command.
 */
@Slow
class ClusterTest extends Launched {
  private static final String JAVA =
      "exec \"$SIFAKA_JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp"
          + " \"$S/spark/jars/*\" ";

  /** Spark's own script asks its launcher for a command line, and runs that. */
  private static final String SUBMIT =
      """
      spark-submit() {
        mapfile -d '' words < <(%s org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@" | tail -n +2)
        exec "${words[@]}"
      }
      """
          .formatted(JAVA);

  private final List<Process> processes = new ArrayList<>();

  @AfterEach
  void stopTheCluster() {
    processes.forEach(Shell::kill);
  }

  private Process start(String command) throws IOException {
    processes.add(shell.start(command));
    return processes.get(processes.size() - 1);
  }

  private void await(String condition, Process process) {
    Shell.Result result =
        shell.run(
            "until " + condition + "; do kill -0 " + process.pid() + " || exit 1; sleep 0.1; done");
    assertEquals(0, result.status(), () -> condition + "\n" + shell.run("tail -n 20 *.log").text());
  }

  @Test
  void killingAWorkerStallingAnotherAndKillingTheDriverLeavesTheSameBits() throws IOException {
    shots(600);
    shell.ok("mv s.rsf shots.rsf && cp v.rsf vel.rsf");
    Path home = Evidence.ROOT.resolve("target/sifaka");
    shell
        .with("S", home.toString())
        .with("SPARK_HOME", home + "/spark")
        .with("SPARK_SCALA_VERSION", "2.13")
        .with("SPARK_LOCAL_IP", "127.0.0.1")
        .with("SPARK_LOCAL_DIRS", folder.toString())
        .with("JAVA_HOME", System.getProperty("java.home"));
    Process master =
        start(
            JAVA
                + "org.apache.spark.deploy.master.Master -h 127.0.0.1 -p 0 --webui-port 0 >"
                + " master.log 2>&1");
    await("grep -qs 'elected leader' master.log", master);
    shell.with("MASTER", shell.ok("grep -o -m 1 'spark://[0-9.:]*' master.log").text().strip());
    Process[] workers = new Process[3];
    for (int w = 0; w < 3; w++) {
      workers[w] =
          start(
              JAVA
                  + "org.apache.spark.deploy.worker.Worker -h 127.0.0.1 --webui-port 0 -c 1 -m 16g"
                  + " -d work"
                  + w
                  + " $MASTER > worker"
                  + w
                  + ".log 2>&1");
    }
    await("[ $(grep -c 'Registering worker' master.log) = 3 ]", master);

    String command =
        SUBMIT
            + ManualTest.commands(Evidence.ROOT.resolve("docs/large-jobs.md")).stream()
                .filter(block -> block.startsWith("spark-submit"))
                .findFirst()
                .orElseThrow()
            + " 2> driver.log";
    // Spark's own patience with a silent executor is two minutes.
    Files.writeString(
        Files.createDirectory(folder.resolve("conf")).resolve("spark-defaults.conf"),
        "spark.network.timeout 10s\n"
            + "spark.network.timeoutInterval 1s\n"
            + "spark.executor.heartbeatInterval 1s\n"
            + "spark.shuffle.io.maxRetries 0\n");
    shell.with("SPARK_CONF_DIR", folder.resolve("conf").toString());
    Process driver = start(command);
    await("grep -qs 'Finished task' work0/*/*/stderr", driver);
    Shell.kill(workers[0]);
    await("grep -qs 'Finished task' work1/*/*/stderr", driver);
    shell.ok(
        "kill -STOP "
            + workers[1].pid()
            + " "
            + workers[1].children().findFirst().orElseThrow().pid());
    // Batches are added in order, so the sum holds this many pieces only once the stalled unit has
    // been worked elsewhere.
    await("[ $(od -An -j 35 -N 1 -t u1 ck/*.checkpoint 2> /dev/null || echo 0) -gt 45 ]", driver);
    assertTrue(driver.isAlive(), "the driver had finished before it could be killed");
    Shell.kill(driver);
    Shell.kill(workers[1]);

    shell.ok(command.replace(" checkpoint=", " verb=y checkpoint=") + "; cat driver.log >&2");
    assertTrue(
        Files.readString(folder.resolve("driver.log")).contains("going on from the checkpoint"));
    assertArrayEquals(
        shell.traces("sfshotmig vel=vel.rsf fpeak=20 'master=local[2]' < shots.rsf"),
        read("image.rsf"));
  }
}
