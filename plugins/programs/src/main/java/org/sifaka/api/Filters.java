package org.sifaka.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.sifaka.programs.frame.Console;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.rsf.Parameters;

/** Runs any of the programs that write RSF in this JVM, from file to file. */
public final class Filters {
  private Filters() {}

  /**
   * Does what {@code program words < input > output} does. The output is one packed file, and
   * warnings go to standard error.
   *
   * @param program its name, such as sfshotmod
   * @param words its parameters, each as key=value
   */
  public static void run(String program, String input, String output, String... words) {
    try {
      Invocation.run(
          Call.program(program),
          new Parameters(words),
          Call.streams(input, "", output),
          new Console(program));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
