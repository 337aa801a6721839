package org.sifaka.engine.internal.sweep;

import static org.sifaka.engine.kernel.Kernels.MAX_LANES;

import java.io.Serializable;
import org.sifaka.engine.spectrum.Frequencies;

/**
 * The complex angular frequencies {@code (first + j) step + i damping} of a sweep.
 *
 * @param first the lowest, in steps
 * @param step the spacing
 * @param count how many there are
 * @param damping the imaginary part of them all
 */
public record FrequencyAxis(double first, double step, int count, double damping)
    implements Serializable {
  /** The frequencies of a time transform. */
  public static FrequencyAxis of(Frequencies frequencies) {
    return new FrequencyAxis(
        frequencies.first(), frequencies.step(), frequencies.count(), frequencies.damping());
  }

  /** The same frequencies all but real, for sums of energy, which have no time to wrap. */
  public FrequencyAxis undamped() {
    return new FrequencyAxis(first, step, count, damping / 1000);
  }

  /** The number of blocks, each of {@code lanes} frequencies. */
  public int blocks(int lanes) {
    return (count + lanes - 1) / lanes;
  }

  /**
   * The greatest modulus of any frequency in the chunk that holds a block. It is the same for lanes
   * of any width.
   */
  double highest(int block, int lanes) {
    int last = Math.min(count - 1, block * lanes | (MAX_LANES - 1));
    return Math.hypot((first + last) * step, damping);
  }
}
