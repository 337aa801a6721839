package org.sifaka.programs.frame;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.internal.message.Remedy;
import org.sifaka.engine.run.Listener;
import org.sifaka.rsf.RsfException;

/** Standard error: warnings, the one line of an error, and progress. */
public final class Console implements Listener, Remedy.Wording {
  private final PrintStream error;

  private final String program;
  private final Set<String> said = new HashSet<>();
  private final boolean terminal = Installation.isTerminal(2);
  private @Nullable Listener caller;
  private volatile boolean verbose;
  private volatile boolean ended;
  private boolean failed;
  private boolean lineOpen;
  private double total = 1;
  private double cost = 1;
  private double done;
  private double skipped;
  private long started;
  private long shown;

  /** Messages that start with a program's name. */
  public Console(String program) {
    this(program, new FileOutputStream(FileDescriptor.err));
  }

  private Console(String program, OutputStream stream) {
    this.program = program;
    error = new PrintStream(stream, true, StandardCharsets.UTF_8);
  }

  /** The same on another stream. */
  public static Console writingTo(String program, OutputStream stream) {
    return new Console(program, stream);
  }

  /** One that hands its warnings to a library's caller. */
  public static Console telling(Listener caller) {
    Console console = new Console("sifaka");
    console.caller = caller;
    return console;
  }

  @Override
  public String say(Remedy remedy) {
    return Remedies.say(remedy);
  }

  /** Turns progress on or off. */
  void verbose(boolean on) {
    verbose = on;
    started = System.nanoTime();
    shown = started;
  }

  /** Says how many sections or shots the job has. */
  public synchronized void expect(double units) {
    total = units;
  }

  /** Says how many of those each section or shot counts for from now on. */
  public synchronized void weigh(double units) {
    cost = units;
  }

  /** Counts work that a checkpoint holds, which says nothing of the speed. */
  public synchronized void skip(double units) {
    done += cost * units;
    skipped += cost * units;
  }

  /** Prints a line that is no warning. */
  public void notice(String message) {
    line(message);
  }

  /** Prints a line if progress is on. */
  public void tell(String message) {
    if (verbose) {
      line(message);
    }
  }

  @Override
  public void advance(double fraction) {
    if (verbose) {
      show(fraction);
    }
  }

  private synchronized void show(double fraction) {
    done += cost * fraction;
    long now = System.nanoTime();
    if (now - shown > (terminal ? 250_000_000L : 5_000_000_000L)
        || (shown == started && done - skipped > 0.1 * total)) {
      shown = now;
      double left = (now - started) * 1e-9 * Math.max(0, total - done) / (done - skipped);
      String text =
          program
              + ": "
              + (int) Math.min(100, 100 * done / total)
              + "%, "
              + duration(left)
              + " left";
      error.print(terminal ? "\r" + text + "\033[K" : text + "\n");
      lineOpen = terminal;
    }
  }

  /** Whether the run has completed its outputs, or has given its error. */
  public boolean hasEnded() {
    return ended;
  }

  void finish() {
    ended = true;
    tell("100%, done in " + duration((System.nanoTime() - started) * 1e-9));
  }

  /** A duration in seconds, minutes or hours, with its unit. */
  public static String duration(double seconds) {
    return seconds < 120
        ? Math.round(10 * seconds) / 10.0 + " s"
        : seconds < 7200
            ? Math.round(seconds / 60) + " min"
            : Math.round(seconds / 360) / 10.0 + " h";
  }

  @Override
  public synchronized void warn(String message) {
    if (!said.add(message)) {
      return;
    }
    if (caller == null) {
      line("warning: " + message);
    } else {
      caller.warn(message);
    }
  }

  /** Prints the first error. SIFAKA_TRACE in the environment adds the stack, for a bug report. */
  public synchronized void fail(Throwable fault) {
    if (failed) {
      return;
    }
    failed = true;
    ended = true;
    boolean expected =
        fault instanceof Failure
            || fault instanceof RsfException
            || (fault instanceof IllegalArgumentException && isOurs(fault));
    if (fault instanceof OutOfMemoryError) {
      line(
          "out of memory: the job needs more than the "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB there are; lower threads=, lower memsize= so that more goes to scratch, or"
              + " give Java more with SIFAKA_JAVA_OPTS=-Xmx");
    } else if (fault instanceof IOException cause) {
      line(
          String.valueOf(
              new RsfException(
                      cause instanceof FileSystemException named
                          ? String.valueOf(named.getFile())
                          : "cannot read or write",
                      cause)
                  .getMessage()));
    } else {
      line(
          expected
              ? String.valueOf(fault.getMessage())
              : "internal error: " + fault + "; SIFAKA_TRACE=1 shows where");
    }
    if (System.getenv("SIFAKA_TRACE") != null) {
      fault.printStackTrace(error);
    }
  }

  /** The engine refuses bad input with that exception. From any other code it is a bug here. */
  private static boolean isOurs(Throwable fault) {
    return fault.getStackTrace().length == 0
        || fault.getStackTrace()[0].getClassName().startsWith("org.sifaka.");
  }

  private synchronized void line(String message) {
    StringBuilder text = new StringBuilder(lineOpen ? "\r\033[K" : "").append(program).append(": ");
    for (int i = 0; i < message.length(); i++) {
      text.append(Character.isISOControl(message.charAt(i)) ? ' ' : message.charAt(i));
    }
    error.println(text);
    lineOpen = false;
  }
}
