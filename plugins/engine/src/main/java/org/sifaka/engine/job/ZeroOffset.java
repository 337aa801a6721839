package org.sifaka.engine.job;

import java.util.Arrays;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.amplitude.Radiation;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.run.OrderedSum;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.PowerSpectrum;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.spectrum.TimeTransform;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * Zero-offset migration and modelling, by the exploding-reflector model: the image is the recorded
 * wavefield, continued down at half velocity, at time zero.
 *
 * <p>Data is a {@link Volume} with a plane for each trace; an image has a plane for each depth.
 */
public final class ZeroOffset implements AutoCloseable {
  private final Physics physics;
  private final Grid grid;
  private final Sampling time;
  private final Resources resources;
  private final Medium medium;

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
    if (grid.z().step() < 0 || time.step() < 0) {
      throw new IllegalArgumentException("depth and time must ascend");
    }
    this.physics = physics;
    this.grid = grid;
    this.time = time;
    this.resources = resources;
    Levels levels = Levels.through(datum, grid.z(), earth.velocity().finestStep());
    medium = physics.medium(earth.halved(), levels, grid.x(), grid.y(), resources);
  }

  /** The memory that each thread needs. */
  public static long threadBytes(Physics physics, Grid grid, int lanes) {
    return Extrapolator.bytes(new Plane(grid.x(), grid.y()), physics, 1, lanes)
        + OrderedSum.bytes(grid.traces());
  }

  /** The band in which data has its energy, within the user's limits. */
  public Band band(Volume data, BandLimits limits) {
    return limits.within(
        PowerSpectrum.band(data, time.step(), medium, resources.kernels()), time.step());
  }

  /** Migrates, in the band of the data. */
  public Volume migrate(Volume data) {
    return migrate(data, band(data, BandLimits.OPEN));
  }

  /** Migrates in a band. */
  public Volume migrate(Volume data, Band band) {
    ZeroOffsetImaging imaging = imaging(band);
    try (Spectra spectra = analyse(data, imaging)) {
      Volume image = imaging.blank(resources.storage());
      imaging.add(imaging.pieces(spectra), image, resources);
      return image;
    }
  }

  /** Migration as a sum over frequency blocks, for those who checkpoint or distribute it. */
  public ZeroOffsetImaging imaging(Band band) {
    return new ZeroOffsetImaging(physics, medium, grid, frequencies(band));
  }

  /** The spectra from which that sum takes its pieces. */
  public Spectra analyse(Volume data, ZeroOffsetImaging imaging) {
    if (data.planes() != grid.traces()) {
      throw new IllegalArgumentException(
          "the data has " + data.planes() + " traces, and the grid " + grid.traces());
    }
    return analyse(data::copy, imaging);
  }

  /** The same from a stream of traces, which is never held whole. */
  public Spectra analyse(TraceSource data, ZeroOffsetImaging imaging) {
    return Analysis.of(data, grid.traces(), imaging.frequencies(), resources);
  }

  /** The exact transpose of {@link #migrate(Volume, Band)}. */
  public Volume transpose(Volume image, Band band) {
    return ascend(image, frequencies(band), false);
  }

  /** The data that an image would give, with physical amplitudes: what migration undoes. */
  public Volume model(Volume image, Band band) {
    return ascend(image, frequencies(band), true);
  }

  private Frequencies frequencies(Band band) {
    physics.checkGain(medium, band, resources.listener());
    return Frequencies.of(time, band, medium.verticalTime());
  }

  private Volume ascend(Volume image, Frequencies frequencies, boolean physical) {
    if (image.planes() != grid.z().n() || image.planeSize() != grid.traces()) {
      throw new IllegalArgumentException("the image does not match its grid");
    }
    int lanes = resources.kernels().lanes();
    try (Spectra spectra = Spectra.zeros(frequencies, grid.traces(), resources.storage())) {
      Crew.overWholeGrid(
          resources,
          physics,
          medium,
          frequencies,
          (extrapolator, block) -> {
            Wavefield u = ascend(extrapolator, image, physical, 1.0 / frequencies.blocks(lanes));
            extrapolator.store(u, spectra, block);
            extrapolator.space().release(u);
          });
      Volume data = resources.storage().volume(grid.traces(), time.n());
      new TimeTransform(resources.kernels(), frequencies).transpose(spectra, data);
      return data;
    }
  }

  /** Migration's operators transposed and in reverse, from the last level to the first. */
  private Wavefield ascend(Extrapolator extrapolator, Volume image, boolean physical, double work) {
    Workspace space = extrapolator.space();
    Extrapolator.Course course = extrapolator.course(physical ? Passage.AGAINST : Passage.RETRACED);
    Radiation radiation = physical ? new Radiation(space, grid.z().step(), time.step()) : null;
    Wavefield u = space.borrow(), source = space.borrow();
    float[] line = new float[grid.x().n()];
    Levels levels = medium.levels();
    u.clear();
    for (int level = levels.count() - 1; level >= 0; level--) {
      extrapolator.moveTo(level);
      if (level + 1 < levels.count()) {
        course.across().transpose(u);
      }
      if (levels.rows()[level] >= 0) {
        explode(image, levels.rows()[level], line, source, space.lanes);
        if (radiation != null) {
          radiation.at(extrapolator.slab().top()).apply(source);
        }
        course.leave().transpose(source);
        u.add(source);
      }
      resources.listener().advance(work / levels.count());
    }
    course.enter().transpose(u);
    space.release(source);
    return u;
  }

  /** An impulse at time zero has the image's value at every frequency. */
  private void explode(Volume image, int row, float[] line, Wavefield source, int lanes) {
    source.clear();
    float[] samples = source.samples();
    for (int iy = 0; iy < grid.y().n(); iy++) {
      image.read(row, iy * line.length, line, 0, line.length);
      for (int ix = 0; ix < line.length; ix++) {
        Arrays.fill(samples, source.at(ix, iy), source.at(ix, iy) + lanes, line[ix]);
      }
    }
  }

  @Override
  public void close() {
    medium.close();
  }
}
