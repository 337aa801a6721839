package org.sifaka.tests.support;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.sifaka.fixtures.Evidence;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.RsfInput;

/** Runs commands in a folder as a user would, with the launchers and any peers on PATH. */
public class Shell {
  /** What a command left. */
  public record Result(int status, byte[] out, String err) {
    public String text() {
      return new String(out, StandardCharsets.UTF_8);
    }
  }

  private final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private long patience = 240;

  public Shell(Path folder) {
    this.folder = folder;
    String rsfRoot = System.getenv("RSFROOT");
    environment.put(
        "PATH",
        Evidence.ROOT.resolve("bin")
            + ":"
            + (rsfRoot == null ? "" : rsfRoot + "/bin:")
            + System.getenv("PATH"));
    environment.putAll(
        Map.of(
            "DATAPATH",
            "./",
            "SIFAKA_JAVA_HOME",
            System.getProperty("java.home"),
            "PYTHONDONTWRITEBYTECODE",
            "1"));
  }

  public Shell with(String name, String value) {
    environment.put(name, value);
    return this;
  }

  public Shell patience(long seconds) {
    patience = seconds;
    return this;
  }

  public Process start(String command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-o", "pipefail", "-c", command).directory(folder.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(List.of("OMP_NUM_THREADS", "RSFMEMSIZE", "TMPDATAPATH"));
    builder.environment().putAll(environment);
    return builder.redirectInput(new File("/dev/null")).start();
  }

  public Result run(String command) {
    try {
      Process process = start(command);
      process
          .onExit()
          .orTimeout(patience, TimeUnit.SECONDS)
          .exceptionally(
              late -> {
                kill(process);
                return process;
              });
      FutureTask<byte[]> err = new FutureTask<>(process.getErrorStream()::readAllBytes);
      new Thread(err).start();
      byte[] out = process.getInputStream().readAllBytes();
      return new Result(process.waitFor(), out, new String(err.get(), StandardCharsets.UTF_8));
    } catch (IOException | InterruptedException | ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  /** kill -9, children included. */
  public static void kill(Process process) {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  public Result ok(String command) {
    Result result = run(command);
    if (result.status != 0) {
      throw new AssertionError(
          command
              + " exited "
              + result.status
              + ": "
              + result.err
              + (result.out.length < 5000 ? result.text() : ""));
    }
    return result;
  }

  /** The traces that a command writes to a pipe. */
  public float[][] traces(String command) {
    return read(RsfInput.of(new ByteArrayInputStream(ok(command).out), command));
  }

  public Header header(String command) {
    return new Header(ok(command).text().split("\f\f\4", 2)[0], command);
  }

  public static float[][] read(Path file) {
    return read(RsfInput.open(file));
  }

  public static float[][] read(RsfInput input) {
    try (input) {
      float[][] traces =
          new float[(int) (input.remaining() / input.axis(1).n())][(int) input.axis(1).n()];
      Arrays.stream(traces).forEach(input::read);
      return traces;
    }
  }

  public boolean has(String program) {
    return run("command -v " + program).status == 0;
  }

  /** Writes a packed file. The keys are header text, and come after the first two sizes. */
  public void put(String name, float[][] traces, String keys) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * traces[0].length).order(ByteOrder.nativeOrder());
    try (OutputStream file =
        new BufferedOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      file.write(
          ("n1="
                  + traces[0].length
                  + " n2="
                  + traces.length
                  + " "
                  + keys
                  + " data_format=native_float in=stdin\n\f\f\4")
              .getBytes(StandardCharsets.UTF_8));
      for (float[] trace : traces) {
        bytes.asFloatBuffer().put(trace);
        file.write(bytes.array());
      }
    }
  }

  public List<String> files() {
    return ok("ls -A").text().lines().toList();
  }
}
