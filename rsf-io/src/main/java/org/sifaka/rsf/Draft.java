package org.sifaka.rsf;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Random;

/**
 * A file that takes its name only when it is whole. Closed without {@link #commit}, or interrupted
 * by a signal, it leaves nothing, and any older file of that name stays as it was.
 */
final class Draft implements Closeable {
  private final Path target;
  private final Path temporary;
  private final OutputStream stream;
  private final Thread cleanup = new Thread(this::discard);

  /** Starts a file. A device or a named pipe is written directly. */
  Draft(Path file) throws IOException {
    boolean special = Files.exists(file) && !Files.isRegularFile(file);
    target = Files.isRegularFile(file) ? file.toRealPath() : file;
    temporary =
        special
            ? target
            : target.resolveSibling(".rsf-" + Long.toHexString(new Random().nextLong()) + ".part");
    Runtime.getRuntime().addShutdownHook(cleanup);
    stream = Files.newOutputStream(temporary);
  }

  /** Where the content goes. It is not buffered. */
  OutputStream stream() {
    return stream;
  }

  /** Gives the file its name. */
  void commit() throws IOException {
    stream.close();
    if (!temporary.equals(target)) {
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private void discard() {
    if (!temporary.equals(target)) {
      temporary.toFile().delete();
    }
  }

  @Override
  public void close() throws IOException {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(cleanup);
    } catch (IllegalStateException e) {
      // The JVM is already stopping, and the hook does no harm.
    }
    stream.close();
  }
}
