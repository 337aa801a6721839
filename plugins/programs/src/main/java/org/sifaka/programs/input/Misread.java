package org.sifaka.programs.input;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntToDoubleFunction;

/**
 * Whether four-byte floats are really something else. Real samples change their exponents little
 * from one to the next, and bytes of a fraction that are read as an exponent are random or zero.
 */
enum Misread {
  TOO_FEW("", ""),
  NO("", ""),
  BIG_ENDIAN("big-endian floats, the other byte order", "data_format=xdr_float"),
  LITTLE_ENDIAN("little-endian floats, the other byte order", "data_format=native_float"),
  DOUBLES("doubles", "data_format=native_double esize=8"),
  BIG_DOUBLES("big-endian doubles", "data_format=xdr_double esize=8"),
  INTEGERS("integers", "data_format=native_int");

  private static final int FEWEST = 8;

  /** What they are, and the header's keys that say so. */
  final String cause, keys;

  Misread(String cause, String keys) {
    this.cause = cause;
    this.keys = keys;
  }

  /** What some floats are, which were read in one byte order and may have to be positive. */
  static Misread of(float[] samples, boolean big, boolean positive) {
    int count = 0, wild = 0;
    for (int i = 0; i < samples.length; i++) {
      float size = Math.abs(samples[i]);
      count += size == 0 ? 0 : 1;
      // The tails of a wavelet underflow in time, so only a model is wrong to have tiny values.
      wild +=
          !(size < 1e18)
                  || (size > 0 && size < (positive ? 1e-18 : Float.MIN_NORMAL))
                  || (positive && (samples[i] < 0 || (size == 0 && i % 2 == (big ? 1 : 0))))
              ? 1
              : 0;
    }
    if (count < FEWEST) {
      return TOO_FEW;
    }
    if (wild < count / 10 + 1) {
      return NO;
    }
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * samples.length)
            .order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(samples);
    ByteBuffer little = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN),
        other = bytes.duplicate().order(ByteOrder.BIG_ENDIAN);
    int n = samples.length;
    return isSmooth(n / 2, i -> little.getDouble(Double.BYTES * i), positive)
            && !isSmooth(n / 2, i -> little.getFloat(Double.BYTES * i), positive)
        ? DOUBLES
        : isSmooth(n / 2, i -> other.getDouble(Double.BYTES * i), positive)
                && !isSmooth(n / 2, i -> other.getFloat(Double.BYTES * i + Float.BYTES), positive)
            ? BIG_DOUBLES
            : isSmooth(n, i -> samples[i], positive)
                ? NO
                : isSmooth(n, i -> (big ? little : other).getFloat(Float.BYTES * i), positive)
                    ? (big ? LITTLE_ENDIAN : BIG_ENDIAN)
                    : positive
                            && isSmooth(
                                n,
                                i ->
                                    Math.abs(little.getInt(Integer.BYTES * i)) < 1e6
                                        ? little.getInt(Integer.BYTES * i)
                                        : Double.NaN,
                                true)
                        ? INTEGERS
                        : NO;
  }

  private static boolean isSmooth(int n, IntToDoubleFunction values, boolean positive) {
    double jumps = 0, greatest = 0;
    int count = 0, last = 0;
    for (int i = 0; i < n; i++) {
      double value = values.applyAsDouble(i);
      if (!(Math.abs(value) < 1e18) || (positive && value < 0)) {
        return false;
      }
      if (Math.abs(value) > 1e-30) {
        jumps += count++ == 0 ? 0 : Math.abs(Math.getExponent(value) - last);
        last = Math.getExponent(value);
        greatest = Math.max(greatest, Math.abs(value));
      }
    }
    return count >= FEWEST / 2 && greatest > 1e-18 && jumps < (positive ? 2 : 12) * count;
  }
}
