package org.sifaka.engine.internal.imaging;

import java.util.function.IntFunction;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * A product that is linear in the receivers' wave R, and so has a transpose. The source S is
 * carried as its conjugate, so Re(S* R) is the real part of a plain product.
 */
public interface ImagingCondition extends ImageProduct {
  /**
   * The transpose of {@link #correlator}, for a sweep that goes up.
   *
   * @param slices gives the slice of an image for a level that has a row
   */
  Scatterer scatterer(
      Workspace full, ImageWindow window, Levels levels, IntFunction<float[]> slices);

  /** That transpose at work, in one thread. */
  interface Scatterer {
    /** Turns a source's pressure on a level into the pressure that the image sends up there. */
    void scatter(int level, Workspace space, Wavefield pressure);
  }
}
