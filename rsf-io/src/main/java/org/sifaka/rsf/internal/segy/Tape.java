package org.sifaka.rsf.internal.segy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sifaka.rsf.RsfException;

/** One SEG-Y or SU file, and where its traces lie in it. */
final class Tape {
  /** The bytes of a trace header, and the place from 0 of its number of samples. */
  static final int HEADER = 240, SAMPLES_AT = 114;

  private static final int MOST_SAMPLES = 1 << 24;

  final Bytes bytes;
  final Reel reel;

  /** Its traces, and the samples of the longest. */
  long count;

  int samples;

  private long start, stride;

  /** Where each trace starts and the last one ends, if their lengths differ. */
  private long @Nullable [] places;

  /** What the first trace says that its length is. Cropped files often keep an old one. */
  private int stated;

  /** Finds the traces, or says where the file is short or damaged. */
  Tape(Bytes bytes, Reel reel) {
    this.bytes = bytes;
    this.reel = reel;
    if (!fitsEvenly(reel.start)
        && !(reel.startWithoutText != reel.start
            && fitsEvenly(reel.startWithoutText)
            && stated == reel.samples)) {
      walk();
    }
    if (reel.traces > count) {
      throw bytes.isShort(
          start + Math.min(reel.traces, Integer.MAX_VALUE) * stride,
          "byte 3513 gives " + reel.traces + " traces, which need");
    }
  }

  private int headerBytes() {
    return HEADER * (1 + reel.extensions);
  }

  private int statedAt(long place) {
    ByteBuffer header = bytes.at(place, HEADER, reel.order);
    return header.getChar(header.position() + SAMPLES_AT);
  }

  /**
   * Whether traces of one length fill the file: that of the binary header, or else of the first
   * trace.
   */
  private boolean fitsEvenly(long from) {
    if (from + headerBytes() > reel.end) {
      return false;
    }
    start = from;
    stated = statedAt(start);
    for (long length : new long[] {reel.samples, stated}) {
      stride = headerBytes() + length * reel.format.bytes;
      count = (reel.end - start) / stride;
      // Trailers whose number is not given follow a known number of traces.
      count =
          reel.traces > 0
                  && reel.traces < count
                  && (reel.end - start - reel.traces * stride) % Reel.TEXT == 0
              ? reel.traces
              : count;
      boolean whole = count > 0 && (start + count * stride == reel.end || count == reel.traces);
      if (length > 0
          && length <= MOST_SAMPLES
          && whole
          && isLikeFirst(statedAt(start + (count - 1) * stride))) {
        samples = (int) length;
        return true;
      }
    }
    return false;
  }

  private boolean isLikeFirst(int length) {
    return length == stated || length == 0 || stated == 0;
  }

  /**
   * Goes from trace to trace by their own lengths. A file that is cut short or damaged ends up here
   * too.
   */
  private void walk() {
    start = reel.start;
    if (start + headerBytes() > reel.end) {
      throw start == reel.end
          ? new RsfException(bytes.name + " has no traces after its " + start + " bytes of headers")
          : bytes.isShort(start + headerBytes(), "its first trace's header needs");
    }
    stated = statedAt(start);
    long usual = headerBytes() + reel.samples * reel.format.bytes;
    samples = 0;
    boolean ownLengths =
        reel.samples == 0
            || stated == reel.samples
            || (stated > 0
                && (start + usual + HEADER > reel.end || statedAt(start + usual) != stated));
    long[] found = new long[64];
    long at = start, firstChange = -1;
    for (count = 0; at < reel.end; count++, at += stride) {
      int own = at + HEADER > reel.end ? stated : statedAt(at);
      long length = ownLengths ? own : reel.samples;
      firstChange = firstChange < 0 && own != stated ? at : firstChange;
      stride = headerBytes() + length * reel.format.bytes;
      if (length == 0
          || length > MOST_SAMPLES
          || count > Integer.MAX_VALUE - 16
          || (firstChange >= 0 && (!ownLengths || at + stride > reel.end))) {
        throw damaged(firstChange < 0 ? at : firstChange);
      }
      if (at + stride > reel.end) {
        throw bytes.isShort(
            at + stride + bytes.size - reel.end,
            "trace " + (count + 1) + ", from byte " + (at + 1) + ", needs");
      }
      found =
          count + 2 > found.length
              ? Arrays.copyOf(found, (int) Math.min(Integer.MAX_VALUE - 8, 2L * found.length))
              : found;
      found[(int) count] = at;
      found[(int) count + 1] = at + stride;
      samples = Math.max(samples, (int) length);
    }
    places = found;
  }

  private RsfException damaged(long place) {
    int own = place + HEADER > bytes.size ? 0 : statedAt(place);
    return new RsfException(
        bytes.name
            + " is damaged at or before byte "
            + (place + 1)
            + ": a trace there gives "
            + own
            + " samples"
            + (own == stated ? "" : ", where the first gives " + stated)
            + ", and such traces do not fill its "
            + bytes.size
            + " bytes; copy it again");
  }

  private long place(long trace) {
    return places == null ? start + trace * stride : places[(int) trace];
  }

  /** A trace's header (0) or one of its extensions, from the position of a buffer. */
  ByteBuffer header(long trace, int which) {
    ByteBuffer header = bytes.at(place(trace) + (long) which * HEADER, HEADER, reel.order);
    if (which == 0
        && places == null
        && !isLikeFirst(header.getChar(header.position() + SAMPLES_AT))) {
      throw damaged(place(trace));
    }
    return header;
  }

  /** The interval that its first trace gives, in microseconds. */
  int firstInterval() {
    ByteBuffer first = header(0, 0);
    return first.getChar(first.position() + SegyKey.DT.first - 1);
  }

  /** The samples that a trace has of its own. */
  int length(long trace) {
    return places == null
        ? samples
        : (int) ((place(trace + 1) - place(trace) - headerBytes()) / reel.format.bytes);
  }

  /** The byte at which those start. */
  long samplesAt(long trace) {
    return place(trace) + headerBytes();
  }

  /** Some of those, from the position of a buffer. */
  ByteBuffer samples(long trace, int first, int number) {
    return bytes.at(
        samplesAt(trace) + (long) first * reel.format.bytes,
        number * reel.format.bytes,
        reel.order);
  }
}
