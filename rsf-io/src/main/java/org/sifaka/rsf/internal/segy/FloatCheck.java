package org.sifaka.rsf.internal.segy;

import java.nio.ByteBuffer;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells IBM floats from IEEE ones, which many files mislabel. An IBM fraction never starts with a
 * hexadecimal zero, and in IEEE samples of many sizes those four bits often are zero.
 */
final class FloatCheck {
  private static final int ENOUGH = 20_000;

  private int seen, unnormalised, moderate;

  /**
   * Traces that repeat each other show nothing more, so the negative samples count only as far as
   * they differ.
   */
  private final BitSet negative = new BitSet();

  private final BitSet exponents = new BitSet();

  /** Takes in some words from a buffer's position, until it has seen enough. */
  void note(ByteBuffer words, int count) {
    for (int i = 0; i < count && seen < ENOUGH; i++) {
      int word = words.getInt(words.position() + Integer.BYTES * i);
      // Samples that have all but underflowed are not normalised in either format.
      if ((word & 0x70000000) != 0) {
        seen++;
        unnormalised += (word & 0x00f00000) == 0 ? 1 : 0;
        if (word < 0) {
          negative.set(((word * 31) >>> 8) & 0xffff);
        }
        moderate += (word >>> 24 & 127) < 0x50 ? 1 : 0;
        exponents.set(word >>> 24 & 127);
      }
    }
  }

  /** The format that the samples seem to have, if it is the other one. */
  @Nullable SampleFormat instead(SampleFormat labelled) {
    // Integers of that size would all be within a few times of the greatest that there is.
    if (labelled == SampleFormat.INT) {
      return moderate > 100 && moderate > 0.95 * seen && exponents.get(0x3c, 0x48).cardinality() > 0
          ? SampleFormat.IEEE
          : null;
    }
    if (labelled == SampleFormat.IBM) {
      return unnormalised > 8 + seen / 50 ? SampleFormat.IEEE : null;
    }
    return unnormalised == 0
            && negative.cardinality() > 2000
            && exponents.cardinality() > 2
            && exponents.nextSetBit(0) < 68
        ? SampleFormat.IBM
        : null;
  }
}
