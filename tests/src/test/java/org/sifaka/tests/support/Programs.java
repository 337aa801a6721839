package org.sifaka.tests.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sifaka.programs.filter.Catalogue;
import org.sifaka.programs.frame.Console;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.frame.Streams;
import org.sifaka.programs.machine.Machine;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.Parameters;
import org.sifaka.rsf.RsfException;
import org.sifaka.rsf.RsfInput;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.SegyOptions;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * Runs the programs in this JVM, on the files of a folder. It is much faster than {@link Shell}.
 */
public final class Programs {
  /** Parameters that name what a program writes, which it looks for from the working directory. */
  private static final Pattern WRITTEN =
      Pattern.compile(
          "(cig|adcig|tcig|illum|images|resid|wavout|scan|update|checkpoint|png|save|par)=(.*)");

  /** What a run left: its output as a packed file, and its standard error. */
  public record Result(byte[] packed, String said) {
    public float[][] traces() {
      return Shell.read(open());
    }

    public Header header() {
      return open().header();
    }

    private RsfInput open() {
      return RsfInput.of(new ByteArrayInputStream(packed), "the output");
    }
  }

  private final Path folder;

  public Programs(Path folder) {
    this.folder = folder;
  }

  /** Writes a packed file. The keys are header text, and come after the first two sizes. */
  public Programs put(String name, float[][] traces, String keys) {
    try {
      new Shell(folder).put(name, traces, keys);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  public float[][] read(String name) {
    return Shell.read(folder.resolve(name));
  }

  /** Runs "program words < input", and "> output" if that follows. A refusal is thrown. */
  public Result run(String command) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(), err = new ByteArrayOutputStream();
    run(command, out, err);
    return new Result(out.toByteArray(), err.toString(StandardCharsets.UTF_8));
  }

  /** Runs a command with the given standard output and standard error. */
  public void run(String command, ByteArrayOutputStream out, OutputStream err) {
    String[] sides = command.split(" [<>] ", -1);
    List<String> words = new ArrayList<>(List.of(sides[0].strip().split(" +", -1)));
    String name =
        words.get(0).equals("sifaka") ? words.remove(0) + " " + words.remove(0) : words.remove(0);
    Streams streams =
        new Streams() {
          @Override
          public TraceStore input(SegyOptions options) {
            return open(sides[1].strip(), options);
          }

          @Override
          public Path path(String file) {
            return folder.resolve(file);
          }

          @Override
          public RsfOutput output(OutputHeader header, Parameters parameters) {
            return RsfOutput.packed(out, header);
          }

          @Override
          public OutputStream bytes() {
            return out;
          }

          @Override
          public OutputStream text() {
            return out;
          }
        };
    Program program = Catalogue.find(name);
    words.replaceAll(this::placed);
    words.add(0, "datapath=" + folder + "/");
    if (program.params().containsAll(Machine.PARAMS)) {
      words.add(0, "scratch=" + folder);
    }
    try {
      Invocation.run(
          program,
          new Parameters(words.toArray(String[]::new)),
          streams,
          Console.writingTo(name, err));
      if (sides.length > 2) {
        Files.write(folder.resolve(sides[2].strip()), out.toByteArray());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String placed(String word) {
    Matcher written = WRITTEN.matcher(word);
    return written.matches() ? written.group(1) + "=" + folder.resolve(written.group(2)) : word;
  }

  /** The output of a command that must say nothing. */
  public float[][] quiet(String command) {
    Result result = run(command);
    assertEquals("", result.said, command);
    return result.traces();
  }

  /** The output of a command that must say all of some words. */
  public float[][] warned(String command, String... words) {
    Result result = run(command);
    for (String word : words) {
      assertTrue(result.said.contains(word), command + ": " + result.said);
    }
    return result.traces();
  }

  /** Runs a command that must be refused with all of some words. */
  public void refused(String command, String... words) {
    RuntimeException refusal = assertThrows(RuntimeException.class, () -> run(command), command);
    assertTrue(isRefusal(refusal), command + ": " + refusal);
    for (String word : words) {
      assertTrue(refusal.getMessage().contains(word), refusal.getMessage());
    }
  }

  /** Whether a program reports an exception as the user's error, and not as its own. */
  public static boolean isRefusal(RuntimeException thrown) {
    return thrown instanceof Failure
        || thrown instanceof RsfException
        || (thrown instanceof IllegalArgumentException
            && thrown.getStackTrace()[0].getClassName().startsWith("org.sifaka."));
  }
}
