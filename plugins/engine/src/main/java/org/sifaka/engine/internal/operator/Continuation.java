package org.sifaka.engine.internal.operator;

import java.util.List;
import java.util.function.Consumer;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.internal.acquisition.SpectraBlock;
import org.sifaka.engine.internal.acquisition.Surface;
import org.sifaka.engine.internal.sweep.Coarsening;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.Pass;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Plane;

/**
 * A wavefield u that is given on the first level, taken through the others by D:
 *
 * <pre>
 * forward   v(z) = D(z) u
 * adjoint   u = D'(z) v, from the last level
 * </pre>
 *
 * @param way how it travels
 * @param passage the sense in which it meets the amplitude rule and Q
 * @param plane its lateral grid, with the padding
 * @param frequencies its frequencies
 */
public record Continuation(
    Propagation way, Passage passage, Plane plane, FrequencyAxis frequencies) {
  /** From the spectra on the first level to those of each level that has an output row. */
  public void forward(Spectra first, List<Spectra> rows, Resources resources) {
    int[] rowOf = way.levels().rows();
    eachBlock(
        resources,
        sweep ->
            sweep.down(
                (level, experiment, waves) -> {
                  if (rowOf[level] >= 0) {
                    new SpectraBlock(rows.get(rowOf[level]), sweep.block(), sweep.space())
                        .record(waves[0]);
                  }
                },
                wave(Surface.TOP, first, sweep)));
  }

  /** The transpose of the way to the last level. */
  public void adjoint(Spectra last, Spectra first, Resources resources) {
    Surface bottom = new Surface(way.levels().count() - 1);
    eachBlock(
        resources,
        sweep -> sweep.up(Surface.TOP.recording(first, sweep), wave(bottom, last, sweep)));
  }

  private Wave[] wave(Surface level, Spectra given, Sweep sweep) {
    return new Wave[] {sweep.wave(way, passage, level.emitting(given, sweep))};
  }

  private void eachBlock(Resources resources, Consumer<Sweep> task) {
    try (Sweeps sweeps = new Sweeps(resources)) {
      sweeps.eachBlock(
          Pass.over(way, plane, frequencies, Coarsening.NONE, false),
          Propagation.bytes(plane, way.scheme(), 2, resources.kernels().lanes()),
          () -> task);
      sweeps.drain();
    }
  }
}
