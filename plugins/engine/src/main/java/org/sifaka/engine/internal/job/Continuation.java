package org.sifaka.engine.internal.job;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.acquisition.ExplodingImage;
import org.sifaka.engine.internal.acquisition.SpectraBlock;
import org.sifaka.engine.internal.sweep.Coarsening;
import org.sifaka.engine.internal.sweep.FrequencyAxis;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.internal.sweep.SweepPool;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.step.internal.QuantileStep;
import org.sifaka.engine.wave.Plane;

/**
 * Takes a given wavefield from the first level through the others, and keeps it on those that have
 * an output row.
 *
 * @param propagation how it travels
 * @param passage the sense in which it meets the amplitude rule and Q
 * @param plane its lateral grid, with the padding
 * @param frequencies its frequencies
 */
public record Continuation(
    Propagation propagation, Passage passage, Plane plane, FrequencyAxis frequencies) {
  /** From the spectra on the first level to those of each row. */
  public void forward(Spectra given, List<Spectra> rows, Resources resources) {
    int[] rowOf = propagation.levels().rows();
    eachBlock(
        resources,
        (sweep, block) ->
            sweep.down(
                (level, experiment, waves) -> {
                  if (rowOf[level] >= 0) {
                    new SpectraBlock(rows.get(rowOf[level]), block, sweep.space()).record(waves[0]);
                  }
                },
                new Wave[] {
                  sweep.wave(propagation, passage, new SpectraBlock(given, block, sweep.space()))
                }));
  }

  /** What an image's reflectors send to the first level when they explode. */
  public void explode(Volume image, Spectra first, Resources resources) {
    eachBlock(
        resources,
        (sweep, block) ->
            up(
                sweep,
                block,
                new ExplodingImage(propagation.levels(), null, null).source(image, sweep.space()),
                first));
  }

  private void up(Sweep sweep, int block, SourceTerm source, Spectra first) {
    sweep.up(
        new SpectraBlock(first, block, sweep.space()),
        new Wave[] {sweep.wave(propagation, passage, source)});
  }

  /** The transpose of the way to the last level. */
  public void transpose(Spectra last, Spectra first, Resources resources) {
    eachBlock(
        resources,
        (sweep, block) ->
            up(
                sweep,
                block,
                new SpectraBlock(last, block, sweep.space()).on(propagation.levels().count() - 1),
                first));
  }

  private void eachBlock(Resources resources, ObjIntConsumer<Sweep> task) {
    int lanes = resources.kernels().lanes(), blocks = frequencies.blocks(lanes);
    try (SweepPool pool =
        new SweepPool(
            resources,
            propagation.isTilted(),
            Propagation.bytes(plane, propagation.physics(), 2, lanes))) {
      for (int b = 0; b < blocks; b++) {
        int block = b;
        Consumer<Sweep> work =
            sweep -> {
              sweep.start(frequencies, block, 0, 0, Coarsening.NONE);
              task.accept(sweep, block);
              resources.listener().advance(1.0 / blocks / sweep.space().share().size);
            };
        // Sides that wrap copy whole lines, which threads that share a plane cannot do.
        if (propagation.physics().method() instanceof QuantileStep) {
          pool.submit(plane, work);
        } else {
          pool.submitShared(plane, block, blocks, work);
        }
      }
      pool.drain();
    }
  }
}
