package org.sifaka.engine.internal.acquisition;

import java.io.Serializable;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * What is made of a shot's two wavefields on each level. A migration sums a list of these, and a
 * plane of its sum holds their traces one after another. The source is carried as its conjugate, so
 * Re(S* R) is the real part of a plain product.
 */
public interface ImagingCondition extends Serializable {
  /** How many traces it makes. */
  int traces(Grid image);

  /** The position in the image of one of its traces. */
  int position(int trace);

  /** Whether it is made of the source alone, at real frequencies, in a sweep of its own. */
  default boolean isIllumination() {
    return false;
  }

  /** What it makes in a window, in order: triples of place in a slice, first trace, and length. */
  int[] runs(ImageWindow window);

  /** Its work on one block of frequencies, in one thread. */
  Correlator start(Workspace space, ImageWindow window);

  /** An imaging condition at work. */
  interface Correlator {
    /** Adds one shot's pressures on the present level. */
    void add(Wavefield source, Wavefield receivers);

    /** Puts the level's sum over shots and frequencies at a place in a slice, and starts again. */
    void moveTo(float[] slice, int at);
  }
}
