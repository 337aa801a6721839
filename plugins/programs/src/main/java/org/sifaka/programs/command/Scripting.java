package org.sifaka.programs.command;

import java.nio.file.Path;
import java.util.List;

/**
 * An interpreter of scripts. It is an optional part, found through {@link java.util.ServiceLoader}.
 */
public interface Scripting {
  /** Runs a script with its arguments, and returns its exit status. */
  int run(Path script, List<String> arguments);
}
