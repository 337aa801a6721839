package org.sifaka.programs.session;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.Headers;
import org.sifaka.programs.frame.Installation;
import org.sifaka.programs.frame.Param;
import org.sifaka.rsf.Axis;
import org.sifaka.rsf.DataFormat;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.OutputHeader;
import org.sifaka.rsf.RsfOutput;

/**
 * What a session says and hears. A frame is a letter, a length of four big-endian bytes, and that
 * many bytes. Text is UTF-8, with zeros between its fields, and samples are in the machine's own
 * order.
 *
 * <pre>
 * In   W  the words of a command         Out  H  a header: name, history, type, then n, o, d, label and unit of each axis
 *      H  a header, as on the right           B  bytes of the last header's packed file, or of an output that is not RSF
 *      B  its samples                         L  a line of standard error
 *      G  run the command                     Z  it has ended, with the line of its error or with nothing
 *      C  stop it
 * </pre>
 */
final class Frames {
  /** The samples of an input come in frames of this size, but for the last. */
  static final int CHUNK = 1 << 24;

  private static final int AXIS_FIELDS = 5, FIRST_AXIS = 3;

  /** One frame. */
  static final class Frame {
    final char tag;
    final byte[] bytes;

    Frame(char tag, byte[] bytes) {
      this.tag = tag;
      this.bytes = bytes;
    }

    List<String> fields() {
      return List.of(new String(bytes, StandardCharsets.UTF_8).split("\0", -1));
    }
  }

  private final DataInputStream in;
  private final OutputStream out;

  Frames(InputStream in, OutputStream out) {
    this.in = new DataInputStream(in);
    this.out = out;
  }

  /** The next frame, or null once the caller has gone. */
  @Nullable Frame read() throws IOException {
    try {
      char tag = (char) in.readByte();
      int length = in.readInt();
      if ("WHBGC".indexOf(tag) < 0 || length < 0 || length > CHUNK) {
        throw new Failure("serve is for the Python module, and its input is not what that sends");
      }
      Frame frame = new Frame(tag, new byte[length]);
      in.readFully(frame.bytes);
      return frame;
    } catch (EOFException gone) {
      return null;
    }
  }

  synchronized void write(char tag, byte[] bytes, int from, int count) {
    try {
      out.write(ByteBuffer.allocate(1 + Integer.BYTES).put((byte) tag).putInt(count).array());
      out.write(bytes, from, count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void write(char tag, List<String> fields) {
    byte[] text =
        fields.stream()
            .map(field -> field.replace("\0", ""))
            .collect(Collectors.joining("\0"))
            .getBytes(StandardCharsets.UTF_8);
    write(tag, text, 0, text.length);
  }

  /** A stream whose every write is a frame. */
  OutputStream stream(char tag) {
    return new OutputStream() {
      @Override
      public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int count) {
        Frames.this.write(tag, bytes, from, count);
      }
    };
  }

  /** Sends a header under some name, and opens its file. */
  RsfOutput output(String name, OutputHeader header) {
    Header whole = Headers.of(header, name);
    List<String> fields =
        new ArrayList<>(List.of(name, whole.history(), Param.word(DataFormat.of(whole).type())));
    for (Axis axis : Headers.placed(whole)) {
      fields.addAll(
          List.of(
              Long.toString(axis.n()),
              Double.toString(axis.o()),
              Double.toString(axis.d()),
              axis.label(),
              axis.unit()));
    }
    write('H', fields);
    return RsfOutput.packed(stream('B'), header);
  }

  /**
   * The header of such fields. Its labels stay text, since they are written as any output's are.
   */
  static Header header(List<String> fields) {
    List<Axis> axes = new ArrayList<>();
    for (int i = FIRST_AXIS; i < fields.size(); i += AXIS_FIELDS) {
      axes.add(
          new Axis(
              Long.parseLong(fields.get(i)),
              Double.parseDouble(fields.get(i + 1)),
              Double.parseDouble(fields.get(i + 2)),
              fields.get(i + 3),
              fields.get(i + 4)));
    }
    return Headers.of(
        new OutputHeader("sifaka-" + Installation.version() + " python")
            .from(new Header(fields.get(1), fields.get(0)))
            .axes(axes)
            .format(
                new DataFormat(
                    DataFormat.Encoding.NATIVE,
                    DataFormat.Type.valueOf(fields.get(2).toUpperCase(Locale.ROOT)))),
        fields.get(0));
  }
}
