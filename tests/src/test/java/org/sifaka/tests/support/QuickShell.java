package org.sifaka.tests.support;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sifaka.programs.filter.Catalogue;
import org.sifaka.programs.frame.Console;

/**
 * A shell that runs a lone filter in this JVM, where it costs no start-up and its coverage is
 * counted. Whatever needs a shell still gets one.
 */
public final class QuickShell extends Shell {
  private static final Pattern LONE =
      Pattern.compile(
          "((?:sf[a-z]+|sifaka survey)(?: +\\w+=[\\w.,/+-]+)* +< [\\w.]+(?: > [\\w.]+)?)(?: 2>"
              + " (\\w+))?");

  private final Path folder;

  public QuickShell(Path folder) {
    super(folder);
    this.folder = folder;
  }

  @Override
  public Result run(String command) {
    Matcher lone = LONE.matcher(command);
    if (!lone.matches()
        || command.contains("master=")
        || (command.startsWith("sf") && !Catalogue.NAMES.contains(command.split(" ", 2)[0]))) {
      return super.run(command);
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream(), err = new ByteArrayOutputStream();
    int status = 0;
    try {
      new Programs(folder).run(lone.group(1), out, err);
    } catch (RuntimeException fault) {
      Console.writingTo(command.split(" ", 2)[0], err).fail(fault);
      status = 1;
    }
    try {
      if (lone.group(2) != null) {
        Files.write(folder.resolve(lone.group(2)), err.toByteArray());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Result(status, out.toByteArray(), err.toString(StandardCharsets.UTF_8));
  }
}
