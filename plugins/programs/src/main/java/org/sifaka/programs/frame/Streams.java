package org.sifaka.programs.frame;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.Parameters;
import org.sifaka.rsf.RsfInput;
import org.sifaka.rsf.RsfOutput;

/** Where a program's files come from and go to: this process, or a script's memory. */
public interface Streams {
  /** Standard input and output, and files by name. */
  Streams PROCESS = new Streams() {};

  /** The main input. */
  default RsfInput input() {
    if (Installation.isTerminal(0)) {
      throw new Failure("standard input is a terminal; give the data with < or a pipe");
    }
    return RsfInput.standardInput();
  }

  /** A file that a parameter names. */
  default RsfInput open(String name) {
    return RsfInput.open(DataPath.path(name));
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
