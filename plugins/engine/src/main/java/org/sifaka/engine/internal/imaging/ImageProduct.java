package org.sifaka.engine.internal.imaging;

import java.io.Serializable;
import java.util.function.IntFunction;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.wave.Workspace;

/**
 * What is summed of a shot's waves on each level. A plane of a migration's sum holds the traces of
 * its products one after another. By default a product has one trace at each position of the image.
 */
public interface ImageProduct extends Serializable {
  /** How many traces it makes. */
  default int traces(Grid image) {
    return image.traces();
  }

  /** The position in the image of one of its traces. */
  default int position(int trace) {
    return trace;
  }

  /** What it makes in a window, in order: triples of place in a slice, first trace, and length. */
  default int[] runs(ImageWindow window) {
    return window.runs();
  }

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
