package org.sifaka.programs.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.sifaka.programs.filter.Catalogue;
import org.sifaka.programs.frame.Console;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Installation;
import org.sifaka.programs.frame.Manual;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.frame.Streams;
import org.sifaka.programs.session.Session;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.internal.segy.SegyOptions;
import org.sifaka.rsf.internal.segy.TraceStore;

/** The sifaka command. */
public final class Sifaka {
  static final String DESCRIPTION = "one-way wave-equation depth migration for Madagascar";

  private static final String COMMANDS =
      """
      Commands:
        demo [FOLDER]           make a salt dome and its section, migrate it, and draw PNGs
        info [FILE]             the axes, min, max and rms of a file or of standard input
        install --prefix DIR    install the programs, their man pages and the SCons module
        uninstall --prefix DIR  remove what install put there
        jython SCRIPT [ARG...]  run a Jython script that can import sifaka
        survey                  show what a migration would make of shots or a stack, and migrate nothing
        segy                    write an RSF result as SEG-Y
        add FILE...             the sum of the results of part=, on standard output
        zomig3, srmig3, srmod3  Madagascar's one-way programs, with their own files and parameters
        zomig, gazdag           two more of them
        serve                   run programs for the Python module, which starts it and talks to it over pipes
        prepare                 make the programs start sooner on this Java; build and install do it
        reference [--scons]     the parameter reference in Markdown, or for the SCons module
        --version               the release
      """;

  private Sifaka() {}

  static String usage() {
    StringBuilder text =
        new StringBuilder(COMMANDS)
            .append("\nPrograms (each documents itself when run with no arguments):\n");
    for (Program program : Catalogue.all()) {
      text.append("  ")
          .append(program.name())
          .append(" ".repeat(16 - program.name().length()))
          .append(program.description())
          .append('\n');
    }
    return text.toString();
  }

  /** Runs a subcommand, and returns the exit status. */
  public static int run(String[] words, Console console) throws IOException {
    String command = words.length == 0 ? "help" : words[0];
    String[] rest = Arrays.copyOfRange(words, Math.min(1, words.length), words.length);
    switch (command) {
      case "help", "--help", "-h" -> System.out.print("sifaka: " + DESCRIPTION + "\n\n" + usage());
      case "--version" -> System.out.println("sifaka " + Installation.version());
      case "info" -> info(parse(rest, new Options(), 1).getArgList(), console);
      case "add" -> Sum.run(parse(rest, new Options(), Integer.MAX_VALUE).getArgList(), console);
      case "demo" ->
          Demo.run(
              DataPath.path(
                  parse(rest, new Options(), 1).getArgList().stream()
                      .findFirst()
                      .orElse("sifaka-demo")));
      case "serve" -> Session.serve();
      case "prepare" -> ClassArchive.prepare(Installation.bin(), Installation.home());
      case "install" -> new Installer(prefix(rest)).install();
      case "uninstall" -> new Installer(prefix(rest)).uninstall();
      case "reference" -> {
        boolean scons =
            parse(rest, new Options().addOption(Option.builder().longOpt("scons").get()), 0)
                .hasOption("scons");
        System.out.print(
            scons
                ? Manual.declarations(Catalogue.all())
                : Manual.reference(Catalogue.everything()));
      }
      case "jython" -> {
        if (rest.length == 0 || !Files.isRegularFile(DataPath.path(rest[0]))) {
          throw new Failure(
              rest.length == 0 ? "jython needs a script" : "cannot read the script " + rest[0]);
        }
        return Installation.plugin(Scripting.class, "jython")
            .run(Path.of(rest[0]), List.of(rest).subList(1, rest.length));
      }
      default -> throw new Failure("there is no command '" + command + "'; see sifaka --help");
    }
    return 0;
  }

  private static void info(List<String> files, Console console) {
    try (TraceStore input =
        files.isEmpty() || files.get(0).equals("-")
            ? Streams.PROCESS.input(SegyOptions.STANDARD)
            : Streams.PROCESS.open(files.get(0), SegyOptions.STANDARD)) {
      System.out.print(Info.of(input));
      input.warnings().forEach(console::warn);
    }
  }

  private static Path prefix(String[] words) {
    Options options =
        new Options().addOption(Option.builder().longOpt("prefix").hasArg().required().get());
    String prefix = parse(words, options, 0).getOptionValue("prefix");
    if (prefix.isEmpty()) {
      throw new Failure("--prefix is empty; name a folder, such as ~/.local or $RSFROOT");
    }
    return DataPath.path(
            prefix.startsWith("~/")
                ? System.getenv().getOrDefault("HOME", "~") + prefix.substring(1)
                : prefix)
        .toAbsolutePath()
        .normalize();
  }

  private static CommandLine parse(String[] words, Options options, int mostOperands) {
    try {
      CommandLine line = new DefaultParser().parse(options, words);
      if (line.getArgList().size() > mostOperands) {
        throw new Failure(
            "'"
                + line.getArgList().get(mostOperands)
                + "' is one argument too many; see sifaka --help");
      }
      return line;
    } catch (ParseException e) {
      throw new Failure(e.getMessage() + "; see sifaka --help");
    }
  }
}
