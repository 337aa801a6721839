package org.sifaka.rsf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;

/**
 * How samples are stored: the header's {@code data_format}.
 *
 * @param encoding the byte order, or text
 * @param type the kind of sample
 */
public record DataFormat(Encoding encoding, Type type) {
  /** Floats in this machine's byte order, which is what programs write. */
  public static final DataFormat NATIVE_FLOAT = new DataFormat(Encoding.NATIVE, Type.FLOAT);

  /** This machine's byte order, big-endian, or text. */
  public enum Encoding {
    NATIVE,
    XDR,
    ASCII
  }

  /** The kinds of sample. A complex sample is two float values, real then imaginary. */
  public enum Type {
    FLOAT(4),
    COMPLEX(4),
    INT(4),
    SHORT(2),
    LONG(8),
    DOUBLE(8),
    CHAR(1),
    UCHAR(1);

    final int valueBytes;

    Type(int valueBytes) {
      this.valueBytes = valueBytes;
    }

    /** The number of values in a sample. */
    public int parts() {
      return this == COMPLEX ? 2 : 1;
    }
  }

  /** The format that a header gives. */
  public static DataFormat of(Header header) {
    String name = header.getName("data_format").toLowerCase(Locale.ROOT);
    if (name.isEmpty() && header.getInt("esize", -1) == 0) {
      return new DataFormat(Encoding.ASCII, Type.FLOAT);
    }
    if (name.equals("xdr_float") && header.getInt("esize", 4) == 8) {
      return new DataFormat(Encoding.XDR, Type.COMPLEX); // as SEPlib marks complex samples
    }
    String full = (name.indexOf('_') < 0 ? "native_" + name : name).replace("_byte", "_uchar");
    for (Encoding encoding : Encoding.values()) {
      for (Type type : Type.values()) {
        DataFormat format = new DataFormat(encoding, type);
        if (format.toString().equals(full)) {
          return format;
        }
      }
    }
    throw header.refuse(
        "data_format",
        "must be native_, xdr_ or ascii_ and then float, complex, int, short, long, double, char or"
            + " uchar");
  }

  /** The header's {@code esize}: bytes a sample, or 0 for text. */
  public int esize() {
    return encoding == Encoding.ASCII ? 0 : type.valueBytes * type.parts();
  }

  ByteBuffer buffer() {
    return ByteBuffer.allocate(1 << 16)
        .order(encoding == Encoding.XDR ? ByteOrder.BIG_ENDIAN : ByteOrder.nativeOrder());
  }

  double get(ByteBuffer bytes) {
    return switch (type) {
      case FLOAT, COMPLEX -> bytes.getFloat();
      case INT -> bytes.getInt();
      case SHORT -> bytes.getShort();
      case LONG -> (double) bytes.getLong();
      case DOUBLE -> bytes.getDouble();
      case CHAR -> bytes.get();
      case UCHAR -> bytes.get() & 0xff;
    };
  }

  void put(ByteBuffer bytes, double value) {
    switch (type) {
      case FLOAT, COMPLEX -> bytes.putFloat((float) value);
      case INT -> bytes.putInt((int) whole(value, Integer.MIN_VALUE, Integer.MAX_VALUE));
      case SHORT -> bytes.putShort((short) whole(value, Short.MIN_VALUE, Short.MAX_VALUE));
      case LONG -> bytes.putLong(whole(value, -0x1p63, 0x1p63));
      case DOUBLE -> bytes.putDouble(value);
      case CHAR -> bytes.put((byte) whole(value, -128, 127));
      case UCHAR -> bytes.put((byte) whole(value, 0, 255));
    }
  }

  /** Whether the values are floats, which need no conversion. */
  boolean isSingle() {
    return type == Type.FLOAT || type == Type.COMPLEX;
  }

  private long whole(double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new RsfException(Numbers.format(value) + " does not fit in " + this);
    }
    return Math.round(value);
  }

  @Override
  public String toString() {
    return (encoding + "_" + type).toLowerCase(Locale.ROOT);
  }
}
