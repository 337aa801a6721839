package org.sifaka.rsf.internal.segy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** How SEG-Y stores a sample. */
enum SampleFormat {
  IBM(1, 4),
  INT(2, 4),
  SHORT(3, 2),
  IEEE(5, 4),
  DOUBLE(6, 8),
  INT24(7, 3),
  BYTE(8, 1),
  LONG(9, 8),
  UINT(10, 4),
  USHORT(11, 2),
  ULONG(12, 8),
  UINT24(15, 3),
  UBYTE(16, 1);

  /**
   * An IBM float is its 24-bit fraction times the entry for its first byte: +-16^(exponent - 64) /
   * 2^24.
   */
  private static final double[] IBM_SCALES = new double[256];

  static {
    for (int top = 0; top < 256; top++) {
      IBM_SCALES[top] = Math.scalb(top < 128 ? 1.0 : -1.0, 4 * ((top & 127) - 64) - 24);
    }
  }

  final int code, bytes;

  SampleFormat(int code, int bytes) {
    this.code = code;
    this.bytes = bytes;
  }

  /** The format of a code in the binary header, if it has one. */
  static @Nullable SampleFormat of(int code) {
    for (SampleFormat format : values()) {
      if (format.code == code) {
        return format;
      }
    }
    return null;
  }

  /** Reads some samples from a buffer's position. */
  void read(ByteBuffer from, float[] to, int at, int count) {
    int start = from.position();
    if (this == IEEE) {
      from.asFloatBuffer().get(to, at, count);
    } else if (this == IBM) {
      int[] words = new int[count];
      from.asIntBuffer().get(words);
      for (int i = 0; i < count; i++) {
        to[at + i] = (float) ((words[i] & 0xffffff) * IBM_SCALES[words[i] >>> 24]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        to[at + i] = get(from, start + i * bytes);
      }
    }
  }

  private float get(ByteBuffer from, int at) {
    return switch (this) {
      case INT -> (float) from.getInt(at);
      case SHORT -> from.getShort(at);
      case BYTE -> from.get(at);
      case LONG -> (float) from.getLong(at);
      case UINT -> (float) Integer.toUnsignedLong(from.getInt(at));
      case USHORT -> from.getChar(at);
      case ULONG -> (float) (2.0 * (from.getLong(at) >>> 1) + (from.getLong(at) & 1));
      case UBYTE -> from.get(at) & 0xff;
      case INT24 -> (float) (threeBytes(from, at) << 8 >> 8);
      case UINT24 -> (float) threeBytes(from, at);
      default -> (float) from.getDouble(at);
    };
  }

  private static int threeBytes(ByteBuffer from, int at) {
    return from.order().equals(ByteOrder.BIG_ENDIAN)
        ? from.getChar(at) << 8 | (from.get(at + 2) & 0xff)
        : from.getChar(at) | (from.get(at + 2) & 0xff) << 16;
  }
}
