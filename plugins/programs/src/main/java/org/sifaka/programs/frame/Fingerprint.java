package org.sifaka.programs.frame;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * A 64-bit check of a job's parameters and of all the input that it has read so far. Format 1
 * checkpoints hold it, so what the programs of that release added must keep its order.
 */
public final class Fingerprint {
  private final CRC32 first = new CRC32();
  private final CRC32C second = new CRC32C();
  private final boolean wanted;
  private final CRC32C extra = new CRC32C();
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 14);

  /** The lines that it started with, and the bytes that have come since. */
  private List<String> opening = List.of();

  private long since;

  /** One that is not wanted skips the work. */
  Fingerprint(boolean wanted) {
    this.wanted = wanted;
  }

  /** One that belongs to no run. */
  public static Fingerprint ofAnything() {
    return new Fingerprint(true);
  }

  /** Whether anything will be named by it. */
  public boolean isWanted() {
    return wanted;
  }

  /** Takes in the lines that say what the job is, before any input. */
  public void open(List<String> lines) {
    lines.forEach(this::add);
    opening = lines;
    since = 0;
  }

  /** Takes in some text. */
  public void add(String text) {
    byte[] encoded = (text + "\n").getBytes(StandardCharsets.UTF_8);
    update(encoded, encoded.length);
  }

  /** Takes in some samples. */
  public void add(float[] samples) {
    for (int done = 0, most = bytes.capacity() / Float.BYTES;
        wanted && done < samples.length;
        done += most) {
      int n = Math.min(most, samples.length - done);
      bytes.asFloatBuffer().put(samples, done, n);
      update(bytes.array(), n * Float.BYTES);
    }
  }

  /** Takes in numbers that format 1 left out. They change {@link #whole} and not {@link #value}. */
  public void addUnordered(double[] numbers) {
    if (wanted) {
      bytes.asDoubleBuffer().put(numbers);
      extra.update(bytes.array(), 0, Double.BYTES * numbers.length);
    }
  }

  /** The check of everything. */
  public long whole() {
    return whole(value());
  }

  private long whole(long value) {
    return value * 0x9E3779B97F4A7C15L + extra.getValue();
  }

  /**
   * What that would be if one of the opening lines had another value. A CRC is linear, so the
   * change is the change of the opening's CRC, times x to the power of the bits since.
   */
  public long wholeWith(String key, String value) {
    Fingerprint given = new Fingerprint(true), other = new Fingerprint(true);
    for (String line : opening) {
      given.add(line);
      other.add(line.startsWith(key + "=") ? key + "=" + value : line);
    }
    long change = given.value() ^ other.value();
    return whole(
        value()
            ^ (shifted((int) (change >>> 32), 0xEDB88320) << 32
                | shifted((int) change, 0x82F63B78)));
  }

  private long shifted(int crc, int polynomial) {
    int result = crc;
    // Bits are reflected, so this power of x starts at the eighth, which is one byte.
    int power = 1 << 23;
    for (long rest = since; rest > 0; rest >>= 1, power = times(power, power, polynomial)) {
      result = (rest & 1) == 0 ? result : times(result, power, polynomial);
    }
    return Integer.toUnsignedLong(result);
  }

  /** The product of two polynomials over GF(2), modulo a third. */
  private static int times(int a, int b, int polynomial) {
    int product = 0;
    for (int bit = 31, term = b;
        bit >= 0;
        bit--, term = (term >>> 1) ^ (-(term & 1) & polynomial)) {
      product ^= -((a >>> bit) & 1) & term;
    }
    return product;
  }

  private void update(byte[] data, int length) {
    first.update(data, 0, length);
    second.update(data, 0, length);
    since += length;
  }

  /** The check that format 1 holds. */
  public long value() {
    return first.getValue() << 32 | second.getValue();
  }
}
