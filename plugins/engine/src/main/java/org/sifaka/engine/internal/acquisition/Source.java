package org.sifaka.engine.internal.acquisition;

import org.sifaka.engine.internal.sweep.LevelOperators;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Wavefield;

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
   * Two that fire together.
   *
   * @param first one
   * @param second the other
   */
  record Both(Source first, Source second) implements Source {
    @Override
    public int lastLevel() {
      return Math.max(first.lastLevel(), second.lastLevel());
    }

    @Override
    public SourceTerm emitting(Sweep sweep) {
      SourceTerm one = first.emitting(sweep), other = second.emitting(sweep);
      return new SourceTerm() {
        @Override
        public boolean emitsOn(int level) {
          return one.emitsOn(level) || other.emitsOn(level);
        }

        @Override
        public void emit(int level, LevelOperators here, Wavefield pressure) {
          (one.emitsOn(level) ? one : other).emit(level, here, pressure);
          if (one.emitsOn(level) && other.emitsOn(level)) {
            Wavefield more = here.space().borrow();
            other.emit(level, here, more);
            pressure.add(more);
            here.space().release(more);
          }
        }
      };
    }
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
