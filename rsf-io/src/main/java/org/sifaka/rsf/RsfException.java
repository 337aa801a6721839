package org.sifaka.rsf;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A fault in a file or a parameter. Its message is one line that names the cause. */
public final class RsfException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A fault, described for the user. */
  public RsfException(String message) {
    super(message);
  }

  /** A failure of the system while doing something, such as "cannot read vel.rsf". */
  public RsfException(String doing, IOException cause) {
    super(doing + ": " + reason(cause), cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileSystemException named && named.getReason() != null) {
      return named.getReason();
    }
    return String.valueOf(cause.getMessage());
  }
}
