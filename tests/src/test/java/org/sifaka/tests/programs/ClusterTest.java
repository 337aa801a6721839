package org.sifaka.tests.programs;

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
import org.sifaka.fixtures.Traces;
import org.sifaka.tests.support.Shell;

/**
 * A standalone Spark master and two workers, as separate processes on loopback, under the manual's
 * own command.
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
  void killingAWorkerAndThenTheDriverLeavesTheSameImage() throws IOException {
    shots(200);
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
    Process[] workers = new Process[2];
    for (int w = 0; w < 2; w++) {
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
    await("[ $(grep -c 'Registering worker' master.log) = 2 ]", master);

    String command =
        SUBMIT
            + ManualTest.commands(Evidence.ROOT.resolve("docs/large-jobs.md")).stream()
                .filter(block -> block.startsWith("spark-submit"))
                .findFirst()
                .orElseThrow()
            + " 2> driver.log";
    Process driver = start(command);
    await("grep -qs 'Running task' work[01]/*/*/stderr", driver);
    Shell.kill(
        workers[shell.run("grep -qs 'Running task' work0/*/*/stderr").status() == 0 ? 0 : 1]);
    await("ls ck/*.checkpoint", driver);
    assertTrue(driver.isAlive(), "the driver had finished before it could be killed");
    Shell.kill(driver);

    shell.ok(command.replace(" checkpoint=", " verb=y checkpoint=") + "; cat driver.log >&2");
    assertTrue(
        Files.readString(folder.resolve("driver.log")).contains("going on from the checkpoint"));
    assertEquals(
        0,
        Traces.misfit(
            read("image.rsf"), shell.traces("sfshotmig vel=vel.rsf fpeak=20 < shots.rsf")),
        1e-5);
  }
}
