package org.sifaka.programs.frame;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.Parameters;
import org.sifaka.rsf.RsfOutput;
import org.sifaka.rsf.internal.segy.SegyOptions;
import org.sifaka.rsf.internal.segy.Stores;
import org.sifaka.rsf.internal.segy.TraceStore;

/** Where a program's files come from and go to: this process, or a script's memory. */
public interface Streams {
  /** Standard input and output, and files by name. */
  Streams PROCESS = new Streams() {};

  /** The main input. */
  default TraceStore input(SegyOptions options) {
    if (Installation.isTerminal(0)) {
      throw new Failure("standard input is a terminal; give the data with < or a pipe");
    }
    return Stores.standardInput(options);
  }

  /** Where a name leads. */
  default Path path(String name) {
    return DataPath.path(name);
  }

  /** A file that a parameter names. */
  default TraceStore open(String name, SegyOptions options) {
    return Stores.open(path(name), options);
  }

  /** The main output. */
  default RsfOutput output(OutputHeader header, Parameters parameters) {
    if (!parameters.has("out") && !parameters.has("--out")) {
      refuseTerminal();
    }
    return RsfOutput.standardOutput(header, parameters);
  }

  /** The main output, for what is not RSF. */
  default OutputStream bytes() {
    refuseTerminal();
    return new FileOutputStream(FileDescriptor.out);
  }

  /** The main output, for text. */
  default OutputStream text() {
    return System.out;
  }

  private static void refuseTerminal() {
    if (Installation.isTerminal(1)) {
      throw new Failure("standard output is a terminal; send it to a file with > or to a pipe");
    }
  }
}
