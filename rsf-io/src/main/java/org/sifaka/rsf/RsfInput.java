package org.sifaka.rsf;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An RSF file or pipe, read in constant memory: from first sample to last, or in a file from any
 * place. Every format is converted as it is read; a complex sample gives two values. All faults are
 * {@link RsfException}s.
 *
 * <pre>{@code
 * try (RsfInput in = RsfInput.open(Path.of("stack.rsf"))) {
 *   float[] trace = new float[(int) in.axis(1).n()];
 *   in.read(trace);
 * }
 * }</pre>
 */
public final class RsfInput implements AutoCloseable {
  private final String name;
  private final Header header;
  private final DataFormat format;
  private final long values;
  private final InputStream stream;
  private final @Nullable AsciiValues text;
  private final ByteBuffer buffer;
  private final List<String> warnings = new ArrayList<>();
  private long position;

  /** The regular file that holds the samples, if one does, and their first byte in it. */
  private @Nullable Path seekable;

  private long start;

  /** That file, once it has been sought in. */
  private @Nullable FileChannel channel;

  private RsfInput(InputStream source, String name, @Nullable Path file) throws IOException {
    this.name = name;
    InputStream buffered = new BufferedInputStream(source, 1 << 16);
    byte[] bytes = Header.bytes(buffered, name);
    header = Header.of(bytes, name);
    long samples = header.samples();
    format = DataFormat.of(header);
    values = samples * format.type().parts();
    buffer = format.buffer();
    String in = header.getName("in");
    if (in.isEmpty()) {
      throw new RsfException(name + " has no in= to name its samples");
    }
    if (in.equals("stdin")) {
      stream = buffered;
      if (file != null
          && Files.isRegularFile(file)
          && Files.size(file) < samples * format.esize()) {
        throw isShort(stream.transferTo(OutputStream.nullOutputStream()));
      }
      if (file != null && Files.isRegularFile(file) && startsWith(file, bytes)) {
        seekable = file;
        start = bytes.length;
        if (Files.size(file) - start < samples * format.esize()) {
          throw isShort(Files.size(file) - start);
        }
      }
    } else {
      source.close();
      Path binary = binary(in, file);
      seekable = Files.isRegularFile(binary) ? binary : null;
      stream = new BufferedInputStream(new FileInputStream(binary.toFile()), 1 << 16);
    }
    text =
        format.esize() == 0
            ? new AsciiValues(stream, name, format.type() == DataFormat.Type.COMPLEX)
            : null;
  }

  /** Standard input may be a file of which another program has read the start. */
  private static boolean startsWith(Path file, byte[] bytes) {
    try (InputStream again = new FileInputStream(file.toFile())) {
      return Arrays.equals(again.readNBytes(bytes.length), bytes);
    } catch (IOException notOursToOpen) {
      return false;
    }
  }

  /** Opens a header or a packed file. */
  public static RsfInput open(Path file) {
    try {
      if (!Files.exists(file)) {
        throw new NoSuchFileException(file.toString());
      }
      FileInputStream stream = new FileInputStream(file.toFile());
      try {
        return new RsfInput(stream, file.toString(), file);
      } catch (RuntimeException refused) {
        stream.close();
        throw refused;
      }
    } catch (IOException e) {
      throw new RsfException("cannot read " + file, e);
    }
  }

  /** Reads standard input. */
  public static RsfInput standardInput() {
    return of(System.in, "standard input", DataPath.named(0));
  }

  /** Reads a stream, which it closes; the name is for messages. */
  public static RsfInput of(InputStream stream, String name) {
    return of(stream, name, null);
  }

  private static RsfInput of(InputStream stream, String name, @Nullable Path file) {
    try {
      return new RsfInput(stream, name, file);
    } catch (IOException e) {
      throw new RsfException("cannot read " + name, e);
    }
  }

  private Path binary(String in, @Nullable Path file) throws IOException {
    List<Path> found = DataPath.candidates(in, file);
    if (found.isEmpty()) {
      throw new RsfException(
          name + ": its samples, in=" + in + ", are neither there nor beside the header");
    }
    Path binary = found.get(0);
    if (found.size() > 1 && !DataPath.path(in).isAbsolute()) {
      warnings.add(
          name
              + ": in="
              + in
              + " is read from "
              + binary
              + ", not from its namesake "
              + found.get(1));
    }
    if (Files.isRegularFile(binary) && Files.size(binary) < header.samples() * format.esize()) {
      throw isShort(Files.size(binary));
    }
    return binary;
  }

  /** The file's name, for messages. */
  public String name() {
    return name;
  }

  /** The header's text and keys. */
  public Header header() {
    return header;
  }

  /** Axis 1 to 9. */
  public Axis axis(int number) {
    return header.axis(number);
  }

  /** How the samples are stored. */
  public DataFormat format() {
    return format;
  }

  /** The number of values not yet read. */
  public long remaining() {
    return values - position;
  }

  /** Whether {@link #seek} works, as it does on binary samples in a regular file. */
  public boolean canSeek() {
    return seekable != null && text == null;
  }

  /** The file that it can seek in, or null. The samples start at its {@link #offset}. */
  public @Nullable Path samplesFile() {
    return canSeek() ? seekable : null;
  }

  /** The bytes before the samples in that file. */
  public long offset() {
    return start;
  }

  /** Goes to a value, counted from 0. */
  public void seek(long value) {
    if (value == position) {
      return;
    }
    if (seekable == null || text != null || value < 0 || value > values) {
      throw new RsfException(name + " cannot go to its value " + value);
    }
    try {
      channel = channel == null ? FileChannel.open(seekable) : channel;
    } catch (IOException e) {
      throw new RsfException("cannot read " + name, e);
    }
    position = value;
  }

  /** Fills an array with the next values. */
  public void read(float[] target) {
    read(target, 0, target.length);
  }

  /** Reads the next {@code count} values. */
  public void read(float[] target, int offset, int count) {
    for (int done = 0; done < count; ) {
      int n = fill(count - done);
      if (text == null && format.isSingle()) {
        buffer.asFloatBuffer().get(target, offset + done, n);
      } else {
        for (int i = 0; i < n; i++) {
          target[offset + done + i] = (float) next();
        }
      }
      done += n;
    }
  }

  /** Fills an array in double precision, which keeps large integers such as coordinates whole. */
  public void read(double[] target) {
    for (int done = 0; done < target.length; ) {
      for (int end = done + fill(target.length - done); done < end; done++) {
        target[done] = next();
      }
    }
  }

  private double next() {
    return text == null ? format.get(buffer) : text.value();
  }

  /** Makes some of the wanted values ready, and says how many. */
  @SuppressWarnings("ByteBufferBackingArray") // DataFormat allocates it whole
  private int fill(int wanted) {
    if (wanted > remaining()) {
      throw new RsfException(name + " has only " + values + " values; more were asked for");
    }
    try {
      if (text != null) {
        if (!text.advance()) {
          throw new RsfException(
              name + " is short: expected " + values + " numbers, found " + position);
        }
        position++;
        return 1;
      }
      int size = format.type().valueBytes;
      int n = Math.min(wanted, buffer.capacity() / size);
      int got =
          channel == null
              ? stream.readNBytes(buffer.array(), 0, n * size)
              : readAt(channel, n * size);
      if (got < n * size) {
        throw isShort(position * size + got);
      }
      buffer.clear();
      position += n;
      return n;
    } catch (IOException e) {
      throw new RsfException("cannot read " + name, e);
    }
  }

  private int readAt(FileChannel file, int bytes) throws IOException {
    buffer.clear().limit(bytes);
    for (int got = 0; got >= 0 && buffer.hasRemaining(); ) {
      got = file.read(buffer, start + position * format.type().valueBytes + buffer.position());
    }
    return buffer.position();
  }

  private RsfException isShort(long found) {
    return new RsfException(
        name
            + " is short: expected "
            + values * format.type().valueBytes
            + " bytes of samples, found "
            + found);
  }

  /**
   * What looks wrong without being an error. Ask once every value has been read. It never waits for
   * the end of a pipe, which sfconjgrad and sfdottest keep open until they have the result.
   */
  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    try {
      if (channel != null
          ? channel.size() - start > header.samples() * format.esize()
          : remaining() == 0 && (text == null ? stream.available() > 0 : text.hasMore())) {
        all.add(
            name
                + " holds more than the "
                + header.samples()
                + " samples that its header describes; check its n1, n2 ... and data_format");
      }
    } catch (IOException e) {
      throw new RsfException("cannot read " + name, e);
    }
    return all;
  }

  @Override
  public void close() {
    try {
      stream.close();
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw new RsfException("cannot close " + name, e);
    }
  }
}
