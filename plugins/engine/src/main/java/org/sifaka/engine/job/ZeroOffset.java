package org.sifaka.engine.job;

import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.SectionTransform;
import org.sifaka.engine.internal.job.StackJob;
import org.sifaka.engine.internal.operator.ZeroOffsetOperator;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Plane;

/**
 * Zero-offset migration and modelling, by the exploding-reflector model: the image is the recorded
 * wavefield, continued down at half velocity, at time zero.
 *
 * <p>Data is a {@link Volume} with a plane for each trace; an image has a plane for each depth.
 */
public final class ZeroOffset implements AutoCloseable {
  private final Physics physics;
  private final StackJob job;
  private final Resources resources;

  /**
   * Sets up a job.
   *
   * @param earth the true velocity, which is halved here
   * @param grid the image's grid, with depth ascending; the data has its lateral axes
   * @param time the data's two-way times
   * @param datum the depth at which the data is recorded
   */
  public ZeroOffset(
      Physics physics, Earth earth, Grid grid, Sampling time, double datum, Resources resources) {
    this.resources = resources;
    this.physics = physics;
    job = StackJob.of(physics.scheme(), earth, grid, time, datum, null, resources);
  }

  /** The memory that each thread needs. */
  public static long threadBytes(Physics physics, Grid grid, int lanes) {
    return ZeroOffsetOperator.bytes(physics.scheme(), new Plane(grid.x(), grid.y()), 1, lanes);
  }

  /** The band in which data has its energy, within the user's limits. */
  public Band band(Volume data, BandLimits limits) {
    return job.band(data, limits, resources);
  }

  /**
   * The job in a band. With {@code physical} its modelling is {@link #model}, else {@link
   * #transpose}.
   */
  public LinearOperator operator(Band band, boolean physical) {
    return job.in(band, physical, resources.listener()).on(new Runner.Local(resources));
  }

  /**
   * The highest frequency that the image's depth step can carry. Modelling above it makes aliases.
   */
  public double highestFrequency() {
    return job.highestFrequency();
  }

  /** Migrates, in the band of the data. */
  public Volume migrate(Volume data) {
    return migrate(data, band(data, BandLimits.OPEN));
  }

  /** Migrates in a band. */
  public Volume migrate(Volume data, Band band) {
    return operator(band, false).adjoint(data);
  }

  /** Migration as a sum over frequency blocks, for those who checkpoint or distribute it. */
  public ZeroOffsetImaging imaging(Band band) {
    return new ZeroOffsetImaging(
        physics, job.medium(), job.grid(), job.in(band, false, resources.listener()).frequencies());
  }

  /** The spectra from which that sum takes its pieces. */
  public Spectra analyse(Volume data, ZeroOffsetImaging imaging) {
    return imaging.job().analyse(data, resources);
  }

  /** The same from a stream of traces, which is never held whole. */
  public Spectra analyse(TraceSource data, ZeroOffsetImaging imaging) {
    return SectionTransform.of(data::read, job.grid().traces(), imaging.frequencies(), resources);
  }

  /** The exact transpose of {@link #migrate(Volume, Band)}. */
  public Volume transpose(Volume image, Band band) {
    return operator(band, false).forward(image);
  }

  /** The data that an image would give, with physical amplitudes: what migration undoes. */
  public Volume model(Volume image, Band band) {
    return operator(band, true).forward(image);
  }

  @Override
  public void close() {
    job.close();
  }
}
