package org.sifaka.engine.internal.imaging;

import java.io.Serializable;
import java.util.function.IntFunction;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.wave.Workspace;

/**
 * What is summed of a shot's waves on each level. A plane of a migration's sum holds the traces of
 * its products one after another.
 */
public interface ImageProduct extends Serializable {
  /** How many traces it makes. */
  int traces(Grid image);

  /** The position in the image of one of its traces. */
  int position(int trace);

  /** What it makes in a window, in order: triples of place in a slice, first trace, and length. */
  int[] runs(ImageWindow window);

  /**
   * Its work on one block of frequencies, in one thread.
   *
   * @param slices gives the slice to fill for a level, and must be asked for each in turn
   */
  Correlator correlator(Workspace full, ImageWindow window, IntFunction<float[]> slices);

  /** A product at work. */
  interface Correlator {
    /**
     * Adds one shot's products on the present level. For illumination, both waves are the source.
     */
    void add(Wave source, Wave receivers);

    /** Ends the sum over shots and frequencies of a level that has a row, and starts again. */
    void leave(int level);

    /** Fills any slices that it has held back. */
    default void finish() {}
  }
}
