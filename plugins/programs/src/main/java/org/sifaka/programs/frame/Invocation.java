package org.sifaka.programs.frame;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.sifaka.engine.internal.message.Remedy;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.Parameters;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.SegyOptions;
import org.sifaka.rsf.internal.segy.Stores;
import org.sifaka.rsf.internal.segy.TraceStore;

/** One run of a program: its arguments, its streams, and whatever must be closed after it. */
public final class Invocation implements AutoCloseable {
  static final Param VERB =
      Param.flag(
          "verb",
          "",
          "show progress and the time left; on by default if standard error is a terminal");

  /** The parameter that makes a run keep a {@link #fingerprint}, as part= does too. */
  public static final Param CHECKPOINT =
      Param.text(
          "checkpoint", "a folder from which a killed run goes on; several jobs may share one");

  /** What every program takes. */
  public static final List<Param> COMMON =
      List.of(
          VERB,
          Param.file("par", "a file of more parameters, read in place"),
          Param.text("out", "the output's binary, or stdout to pack it after the header"),
          Param.text("datapath", "the prefix of the output's binary"),
          Param.text("tmpdatapath", "the prefix of scratch files, as in Madagascar"));

  private final Program program;
  private final Arguments arguments;
  private final Streams streams;
  private final Console console;
  private final Fingerprint fingerprint;
  private final Deque<AutoCloseable> open = new ArrayDeque<>();
  private final List<TraceStore> inputs = new ArrayList<>();
  private final List<RsfOutput> outputs = new ArrayList<>();
  private final List<Path> read = new ArrayList<>(List.of(Path.of("/dev/fd/0")));
  private final List<Runnable> endings = new ArrayList<>();
  private final Set<Path> written = new HashSet<>();

  /** Starts a run, for a caller that will {@link #finish} and close it. */
  public Invocation(Program program, Parameters parameters, Streams streams, Console console) {
    this.program = program;
    this.streams = streams;
    this.console = console;
    arguments = new Arguments(Param.join(program.params(), COMMON), parameters, console);
    fingerprint = new Fingerprint(arguments.has(CHECKPOINT) || parameters.has("part"));
    console.verbose(arguments.has(VERB) ? arguments.flag(VERB) : Installation.isTerminal(2));
  }

  /** Runs a program. Its outputs are completed together at the end, or not at all. */
  public static void run(Program program, Parameters parameters, Streams streams, Console console)
      throws IOException {
    try (Invocation call = new Invocation(program, parameters, streams, console)) {
      program.run(call);
      call.finish();
    } catch (Remedy.Refusal refusal) {
      throw new Failure(refusal.in(console), refusal);
    }
  }

  /**
   * Warns of each parameter that was given and has not been used. Long jobs call it before they
   * start.
   */
  public void warnOfUnused() {
    for (String key : arguments.unused(program.params())) {
      console.warn(key + "= has no effect in this job, and is ignored");
    }
  }

  /** Completes the outputs. */
  public void finish() {
    if (!isDryRun()) {
      warnOfUnused();
    }
    for (TraceStore input : inputs) {
      for (String warning : input.warnings()) {
        console.warn(warning);
      }
    }
    endings.forEach(Runnable::run);
    endings.clear();
    // The main output is the first of them, and the last to look whole.
    for (int i = outputs.size() - 1; i >= 0; i--) {
      if (isDryRun()) {
        outputs.get(i).finishHeader();
      } else {
        outputs.get(i).finish();
      }
    }
    outputs.clear();
    console.finish();
  }

  /** Leaves no trace of the outputs that have been opened so far. */
  public void discardOutputs() {
    outputs.clear();
    endings.clear();
  }

  @Override
  public void close() {
    while (!open.isEmpty()) {
      try {
        open.pop().close();
      } catch (Exception e) {
        console.warn(String.valueOf(e.getMessage()));
      }
    }
  }

  /** The program's name. */
  public String name() {
    return program.name();
  }

  /** The parameters that the program declares. */
  public List<Param> params() {
    return program.params();
  }

  /** The command line. */
  public Arguments arguments() {
    return arguments;
  }

  /** The check of what has been read, which names checkpoints. */
  public Fingerprint fingerprint() {
    return fingerprint;
  }

  /** Standard error. */
  public Console console() {
    return console;
  }

  /** Whether only the outputs' headers are wanted. */
  public boolean isDryRun() {
    return arguments.given().getBool("--dryrun", false);
  }

  /** Has something closed when the run ends. */
  public <T extends AutoCloseable> T own(T resource) {
    open.push(resource);
    return resource;
  }

  /** Standard input. */
  public TraceStore input(SegyOptions options) {
    return watch(streams.input(options));
  }

  /** The file that a parameter names. */
  public TraceStore input(Param file, SegyOptions options) {
    TraceStore store = watch(streams.open(arguments.text(file), options));
    read.add(streams.path(arguments.text(file)));
    return store;
  }

  /** The SEG-Y or SU files that a parameter lists, as one. */
  public TraceStore tapes(Param list, SegyOptions options) {
    List<String> names = Stream.of(arguments.text(list).split(",", -1)).map(String::strip).toList();
    if (names.contains("")) {
      throw arguments.refuse(list, "must be names of files, with commas between them");
    }
    List<Path> paths = names.stream().map(streams::path).toList();
    read.addAll(paths);
    return watch(Stores.open(paths, options));
  }

  private TraceStore watch(TraceStore input) {
    inputs.add(input);
    return own(input);
  }

  /** A header signed by this program. */
  public OutputHeader header() {
    return new OutputHeader("sifaka-" + Installation.version() + " " + program.name());
  }

  /** The same after an input's history, whose word for what its samples are no longer holds. */
  public OutputHeader header(Header input) {
    OutputHeader header = header().from(input);
    return input.has("label") || input.has("unit")
        ? header.put("label", "").put("unit", "")
        : header;
  }

  /** Standard output. */
  public RsfOutput output(OutputHeader header) {
    return pending(streams.output(header, arguments.given()), 0);
  }

  /** The file that a parameter names. */
  public RsfOutput output(Param file, OutputHeader header) {
    return output(DataPath.path(arguments.text(file)), header);
  }

  /** A file of some name. */
  public RsfOutput output(Path file, OutputHeader header) {
    return pending(RsfOutput.create(claim(file), header, arguments.given()), outputs.size());
  }

  /** The file that a parameter names, for an output that is not RSF. */
  public Path claim(Param file) {
    Path path = streams.path(arguments.text(file));
    for (Path input : read) {
      try {
        if (Files.isRegularFile(path) && Files.isSameFile(path, input)) {
          throw arguments.refuse(
              file, "is also an input of the job, which it would replace; give it another name");
        }
      } catch (IOException gone) {
        // An input that has no name any more cannot be replaced.
      }
    }
    return claim(path);
  }

  private Path claim(Path file) {
    if (!written.add(file.toAbsolutePath().normalize()) && !file.startsWith("/dev")) {
      throw new Failure(
          file
              + " is named for two outputs, and one would replace the other; give each its own"
              + " name");
    }
    return file;
  }

  /** Has such an output completed with the others. */
  public void atFinish(Runnable ending) {
    endings.add(ending);
  }

  private RsfOutput pending(RsfOutput output, int place) {
    outputs.add(place, own(output));
    if (!isDryRun()) {
      output.checkRoom();
    }
    return output;
  }

  /** Standard output, for what is not RSF. */
  public OutputStream bytes() {
    return streams.bytes();
  }

  /** Writes text on standard output, which may be a terminal. */
  public void print(String text) throws IOException {
    streams.text().write(text.getBytes(StandardCharsets.UTF_8));
  }
}
