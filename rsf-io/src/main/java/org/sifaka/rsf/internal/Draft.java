package org.sifaka.rsf.internal;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A file that takes its name only when it is whole and on the disk. Closed without {@link #commit},
 * or interrupted by a signal, it leaves nothing, and any older file of that name stays as it was.
 *
 * <p>A process that is killed outright leaves its draft. So a draft is locked while it is written,
 * and each new one removes those of this machine in its folder that nobody has locked.
 */
public final class Draft implements Closeable {
  /**
   * Closing any channel on a file gives up this process's lock on it, so its own are never opened.
   */
  private static final Set<String> OURS = ConcurrentHashMap.newKeySet();

  private final Path target;
  private final Path temporary;
  private final FileChannel channel;
  private final Thread cleanup = new Thread(this::discard);

  /** Starts a file on a machine of some name. A device or a named pipe is written directly. */
  public Draft(Path file, String host) throws IOException {
    boolean special = Files.exists(file) && !Files.isRegularFile(file);
    target = Files.isRegularFile(file) ? file.toRealPath() : file;
    String prefix = ".rsf-" + Integer.toHexString(host.hashCode()) + "-";
    temporary =
        special
            ? target
            : target.resolveSibling(prefix + Long.toHexString(new Random().nextLong()) + ".part");
    OURS.add(String.valueOf(temporary.getFileName()));
    Runtime.getRuntime().addShutdownHook(cleanup);
    channel = special ? FileChannel.open(target, StandardOpenOption.WRITE) : locked(temporary);
    if (!special) {
      removeAbandoned(prefix);
    }
  }

  /** Another process may take it for abandoned before it is locked, and then it is made again. */
  private static FileChannel locked(Path file) throws IOException {
    while (true) {
      FileChannel opened =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      try {
        opened.lock();
      } catch (IOException unsupported) {
        return opened; // nobody can lock it on this file system, so nobody will remove it
      }
      if (Files.exists(file)) {
        return opened;
      }
      opened.close();
    }
  }

  private Path folder() {
    return Objects.requireNonNull(temporary.toAbsolutePath().getParent());
  }

  private void removeAbandoned(String prefix) {
    for (String name : Objects.requireNonNullElse(folder().toFile().list(), new String[0])) {
      if (name.startsWith(prefix) && name.endsWith(".part") && !OURS.contains(name)) {
        try (FileChannel other =
            FileChannel.open(folder().resolve(name), StandardOpenOption.WRITE)) {
          if (other.tryLock() != null) {
            Files.delete(folder().resolve(name));
          }
        } catch (IOException notOursToRemove) {
          // It is another user's, or another run has just removed it.
        }
      }
    }
  }

  /** Fails if its file system has fewer than {@code bytes} free. */
  public void checkRoom(long bytes) throws IOException {
    File place = folder().toFile();
    long free =
        temporary.equals(target) || place.getTotalSpace() == 0
            ? Long.MAX_VALUE
            : place.getUsableSpace();
    if (bytes > free) {
      throw new IOException(
          "it needs "
              + (bytes >> 20)
              + " MB, and there are "
              + (free >> 20)
              + " MB free in "
              + place);
    }
  }

  /** Where the content goes. It is not buffered. */
  public OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  /**
   * Gives the file its name. The content reaches the disk first, and the name before this returns.
   */
  public void commit() throws IOException {
    if (!temporary.equals(target)) {
      channel.force(true);
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      try (FileChannel folder = FileChannel.open(folder())) {
        folder.force(true);
      } catch (IOException unsupported) {
        // Some file systems cannot sync a folder, and have nothing better to offer.
      }
    }
    channel.close();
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
    channel.close();
    OURS.remove(String.valueOf(temporary.getFileName()));
  }
}
