package org.sifaka.engine.internal.job;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Media;
import org.sifaka.engine.grid.internal.Samplings;
import org.sifaka.engine.internal.acquisition.Topography;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Frequencies;

/**
 * What a zero-offset job knows before it has a band.
 *
 * @param propagation how waves travel, at half the true velocity
 * @param grid the image's grid, with depth ascending
 * @param time the data's two-way times
 * @param ground where the data lies, if that is not the first level
 */
public record ZeroOffsetSetting(
    Propagation propagation, Grid grid, Sampling time, @Nullable Topography ground)
    implements AutoCloseable {
  /** For data at a flat datum, or on the ground if that is given. The velocity is halved here. */
  public static ZeroOffsetSetting of(
      Physics physics,
      Earth earth,
      Grid grid,
      Sampling time,
      double datum,
      @Nullable Topography ground,
      Resources resources) {
    Sampling z = grid.z();
    if (z.step() < 0 || time.step() < 0) {
      throw new IllegalArgumentException("depth and time must ascend");
    }
    double finest = Samplings.finestStep(earth), start = datum;
    if (ground != null) {
      // Traces are tied to the levels round them, which must be even, and close for steep waves.
      finest =
          z.spacing() / Math.ceil(z.spacing() / Math.min(finest, grid.x().spacing() / 2) - 0.01);
      start = z.first() + finest * Math.floor((ground.range()[0] - z.first()) / finest);
    }
    Medium medium =
        physics.medium(
            earth.halved(), Levels.through(start, z, finest), grid.x(), grid.y(), resources);
    if (ground != null && ground.slopes()) {
      Media.startLossAtGround(medium, ground.depths());
    }
    return new ZeroOffsetSetting(new Propagation(physics, medium), grid, time, ground);
  }

  /** The band in which data has its energy, within the user's limits. */
  public Band band(Volume data, BandLimits limits, Resources resources) {
    return limits.within(
        SectionTransform.band(data, time.step(), propagation.medium(), resources), time.step());
  }

  /**
   * The frequency whose vertical wavenumber, in the slowest rock but for a few cells, is the
   * image's Nyquist.
   */
  public double highestFrequency() {
    return 0.5 / (grid.z().spacing() * Media.prevailingSlowness(propagation.medium()));
  }

  /** The operator in a band. It warns if the method could amplify there. */
  public ExplodingReflectors in(Band band, boolean physical, Listener listener) {
    propagation.physics().checkGain(propagation.medium(), band, listener);
    return new ExplodingReflectors(
        propagation,
        grid,
        Frequencies.of(time, band, propagation.medium().verticalTime()),
        ground,
        physical);
  }

  @Override
  public void close() {
    propagation.medium().close();
  }
}
