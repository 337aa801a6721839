package org.sifaka.programs.frame;

/** A fault in what the user asked for. Its message is one line: the cause, and the way out. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A fault, described for the user. */
  public Failure(String message) {
    super(message);
  }

  Failure(String message, Throwable cause) {
    super(message, cause);
  }
}
