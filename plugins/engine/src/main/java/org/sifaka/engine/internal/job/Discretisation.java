package org.sifaka.engine.internal.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.internal.Samplings;
import org.sifaka.engine.internal.acquisition.Topography;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.wave.Plane;

/**
 * All that a job's earth decides about how it is computed. Held fixed while the earth changes, it
 * makes the result a continuous function of the velocity, as a gradient or a line search needs. FFD
 * is smooth only where the rock stays faster than its reference, since it has no term for slower
 * rock.
 *
 * @param references for the way down, and for converted waves the way up: the levels, the lateral
 *     grid, and the rock that gives each step its reference velocities
 * @param frequencies the period and the band
 * @param lossStart the depth from which attenuation counts in each column; null for the first level
 * @param margin the least padding on each side of a shot's window
 */
public record Discretisation(
    List<Medium> references, Frequencies frequencies, float @Nullable [] lossStart, int margin)
    implements Serializable {
  /** With the usual padding. */
  public Discretisation(
      List<Medium> references, Frequencies frequencies, float @Nullable [] lossStart) {
    this(references, frequencies, lossStart, Plane.leastMargin(references.get(0).y().n() > 1));
  }

  /** Up to this share of its limit, Q's gain is within 0.2% of the unlimited one. */
  private static final double FREE_GAIN = 0.6;

  /** A gain that is not worth saving, in nepers at the top of the band. */
  private static final double SLIGHT_GAIN = 0.02;

  /**
   * For a stack at a flat datum, or on the ground if that is given, in an earth that has been
   * halved. Its band is everything.
   */
  static Discretisation ofStack(
      Scheme scheme,
      Earth halved,
      Grid grid,
      Sampling time,
      double datum,
      @Nullable Topography ground,
      Resources resources) {
    Sampling z = grid.z();
    if (z.step() < 0 || time.step() < 0) {
      throw new IllegalArgumentException("depth and time must ascend");
    }
    double finest = Samplings.finestStep(halved), start = datum;
    if (ground != null) {
      // Traces are tied to the levels round them, which must be even, and close for steep waves.
      finest =
          z.spacing() / Math.ceil(z.spacing() / Math.min(finest, grid.x().spacing() / 2) - 0.01);
      start = z.first() + finest * Math.floor((ground.range()[0] - z.first()) / finest);
    }
    List<Medium> media =
        media(scheme, List.of(halved), Levels.through(start, z, finest), grid, resources);
    float[] lossStart = ground != null && ground.slopes() ? ground.depths() : null;
    return new Discretisation(
        startLoss(media, lossStart),
        Frequencies.of(time, BandLimits.OPEN.fixed(time.step()), media.get(0).verticalTime()),
        lossStart);
  }

  /** For shots. With a second earth, that is what the waves come up through. */
  static Discretisation ofShots(
      Scheme scheme, List<Earth> earths, Grid image, ShotSettings settings, Resources resources) {
    Grid fine = WavefieldGrid.of(earths, image, settings);
    List<Medium> media =
        media(
            scheme,
            earths,
            Levels.through(fine.z().first(), image.z(), fine.z().step()),
            fine,
            resources);
    float[] lossStart = lossStart(media.get(media.size() - 1), settings);
    return new Discretisation(
        startLoss(media, lossStart),
        ShotFrequencies.of(settings.time(), settings.band(), settings.wavelet(), roundTrip(media)),
        lossStart);
  }

  /** The ground, where the gain that the air above it would spend is missed further down. */
  private static float @Nullable [] lossStart(Medium medium, ShotSettings settings) {
    Medium.Loss loss = medium.loss();
    double perTime = Math.PI * settings.band().high();
    if (loss == null
        || settings.ground() == null
        || perTime * Volumes.greatest(loss.tStar()) < FREE_GAIN * loss.limit()) {
      return null;
    }
    float[] depths = settings.ground().apply(medium.x(), medium.y());
    return perTime * Media.lossInAir(medium, depths) > SLIGHT_GAIN ? depths : null;
  }

  /** The time that a wave takes straight down and up again. */
  static double roundTrip(List<Medium> media) {
    return media.get(0).verticalTime() + media.get(media.size() - 1).verticalTime();
  }

  private static List<Medium> media(
      Scheme scheme, List<Earth> earths, Levels levels, Grid grid, Resources resources) {
    List<Medium> media = new ArrayList<>();
    for (Earth earth : earths) {
      media.add(scheme.medium(earth, levels, grid.x(), grid.y(), resources));
    }
    return media;
  }

  private static List<Medium> startLoss(List<Medium> media, float @Nullable [] ground) {
    for (int m = 0; ground != null && m < media.size(); m++) {
      Media.startLossAtGround(media.get(m), ground);
    }
    return media;
  }

  /** Other earths, with the same anisotropy, on its levels and its grid. */
  List<Medium> resample(Scheme scheme, List<Earth> earths, Resources resources) {
    if (earths.size() != references.size()) {
      throw new IllegalArgumentException("there must be as many earths as the job was set up with");
    }
    Medium held = references.get(0);
    return startLoss(
        media(
            scheme, earths, held.levels(), new Grid(Sampling.POINT, held.x(), held.y()), resources),
        lossStart);
  }

  Discretisation withMargin(int other) {
    return new Discretisation(references, frequencies, lossStart, other);
  }

  Discretisation with(Frequencies other) {
    return new Discretisation(references, other, lossStart, margin);
  }
}
