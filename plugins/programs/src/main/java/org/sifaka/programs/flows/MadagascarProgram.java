package org.sifaka.programs.flows;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.programs.frame.Copies;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Headers;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.Parameters;
import org.sifaka.rsf.RsfException;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.TraceStore;

/** Madagascar's own program, to which a job is handed that Sifaka does not do. */
final class MadagascarProgram {
  private MadagascarProgram() {}

  /**
   * Runs it on this process's streams.
   *
   * @param what the part of the job that is not supported
   * @param opened standard input, if its header has been read; none of its samples may have been
   */
  static void run(Invocation call, String what, @Nullable TraceStore opened) throws IOException {
    String name = "sf" + call.name().substring(call.name().indexOf(' ') + 1);
    Path program = find(name);
    if (program == null
        || call.arguments().has(FlowInput.METHOD)
        || call.arguments().has(FlowInput.AMP)) {
      throw new Failure(
          what
              + " is not supported, and "
              + (program == null
                  ? name + " is neither in $RSFROOT/bin nor on PATH to take the job"
                  : "cannot be handed to " + name + " with method= or amp="));
    }
    call.console().notice(what + " is not supported, so the job is handed to " + program);
    call.arguments().excuse(call.params());
    List<String> command = new ArrayList<>(List.of(program.toString()));
    Parameters given = call.arguments().given();
    given.keys().forEach(key -> command.add(key + "=" + given.getString(key, "")));
    File input = new File("/proc/" + ProcessHandle.current().pid() + "/fd/0");
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    if (opened != null) {
      builder.redirectInput(
          input.isFile() ? ProcessBuilder.Redirect.from(input) : ProcessBuilder.Redirect.PIPE);
    }
    Process process = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    if (opened != null && !input.isFile()) {
      passOn(opened, call, process);
    }
    int status = process.onExit().join().exitValue();
    if (status != 0) {
      throw new Failure(name + " failed with status " + status);
    }
  }

  private static @Nullable Path find(String name) {
    return Stream.concat(
            Stream.ofNullable(System.getenv("RSFROOT")).map(root -> root + "/bin"),
            Arrays.stream(System.getenv().getOrDefault("PATH", "").split(":", -1)))
        .filter(folder -> !folder.isEmpty())
        .map(folder -> DataPath.path(folder).resolve(name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElse(null);
  }

  /**
   * A pipe cannot be opened again, so its header and its samples are written to the original. That
   * may not read them all.
   */
  private static void passOn(TraceStore input, Invocation call, Process original)
      throws IOException {

    OutputHeader header =
        call.header()
            .from(input.header())
            .axes(Headers.placed(input.header()))
            .format(new DataFormat(DataFormat.Encoding.NATIVE, input.format().type()));
    try (OutputStream pipe = original.getOutputStream();
        RsfOutput output = RsfOutput.packed(pipe, header)) {
      Copies.rest(input, output::write);
      output.finish();
    } catch (RsfException | IOException fault) {
      if (!String.valueOf(fault.getMessage()).matches(".*(Broken pipe|Stream closed)")) {
        throw fault;
      }
      Slices.drain(input);
    }
  }
}
