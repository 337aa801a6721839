package org.sifaka.rsf.internal.segy;

import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sifaka.rsf.RsfException;
import org.sifaka.rsf.RsfInput;
import org.sifaka.rsf.internal.ScratchFile;

/** Opens RSF, SEG-Y and SU, which are known by their content. */
public final class Stores {
  /**
   * Keys in the header of {@link TraceStore#traceHeaders}: the unit of length, and SU's own origin
   * and step along the line and down a trace.
   */
  public static final String LENGTH_UNIT = "lengthunit", POSITIONS = "positions", DEPTHS = "depths";

  /** Enough to reach the end of a binary header. */
  private static final int LOOK = Reel.LABEL + Reel.BYTES;

  private Stores() {}

  /** A named file or pipe. */
  public static TraceStore open(Path file, SegyOptions options) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      return new RsfStore(RsfInput.open(file));
    }
    try {
      if (!Files.isRegularFile(file)) {
        return of(stream(file), file.toString(), options);
      }
      try (InputStream stream = stream(file)) {
        return isRsf(look(stream))
            ? new RsfStore(RsfInput.open(file))
            : new SegyStore(List.of(tape(new Bytes(file), options)), options);
      }
    } catch (IOException e) {
      throw new RsfException("cannot read " + file, e);
    }
  }

  /** Several SEG-Y or SU files as one. */
  public static TraceStore open(List<Path> files, SegyOptions options) {
    List<Tape> tapes = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      try (InputStream stream = stream(file)) {
        if (Files.isRegularFile(file) && !seen.add(file.toRealPath())) {
          throw new RsfException(file + " is among the tapes twice; name it once");
        }
        if (isRsf(look(stream))) {
          throw new RsfException(
              file + " is not SEG-Y or SU, as a tape must be; RSF goes on standard input");
        }
        Bytes bytes =
            Files.isRegularFile(file) ? new Bytes(file) : kept(stream, file.toString(), options);
        tapes.add(tape(bytes, options));
        bytes.rest();
      } catch (IOException e) {
        throw new RsfException("cannot read " + file, e);
      }
    }
    return new SegyStore(tapes, options);
  }

  /** A channel's stream cannot read a pipe. */
  private static InputStream stream(Path file) throws IOException {
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    return new BufferedInputStream(new FileInputStream(file.toFile()));
  }

  /** Standard input. A file there is read in place. */
  public static TraceStore standardInput(SegyOptions options) {
    String name = "standard input";
    try {
      byte[] start = look(System.in);
      if (isRsf(start)) {
        return new RsfStore(RsfInput.standardInput());
      }
      if (Files.isRegularFile(Path.of("/dev/fd/0"))) {
        Bytes file =
            new Bytes(
                new FileInputStream(FileDescriptor.in).getChannel(), name, Path.of("/dev/fd/0"));
        // Another program may have read the start of the file away.
        if (file.copy(0, start.length, ByteOrder.BIG_ENDIAN).equals(ByteBuffer.wrap(start))) {
          return new SegyStore(List.of(tape(file, options)), options);
        }
      }
      return of(System.in, name, options);
    } catch (IOException e) {
      throw new RsfException("cannot read " + name, e);
    }
  }

  /** A stream, which must support marks. */
  public static TraceStore of(InputStream stream, String name, SegyOptions options)
      throws IOException {
    return isRsf(look(stream))
        ? new RsfStore(RsfInput.of(stream, name))
        : new SegyStore(List.of(tape(kept(stream, name, options), options)), options);
  }

  /**
   * The first bytes, which stay in the stream. It never reads past an RSF header, whose writer may
   * be waiting.
   */
  private static byte[] look(InputStream stream) throws IOException {
    stream.mark(LOOK + 1);
    byte[] start = new byte[LOOK];
    int count = 0;
    for (int b, lastThree = 0; count < LOOK && (b = stream.read()) >= 0; ) {
      start[count++] = (byte) b;
      lastThree = (lastThree << 8 | b) & 0xffffff;
      if (lastThree == 0x0c0c04 && hasKeys(start, count)) {
        break;
      }
    }
    stream.reset();
    return Arrays.copyOf(start, count);
  }

  /** The samples of SU may spell anything, but only after a header that is mostly zeros. */
  private static boolean hasKeys(byte[] start, int count) {
    String whole = new String(start, 0, count, StandardCharsets.ISO_8859_1),
        text = whole.replace("\0", "");
    int zeros = whole.indexOf("\0\0\0");
    return (text.contains("n1=") || text.contains("in="))
        && (zeros < 0 || zeros > SegyKey.TRID.first);
  }

  /**
   * Whatever does not start as SEG-Y or SU does is left to RSF's reader, which never reads on
   * without end.
   */
  private static boolean isRsf(byte[] start) {
    if (hasFormat(start, 0) || hasFormat(start, Reel.LABEL)) {
      return false;
    }
    String text = new String(start, StandardCharsets.ISO_8859_1);
    boolean card =
        Stream.of("\u00c3@", "\u00c3\u00f0", "\u00c3\u00f1", "C 1 ", "C01")
            .anyMatch(text::startsWith);
    boolean binaryHeader =
        start.length >= Reel.BYTES
            && (start[3220] | start[3221]) != 0
            && zeros(start, Reel.TEXT, Reel.BYTES) > 250;
    return hasKeys(start, start.length) || !(card || binaryHeader || startsWithTrace(start));
  }

  private static long zeros(byte[] bytes, int from, int to) {
    return IntStream.range(from, to).filter(i -> bytes[i] == 0).count();
  }

  /** A text header may be blank, but then it gives no length where a trace header would. */
  private static boolean startsWithTrace(byte[] start) {
    return start.length >= Tape.SAMPLES_AT + 2
        && (start[Tape.SAMPLES_AT] | start[Tape.SAMPLES_AT + 1]) != 0
        && zeros(start, 0, Tape.SAMPLES_AT) > 24;
  }

  /**
   * Whether a binary header is where it should be: a small code in either byte order, among zeros.
   */
  private static boolean hasFormat(byte[] start, int label) {
    if (start.length < label + Reel.BYTES) {
      return false;
    }
    int a = start[label + 3224], b = start[label + 3225];
    return a * b == 0
        && a + b > 0
        && a + b <= 16
        && new String(start, label + Reel.TEXT, Reel.BYTES - Reel.TEXT, StandardCharsets.ISO_8859_1)
            .contains("\0\0\0");
  }

  /** A pipe, copied to a {@link ScratchFile}. */
  private static Bytes kept(InputStream stream, String name, SegyOptions options) {
    Path folder = options.scratch();
    try {
      FileChannel file = ScratchFile.open(folder);
      OutputStream out = Channels.newOutputStream(file);
      byte[] block = new byte[1 << 18];
      for (int count; (count = stream.readNBytes(block, 0, block.length)) > 0; ) {
        out.write(block, 0, count);
      }
      return new Bytes(file, name, null);
    } catch (IOException e) {
      throw new RsfException(
          "cannot keep "
              + name
              + " in "
              + folder
              + " (give a file instead of a pipe, or another scratch=)",
          e);
    }
  }

  private static Tape tape(Bytes file, SegyOptions options) {
    try {
      byte[] start = new byte[(int) Math.min(LOOK, file.size)];
      file.at(0, start.length, ByteOrder.BIG_ENDIAN).get(start);
      int label =
          !hasFormat(start, 0) && hasFormat(start, Reel.LABEL) && start[4] == 'S' && start[5] == 'Y'
              ? Reel.LABEL
              : 0;
      boolean traceFirst = startsWithTrace(start);
      ByteOrder order = traceFirst ? orderOfSeismicUnix(file) : null;
      if (order != null) {
        return new Tape(file, new Reel(file, order));
      }
      if (!hasFormat(start, label) && traceFirst && options.format() == 0) {
        throw new RsfException(
            file.name
                + " is not RSF, SEG-Y or SU: it has no n1=, no sample format at byte 3225, and no"
                + " traces of the length at byte 115 that fill its "
                + file.size
                + " bytes; a bare binary needs an RSF header");
      }
      if (file.size < Reel.BYTES) {
        throw file.isShort(Reel.BYTES, "the text and binary headers of SEG-Y need");
      }
      return new Tape(file, new Reel(file, label, options));
    } catch (RsfException refusal) {
      file.close();
      throw refusal;
    }
  }

  /**
   * The byte order in which the first trace leads to another like it, or to the end; null if
   * neither does.
   */
  private static @Nullable ByteOrder orderOfSeismicUnix(Bytes file) {
    ByteOrder best = null;
    int least = Integer.MAX_VALUE;
    for (ByteOrder order :
        file.size < Tape.HEADER
            ? List.<ByteOrder>of()
            : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      ByteBuffer first = file.copy(0, Tape.HEADER, order);
      long next = Tape.HEADER + (long) Float.BYTES * first.getChar(Tape.SAMPLES_AT);
      if (next == file.size
          || (next + Tape.HEADER <= file.size
              && file.copy(next, Tape.HEADER, order).getChar(Tape.SAMPLES_AT)
                  == first.getChar(Tape.SAMPLES_AT))) {
        // Some lengths read the same both ways. The right order makes the other keys small.
        int bits = first.getChar(SegyKey.DT.first - 1) % 250 == 0 ? 0 : 16;
        for (int at = 0; at < SegyKey.TRID.first - 1; at += Integer.BYTES) {
          bits += Integer.SIZE - Integer.numberOfLeadingZeros(first.getInt(at));
        }
        best = bits < least ? order : best;
        least = Math.min(least, bits);
      }
    }
    return best;
  }
}
