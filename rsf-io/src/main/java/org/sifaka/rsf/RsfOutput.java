package org.sifaka.rsf;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sifaka.rsf.internal.Draft;

/**
 * An RSF file or pipe, written from first sample to last in constant memory.
 *
 * <p>Nothing looks whole before {@link #finish}: a separate binary has a temporary name and its
 * header comes last, and a packed stream is short. {@link #close} without it discards the output.
 */
public final class RsfOutput implements AutoCloseable {
  private static final String PACKED = "stdin";

  private final String name;
  private final OutputHeader header;
  private final DataFormat format;
  private final ByteBuffer buffer;
  private final OutputStream headerStream;
  private final @Nullable Draft headerFile;
  private final @Nullable Draft binary;
  private final String in;
  private long remaining;
  private boolean started;

  private RsfOutput(
      String name,
      OutputHeader header,
      OutputStream stream,
      @Nullable Draft file,
      String binaryName) {
    this.name = name;
    this.header = header;
    this.headerStream = stream;
    this.headerFile = file;
    format = header.format();
    buffer = format.buffer();
    remaining = header.values();
    in = binaryName.equals(PACKED) ? PACKED : spelling(binaryName);
    binary = in.equals(PACKED) ? null : draft(DataPath.path(in));
  }

  /** Standard output, with the binary where Madagascar's out= and datapath rules put it. */
  public static RsfOutput standardOutput(OutputHeader header, Parameters parameters) {
    String out = parameters.getString("--out", parameters.getString("out", ""));
    Path file = DataPath.named(1);
    // As in Madagascar, a pipe carries the samples whatever --out= says: flows add it to a whole
    // pipeline.
    boolean piped = file == null && (out.isEmpty() || parameters.has("--out"));
    String binary = out.equals("stdout") || piped ? PACKED : out;
    if (binary.isEmpty() && file != null) {
      binary = DataPath.binary(DataPath.of(parameters), file);
    }
    return new RsfOutput(
        "standard output", header, new FileOutputStream(FileDescriptor.out), null, binary);
  }

  /** A header file, with its binary on the datapath. */
  public static RsfOutput create(Path file, OutputHeader header, Parameters parameters) {
    return toFile(file, header, DataPath.binary(DataPath.of(parameters), file));
  }

  /** One file that holds the header and the samples. */
  public static RsfOutput packed(Path file, OutputHeader header) {
    return toFile(file, header, PACKED);
  }

  /** The header and the samples on a stream, which stays open. */
  public static RsfOutput packed(OutputStream stream, OutputHeader header) {
    return new RsfOutput("the output", header, stream, null, PACKED);
  }

  private static RsfOutput toFile(Path file, OutputHeader header, String binary) {
    Draft draft = draft(file);
    try {
      return new RsfOutput(file.toString(), header, draft.stream(), draft, binary);
    } catch (RuntimeException refused) {
      try {
        draft.close();
      } catch (IOException e) {
        refused.addSuppressed(e);
      }
      throw refused;
    }
  }

  private static Draft draft(Path file) {
    try {
      return new Draft(file, DataPath.host());
    } catch (IOException e) {
      throw new RsfException("cannot write " + file, e);
    }
  }

  private static String spelling(String binary) {
    if (!Text.isQuotable(binary)) {
      throw new RsfException(
          "a header cannot name the binary '"
              + Text.brief(binary)
              + "', which has a quote or a control character, or is too long; use out=stdout");
    }
    return binary;
  }

  /** Fails now, rather than after the work, if the disk has no room for the samples. */
  public void checkRoom() {
    Draft holder = binary == null ? headerFile : binary;
    try {
      if (holder != null && format.esize() > 0) {
        holder.checkRoom(remaining * format.type().valueBytes);
      }
    } catch (IOException e) {
      throw new RsfException("cannot write " + (binary == null ? name : in), e);
    }
  }

  /** Writes a whole array. */
  public void write(float[] source) {
    write(source, 0, source.length);
  }

  /** Writes the next {@code count} values. */
  public void write(float[] source, int offset, int count) {
    take(count);
    for (int done = 0; done < count; ) {
      if (format.esize() > 0 && format.isSingle()) {
        int n = Math.min(count - done, room() / Float.BYTES);
        buffer.asFloatBuffer().put(source, offset + done, n);
        buffer.position(buffer.position() + n * Float.BYTES);
        done += n;
      } else {
        put(source[offset + done], count - done + remaining);
        done++;
      }
    }
  }

  /** Writes a whole array from double precision. */
  public void write(double[] source) {
    take(source.length);
    for (int i = 0; i < source.length; i++) {
      put(source[i], source.length - i + remaining);
    }
  }

  private void take(int count) {
    if (count > remaining) {
      throw new RsfException(name + " was given more samples than its axes hold");
    }
    remaining -= count;
  }

  private void put(double value, long left) {
    room();
    if (format.esize() > 0) {
      format.put(buffer, value);
      return;
    }
    String word =
        format.isSingle()
            ? Float.toString((float) value)
            : format.type() == DataFormat.Type.DOUBLE
                ? Double.toString(value)
                : Long.toString(Math.round(value));
    String end = format.type() != DataFormat.Type.COMPLEX ? "\n" : left % 2 == 0 ? " " : "i\n";
    buffer.put((word + end).getBytes(StandardCharsets.US_ASCII));
  }

  /** The free bytes in the buffer, which are at least enough for one value. */
  private int room() {
    if (buffer.remaining() < 64) {
      flush();
    }
    return buffer.remaining();
  }

  @SuppressWarnings("ByteBufferBackingArray") // DataFormat allocates it whole
  private void flush() {
    try {
      if (binary == null && !started) {
        headerStream.write(header.bytes(in));
      }
      started = true;
      (binary == null ? headerStream : binary.stream()).write(buffer.array(), 0, buffer.position());
      buffer.clear();
    } catch (IOException e) {
      throw new RsfException("cannot write " + (binary == null ? name : in), e);
    }
  }

  /** Completes the output, which must have had all its samples. */
  public void finish() {
    if (remaining > 0) {
      throw new RsfException(
          name + " still lacks " + remaining + " of its " + header.values() + " values");
    }
    finishHeader();
  }

  /** Completes the output with whatever samples it has, as a dry run does with none. */
  public void finishHeader() {
    flush();
    try {
      if (binary != null) {
        binary.commit();
        writeHeaderOrRemoveBinary();
      }
      headerStream.flush();
      if (headerFile != null) {
        headerFile.commit();
      }
    } catch (IOException e) {
      throw new RsfException("cannot write " + name, e);
    }
  }

  private void writeHeaderOrRemoveBinary() throws IOException {
    try {
      headerStream.write(header.bytes(in));
    } catch (IOException e) {
      if (Files.isRegularFile(Path.of(in))) {
        Files.delete(Path.of(in));
      }
      throw e;
    }
  }

  @Override
  public void close() {
    try {
      if (binary != null) {
        binary.close();
      }
      if (headerFile != null) {
        headerFile.close();
      }
    } catch (IOException e) {
      throw new RsfException("cannot close " + name, e);
    }
  }
}
