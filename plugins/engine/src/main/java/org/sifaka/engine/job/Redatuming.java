package org.sifaka.engine.job;

import java.util.function.Consumer;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.RedatumJob;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;

/** Moves a wavefield from the depth where it is known to other depths, above or below. */
public final class Redatuming implements AutoCloseable {
  private final RedatumJob job;
  private final Sampling time;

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
    this.time = time;
    job = new RedatumJob(physics.scheme(), earth, grid, time, datum, downgoing, resources);
  }

  /** Gives the wavefield at each output depth in turn, with a plane for each trace. */
  public void run(Volume data, BandLimits limits, Consumer<Volume> output) {
    run(data, limits, time.first(), time.n(), output);
  }

  /**
   * The same on a time axis of a given number of samples from another first time, with the data's
   * step.
   */
  public void run(
      Volume data, BandLimits limits, double firstTime, int samples, Consumer<Volume> output) {
    job.run(data, limits, firstTime, samples, output);
  }

  /** The way to the last output depth in a band, as an operator from traces to traces. */
  public LinearOperator operator(Band band) {
    return job.operator(band);
  }

  @Override
  public void close() {
    job.close();
  }
}
