package org.sifaka.programs.flows;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.Parameters;

/** Madagascar's own program, to which a job is handed that Sifaka does not do. */
final class MadagascarProgram {
  private MadagascarProgram() {}

  /**
   * Runs it on this process's streams.
   *
   * @param what the part of the job that is not supported
   * @param reread whether standard input has been read from, so that it must be opened again
   */
  static void run(Invocation call, String what, boolean reread) throws IOException {
    String name = "sf" + call.name().substring(call.name().indexOf(' ') + 1);
    Path program =
        Stream.concat(
                Stream.ofNullable(System.getenv("RSFROOT")).map(root -> root + "/bin"),
                Arrays.stream(System.getenv().getOrDefault("PATH", "").split(":", -1)))
            .filter(folder -> !folder.isEmpty())
            .map(folder -> DataPath.path(folder).resolve(name))
            .filter(Files::isExecutable)
            .findFirst()
            .orElse(null);
    File input = new File("/proc/" + ProcessHandle.current().pid() + "/fd/0");
    if (program == null
        || (reread && !input.isFile())
        || call.arguments().has(FlowInput.METHOD)
        || call.arguments().has(FlowInput.AMP)) {
      throw new Failure(
          what
              + " is not supported, and "
              + (program == null
                  ? name + " is neither in $RSFROOT/bin nor on PATH to take the job"
                  : "cannot be handed to " + name + " from a pipe, or with method= or amp="));
    }
    call.console().notice(what + " is not supported, so the job is handed to " + program);
    call.arguments().excuse(call.params());
    List<String> command = new ArrayList<>(List.of(program.toString()));
    Parameters given = call.arguments().given();
    given.keys().forEach(key -> command.add(key + "=" + given.getString(key, "")));
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    Process process = (reread ? builder.redirectInput(input) : builder).start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    int status = process.onExit().join().exitValue();
    if (status != 0) {
      throw new Failure(name + " failed with status " + status);
    }
  }
}
