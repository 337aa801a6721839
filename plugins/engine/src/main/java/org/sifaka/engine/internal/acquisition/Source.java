package org.sifaka.engine.internal.acquisition;

import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.spectrum.Spectra;

/** What fires an experiment. It is carried as its conjugate, as every delayed wave is. */
public interface Source {
  /** The deepest level on which it emits. */
  int lastLevel();

  /** It, for the sweep's block of frequencies. */
  SourceTerm emitting(Sweep sweep);

  /** The same at real frequencies, for sums of energy. */
  default SourceTerm illuminating(Sweep sweep) {
    return emitting(sweep);
  }

  /**
   * Stations that send given spectra.
   *
   * @param stations where they lie
   * @param spectra the conjugate of what each sends
   */
  record Given(Stations stations, Spectra spectra) implements Source {
    @Override
    public int lastLevel() {
      return stations.lastLevel();
    }

    @Override
    public SourceTerm emitting(Sweep sweep) {
      return stations.emitting(spectra, sweep);
    }
  }
}
