package org.sifaka.rsf.internal.segy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import org.sifaka.rsf.RsfException;

/**
 * What a file says of all its traces: in SEG-Y by its text and binary headers, and in SU by its
 * first trace.
 */
final class Reel {
  /** The bytes of a text header, and of the first with the binary header. */
  static final int TEXT = 3200, BYTES = 3600;

  /** What the text header of a file that Sifaka wrote says, where SEG-Y has no key for it. */
  static final String IN_DEPTH = "THE VERTICAL AXIS IS DEPTH",
      IN_NANOSECONDS = "THE DELAY IS IN NANOSECONDS";

  /** The label that a file may have kept from its tape. */
  static final int LABEL = 128;

  private static final int BYTE_ORDER = 0x01020304, PAIRS_SWAPPED = 0x02010403;

  final ByteOrder order;
  SampleFormat format = SampleFormat.IEEE;
  boolean seismicUnix, depth, nanoseconds, hasLayout;

  /** Each is 0 if it is not given. The interval is in microseconds. */
  long samples, traces;

  double interval;

  /** The further headers of each trace. */
  int extensions;

  /** "m", "ft" or nothing. */
  String unit = "";

  /** The bytes that hold the traces. */
  long start, end;

  /** Where they start if byte 3505 holds no count of further text headers, as before revision 1. */
  long startWithoutText;

  /** For SU. */
  Reel(Bytes file, ByteOrder order) {
    this.order = order;
    seismicUnix = true;
    end = file.size;
  }

  /** For SEG-Y, after any label. */
  Reel(Bytes file, int label, SegyOptions options) {
    int code = options.format();
    ByteBuffer head = file.copy(label, BYTES, ByteOrder.BIG_ENDIAN);
    if (head.getInt(3296) == PAIRS_SWAPPED) {
      throw new RsfException(
          file.name
              + " has its bytes swapped in pairs, as byte 3297 says; write it big-endian or"
              + " little-endian");
    }
    boolean little =
        head.getChar(3224) > 0xff || Integer.reverseBytes(head.getInt(3296)) == BYTE_ORDER;
    order = little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    head.order(order);
    SampleFormat found = SampleFormat.of(code > 0 ? code : head.getChar(3224));
    if (found == null) {
      throw new RsfException(
          file.name
              + " has the sample format "
              + (int) head.getChar(3224)
              + " at byte 3225, and only 1 to 3, 5 to 12, 15 and 16 are read; if that is wrong,"
              + " give the right one, as in "
              + options.prefix()
              + "format=5");
    }
    format = found;
    String text = Ebcdic.read(head, TEXT);
    depth = text.contains(IN_DEPTH);
    nanoseconds = text.contains(IN_NANOSECONDS);
    interval = head.getChar(3216);
    samples = head.getChar(3220);
    unit = head.getShort(3254) == 1 ? "m" : head.getShort(3254) == 2 ? "ft" : "";
    startWithoutText = (long) label + BYTES;
    start = afterText(file, head.getShort(3504));
    end = file.size;
    // Some writers swap the revision's two bytes with the rest.
    if ((head.get(3500) == 0 ? head.get(3501) : head.get(3500)) == 2) {
      readRevisionTwo(file, head, label);
    }
  }

  private void readRevisionTwo(Bytes file, ByteBuffer head, int label) {
    samples = head.getInt(3268) > 0 ? head.getInt(3268) : samples;
    interval =
        head.getDouble(3272) > 1e-9 && head.getDouble(3272) < 1e12
            ? head.getDouble(3272)
            : interval;
    // Revision 2.0 counts the further trace headers in four bytes, and 2.1 in the first two of
    // them.
    extensions =
        head.getChar(3506) == 0 && head.get(3501) == 0 ? head.getChar(3508) : head.getChar(3506);
    traces = Math.max(0, head.getLong(3512));
    start =
        head.getLong(3520) >= BYTES && head.getLong(3520) <= file.size - label
            ? label + head.getLong(3520)
            : start;
    startWithoutText = start;
    end -= (long) TEXT * Math.max(0, head.getInt(3528));
  }

  /** The end of the further text headers. If their count is -1, the last one says that it is. */
  private long afterText(Bytes file, int count) {
    long at = startWithoutText;
    for (int done = 0; (done < count && at + TEXT <= file.size) || count == -1; done++) {
      if (at + TEXT > file.size) {
        throw new RsfException(
            file.name
                + " is short or damaged: byte 3505 says that text headers follow, and none of its "
                + file.size
                + " bytes ends them; copy it again");
      }
      String stanza =
          Ebcdic.read(file.at(at, TEXT, order), 80).replace(" ", "").toLowerCase(Locale.ROOT);
      at += TEXT;
      hasLayout |= stanza.startsWith("((seg:layout");
      if (count == -1 && stanza.startsWith("((seg:endtext")) {
        return at;
      }
    }
    return startWithoutText + (long) TEXT * Math.max(0, count);
  }
}
