package org.sifaka.programs.machine;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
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

  /** One that is not wanted skips the work. */
  public Fingerprint(boolean wanted) {
    this.wanted = wanted;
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
  long whole() {
    return value() * 0x9E3779B97F4A7C15L + extra.getValue();
  }

  private void update(byte[] data, int length) {
    first.update(data, 0, length);
    second.update(data, 0, length);
  }

  long value() {
    return first.getValue() << 32 | second.getValue();
  }
}
