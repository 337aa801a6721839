package org.sifaka.engine.internal.acquisition;

import org.sifaka.engine.internal.sweep.Observer;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.spectrum.Spectra;

/**
 * Where traces lie, tied to the levels of a sweep. Emitting and recording are each other's
 * transposes.
 */
public interface Stations {
  /** The deepest level that any is tied to. */
  int lastLevel();

  /** Whether they are weighted by a slope, so that their sweep must keep k and -k apart. */
  default boolean areSloping() {
    return false;
  }

  /** The stations as they send the sweep's block of some spectra down. */
  SourceTerm emitting(Spectra traces, Sweep sweep);

  /** What fills that block from a wave on its way up. */
  Observer recording(Spectra traces, Sweep sweep);
}
