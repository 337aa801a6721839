package org.sifaka.engine.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.PowerSpectrum;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;
import org.sifaka.engine.wave.Wavefield;

/** Moves a wavefield from the depth where it is known to other depths, above or below. */
public final class Redatuming implements AutoCloseable {
  private final Physics physics;
  private final Grid grid;
  private final Sampling time;
  private final Resources resources;
  private final Medium medium;
  private final boolean delayed;

  /**
   * Sets up a job.
   *
   * @param earth what the wave travels through; halve it for zero-offset data
   * @param grid the wavefield's lateral axes, and the output depths in order from the datum: a
   *     negative step goes up
   * @param downgoing whether the wave travels down, as from a source, or up, as to receivers
   */
  public Redatuming(
      Physics physics,
      Earth earth,
      Grid grid,
      Sampling time,
      double datum,
      boolean downgoing,
      Resources resources) {
    this.physics = physics;
    this.grid = grid;
    this.time = new Sampling(time.n(), 0, time.step());
    this.resources = resources;
    delayed = downgoing == (grid.z().step() > 0);
    Levels levels =
        Levels.through(
            datum, grid.z(), Math.min(earth.velocity().finestStep(), 2 * grid.x().spacing()));
    medium = physics.medium(earth, levels, grid.x(), grid.y(), resources);
  }

  /** Gives the wavefield at each output depth in turn, with a plane for each trace. */
  public void run(Volume data, BandLimits limits, Consumer<Volume> output) {
    Band band =
        limits.within(
            PowerSpectrum.band(data, time.step(), medium, resources.kernels()), time.step());
    physics.checkGain(medium, band, resources.listener());
    Frequencies frequencies = Frequencies.of(time, band, time.max() + medium.verticalTime());
    List<Spectra> results = new ArrayList<>();
    try (Volume traces = resources.storage().volume(data.planes(), time.n())) {
      orient(data, traces);
      for (int row = 0; row < grid.z().n(); row++) {
        results.add(Spectra.zeros(frequencies, grid.traces(), resources.storage()));
      }
      extrapolate(traces, frequencies, results);
      TimeTransform transform = new TimeTransform(resources.kernels(), frequencies);
      for (Spectra result : results) {
        transform.inverse(result, traces);
        orient(traces, traces);
        output.accept(traces);
      }
    } finally {
      results.forEach(Spectra::close);
    }
  }

  /**
   * Depth steps advance a wave, so one that is to be delayed goes through them reversed in time.
   */
  private void orient(Volume from, Volume to) {
    float[] trace = new float[time.n()], turned = new float[time.n()];
    for (int t = 0; t < from.planes(); t++) {
      from.read(t, 0, trace, 0, trace.length);
      for (int i = 0; i < trace.length; i++) {
        turned[i] = trace[delayed ? trace.length - 1 - i : i];
      }
      to.write(t, 0, turned, 0, turned.length);
    }
  }

  private void extrapolate(Volume traces, Frequencies frequencies, List<Spectra> results) {
    int lanes = resources.kernels().lanes();
    try (Spectra spectra = Analysis.of(traces::copy, traces.planes(), frequencies, resources)) {
      Crew.overWholeGrid(
          resources,
          physics,
          medium,
          frequencies,
          (extrapolator, block) -> {
            travel(extrapolator, extrapolator.load(spectra, block), block, results);
            resources.listener().advance(1.0 / frequencies.blocks(lanes));
          });
    }
  }

  private void travel(Extrapolator extrapolator, Wavefield u, int block, List<Spectra> results) {
    Extrapolator.Course course = extrapolator.course(delayed ? Passage.ALONG : Passage.RETRACED);
    Wavefield spare = extrapolator.space().borrow();
    Levels levels = medium.levels();
    for (int level = 0; level < levels.count(); level++) {
      extrapolator.moveTo(level);
      if (level == 0) {
        course.enter().apply(u);
      }
      if (levels.rows()[level] >= 0) {
        extrapolator.store(course.pressure(u, spare), results.get(levels.rows()[level]), block);
      }
      if (level + 1 < levels.count()) {
        course.across().apply(u);
      }
    }
    extrapolator.space().release(u);
    extrapolator.space().release(spare);
  }

  @Override
  public void close() {
    medium.close();
  }
}
