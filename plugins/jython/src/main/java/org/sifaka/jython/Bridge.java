package org.sifaka.jython;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sifaka.programs.filter.Catalogue;
import org.sifaka.programs.frame.Console;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.frame.Streams;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.Parameters;
import org.sifaka.rsf.RsfInput;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.RsfStore;
import org.sifaka.rsf.internal.segy.SegyOptions;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * What the script's sifaka module calls. Programs run in this JVM, so their kernels stay compiled.
 */
public final class Bridge {
  private static List<String> arguments = List.of();

  private Bridge() {}

  static void setArguments(List<String> words) {
    arguments = List.copyOf(words);
  }

  /** The script's key=value arguments. */
  public static Parameters parameters() {
    return new Parameters(arguments.toArray(new String[0]));
  }

  /** Reads a file, or standard input if the name is empty. */
  public static Samples read(String name) {
    return Samples.read(
        name.isEmpty()
            ? Streams.PROCESS.input(SegyOptions.STANDARD)
            : Streams.PROCESS.open(name, SegyOptions.STANDARD));
  }

  /** Writes a file, or standard output if the name is empty. */
  public static void write(Samples samples, String name) {
    samples.write(
        header ->
            name.isEmpty()
                ? Streams.PROCESS.output(header, parameters())
                : RsfOutput.create(DataPath.path(name), header, parameters()));
  }

  /** The bytes that a program writes, given its input and any files that stay in memory. */
  public static byte[] run(
      String name, @Nullable Samples input, List<String> words, Map<String, Samples> files)
      throws IOException {
    Program program = Catalogue.find(name.startsWith("sf") ? name : "sf" + name);
    if (program == null) {
      throw new Failure(
          "there is no program '" + name + "'; there are " + String.join(", ", Catalogue.NAMES));
    }
    InMemory streams = new InMemory(input, files, new ByteArrayOutputStream());
    Invocation.run(
        program,
        new Parameters(words.toArray(new String[0])),
        streams,
        new Console(program.name()));
    return streams.bytes.toByteArray();
  }

  /** The samples in a program's output. */
  public static Samples parse(byte[] packed) {
    return Samples.read(new RsfStore(RsfInput.of(new ByteArrayInputStream(packed), "the result")));
  }

  private record InMemory(
      @Nullable Samples main, Map<String, Samples> files, ByteArrayOutputStream bytes)
      implements Streams {
    @Override
    public TraceStore input(SegyOptions options) {
      if (main == null) {
        throw new Failure("this program needs an input");
      }
      return main.open("the input");
    }

    @Override
    public TraceStore open(String name, SegyOptions options) {
      Samples samples = files.get(name);
      return samples == null ? Streams.PROCESS.open(name, options) : samples.open(name);
    }

    @Override
    public RsfOutput output(OutputHeader header, Parameters parameters) {
      return RsfOutput.packed(bytes, header);
    }
  }
}
