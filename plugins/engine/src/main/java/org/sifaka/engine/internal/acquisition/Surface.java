package org.sifaka.engine.internal.acquisition;

import org.sifaka.engine.internal.sweep.LevelOperators;
import org.sifaka.engine.internal.sweep.Observer;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Wavefield;

/**
 * A station at every position of one level.
 *
 * @param lastLevel that level
 */
public record Surface(int lastLevel) implements Stations {
  /** The first level. */
  public static final Surface TOP = new Surface(0);

  @Override
  public SourceTerm emitting(Spectra traces, Sweep sweep) {
    SpectraBlock block = new SpectraBlock(traces, sweep.block(), sweep.space());
    return new SourceTerm() {
      @Override
      public boolean emitsOn(int level) {
        return level == lastLevel;
      }

      @Override
      public void emit(int level, LevelOperators here, Wavefield pressure) {
        block.load(pressure);
      }
    };
  }

  @Override
  public Observer recording(Spectra traces, Sweep sweep) {
    SpectraBlock block = new SpectraBlock(traces, sweep.block(), sweep.space());
    return (level, experiment, waves) -> {
      if (level == lastLevel) {
        block.record(waves[0]);
      }
    };
  }
}
