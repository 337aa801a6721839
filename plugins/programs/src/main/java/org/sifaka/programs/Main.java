package org.sifaka.programs;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.sifaka.programs.command.Sifaka;
import org.sifaka.programs.filter.Catalogue;
import org.sifaka.programs.frame.Console;
import org.sifaka.programs.frame.Installation;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Manual;
import org.sifaka.programs.frame.Program;
import org.sifaka.programs.frame.Streams;
import org.sifaka.rsf.Parameters;

/** The entry point of every launcher: the first argument names the program. */
public final class Main {
  /** What a shell reports for a filter whose reader has gone. */
  private static final int BROKEN_PIPE = 141;

  private static final long GRACE_MILLISECONDS = 2000;

  private Main() {}

  /** Runs a program, and exits. */
  public static void main(String[] words) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    int named =
        words.length > 1 && words[0].equals("sifaka") && Catalogue.COMMANDS.contains(words[1])
            ? 2
            : Math.min(1, words.length);
    Program program = Catalogue.find(String.join(" ", Arrays.copyOf(words, named)));
    Console console = new Console(program == null ? "sifaka" : program.name());
    String[] arguments = Arrays.copyOfRange(words, named, words.length);
    Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> abandon(console, fault));
    int status = 1;
    try {
      status = program == null ? Sifaka.run(arguments, console) : run(program, arguments, console);
    } catch (IOException | RuntimeException | Error fault) {
      if (String.valueOf(fault.getMessage()).endsWith("Broken pipe")) {
        status = BROKEN_PIPE;
      } else {
        console.fail(fault);
      }
    }
    System.out.flush();
    System.exit(status);
  }

  /** Ends the job for a fault on any thread, for whose work the others might wait for ever. */
  private static void abandon(Console console, Throwable fault) {
    if (console.hasEnded()) {
      return;
    }
    try {
      console.fail(fault);
      // The hooks remove what is half written, but Spark's may wait for the thread that has died.
      new Thread(() -> System.exit(1)).start();
      Thread.sleep(GRACE_MILLISECONDS);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private static int run(Program program, String[] arguments, Console console) throws IOException {
    List<String> words = Arrays.asList(arguments);
    if (words.contains("--help") || words.contains("-h") || (words.isEmpty() && hasNoInput())) {
      System.out.print(Manual.text(program));
    } else if (words.contains("--version")) {
      System.out.println(program.name() + " (Sifaka) " + Installation.version());
    } else {
      Invocation.run(program, new Parameters(arguments), Streams.PROCESS, console);
    }
    return 0;
  }

  private static boolean hasNoInput() throws IOException {
    if (Installation.isTerminal(0)) {
      return true;
    }
    System.in.mark(1);
    boolean empty = System.in.read() < 0;
    System.in.reset();
    return empty;
  }
}
