package org.sifaka.rsf.internal.segy;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sifaka.rsf.RsfException;

/**
 * A file that is read at any place. Reads that follow each other closely are served from one larger
 * read.
 */
final class Bytes implements Closeable {
  private static final int WINDOW = 1 << 18, NEAR = 2048;

  final String name;
  final long size;
  private final @Nullable Path path;

  /** Where another process would find it, if anywhere. */
  final @Nullable Path location;

  private @Nullable FileChannel channel;
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long windowAt, lastEnd;

  /** A named file, which is opened when it is read and may be closed in between. */
  Bytes(Path path) throws IOException {
    this.path = path;
    location = path;
    name = path.toString();
    size = Files.size(path);
  }

  /** A file that is open, and stays so. */
  Bytes(FileChannel channel, String name, @Nullable Path location) throws IOException {
    this.location = location;
    this.channel = channel;
    this.name = name;
    path = null;
    size = channel.size();
  }

  /** Some bytes, from the position of a buffer that holds until the next read. */
  ByteBuffer at(long place, int count, ByteOrder order) {
    if (place + count > size) {
      throw isShort(place + count, "its headers describe");
    }
    if (place < windowAt || place + count > windowAt + window.limit()) {
      boolean follows = place >= lastEnd && place - lastEnd < NEAR;
      load(place, (int) Math.min(size - place, Math.max(count, follows ? WINDOW : 0)));
    }
    lastEnd = place + count;
    return window.order(order).position((int) (place - windowAt));
  }

  /** The same as a buffer of its own. */
  ByteBuffer copy(long place, int count, ByteOrder order) {
    byte[] copy = new byte[count];
    at(place, count, order).get(copy);
    return ByteBuffer.wrap(copy).order(order);
  }

  RsfException isShort(long wanted, String why) {
    return new RsfException(
        name
            + " is short: it ends after "
            + size
            + " bytes, and "
            + why
            + " "
            + wanted
            + "; copy it again");
  }

  private void load(long place, int count) {
    window = window.capacity() < count ? ByteBuffer.allocate(count) : window;
    window.clear().limit(count);
    windowAt = place;
    try {
      if (channel == null) {
        channel = FileChannel.open(Objects.requireNonNull(path));
      }
      while (window.hasRemaining()) {
        if (channel.read(window, place + window.position()) < 0) {
          throw new EOFException("it has been cut short at byte " + (place + window.position()));
        }
      }
    } catch (IOException e) {
      window.limit(0);
      throw new RsfException("cannot read " + name, e);
    }
  }

  /**
   * Lets a named file go until it is next read, so that a survey may have more tapes than a process
   * has descriptors.
   */
  void rest() {
    if (path != null) {
      close();
    }
  }

  @Override
  public void close() {
    window = ByteBuffer.allocate(0);
    try {
      if (channel != null) {
        channel.close();
      }
      channel = null;
    } catch (IOException e) {
      throw new RsfException("cannot close " + name, e);
    }
  }
}
