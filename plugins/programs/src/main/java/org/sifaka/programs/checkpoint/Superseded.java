package org.sifaka.programs.checkpoint;

import java.util.Arrays;
import java.util.List;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.internal.RockKinds;
import org.sifaka.engine.internal.acquisition.Topography;
import org.sifaka.engine.internal.imaging.Gathers;
import org.sifaka.engine.internal.job.Media;
import org.sifaka.engine.internal.job.PlaneWaveEncoder;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.job.ShotSum;
import org.sifaka.engine.internal.job.StackJob;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.pade.Complex;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.step.Ffd;
import org.sifaka.engine.wave.Plane;

/**
 * The jobs whose sums release 1.1.0 got wrong though the engine was handed the right things, so
 * that its checkpoint has the job's name. Where it was handed wrong ones, the name differs anyway.
 */
final class Superseded {
  /** A root-mean-square slope that changes a reflector of 35 degrees by 2%. */
  private static final double SLOPE = 0.03;

  private Superseded() {}

  /** What was wrong with that release's sums for a job, or nothing. */
  static String fault(Object job, List<Spread> shots) {
    if (job instanceof FormatTwo.OfPlaneWaves planeWaves) {
      return standOnDifferentRock(planeWaves.shots().job().down(), shots)
          ? "gave all the sources of a plane wave one rock"
          : fault(planeWaves.shots(), shots);
    }
    if (job instanceof ShotSum migration) {
      return ofShots(migration.job(), shots, migration.imaging().indices(Gathers.class).isEmpty());
    }
    if (job instanceof ShotJob solved) {
      return ofShots(solved, shots, true);
    }
    StackJob stack = (StackJob) job;
    Topography ground = stack.ground();
    Plane plane = new Plane(stack.grid().x(), stack.grid().y());
    double squares = 0;
    for (int i = 0; ground != null && !stack.physical() && i < stack.grid().traces(); i++) {
      squares +=
          Math.pow(ground.slope(plane, i, false), 2) + Math.pow(ground.slope(plane, i, true), 2);
    }
    return squares > SLOPE * SLOPE * stack.grid().traces()
        ? "did not weight traces by the slope of the ground"
        : ofCubes(stack.scheme(), stack.medium(), stack.frequencies().band());
  }

  private static String ofShots(ShotJob job, List<Spread> shots, boolean coarse) {
    double squares = 0, count = 0;
    for (Spread shot : shots) {
      count += shot.receivers().size();
      for (float[] slopes : job.slopes(shot.receivers())) {
        for (float slope : slopes) {
          squares += slope * slope;
        }
      }
    }

    return squares > SLOPE * SLOPE * count
        ? "did not weight receivers by the slope of the ground"
        : coarse && aliased(job, shots)
            ? "aliased steep reflectors at the high frequencies of this wavelet"
            : ofCubes(job.scheme(), job.up(), job.frequencies().band());
  }

  /**
   * Its grids, on sweeps of 50,000 cells or more, held 1.88 times the wavenumber of 1.2 times the
   * main frequency. That aliased a reflector of 60 degrees from 1.3 times that frequency up.
   */
  private static boolean aliased(ShotJob job, List<Spread> shots) {

    Medium medium = job.up();
    double main = job.signature().mainFrequency(),
        above = 0,
        all = 0,
        end = 2 * Math.PI * job.frequencies().band().end();
    for (double w = end / 128; w < end; w += end / 64) {
      Complex value = job.wavelet().conjugateSpectrum(w, 0);
      double power = Math.pow(value.re() * value.re() + value.im() * value.im(), 2);
      all += power;
      above += w > 1.3 * main ? power : 0;
    }
    double[] slowest = slowest(medium);
    return !job.scheme().exact()
        && shots.stream()
            .map(job::window)
            .anyMatch(
                window ->
                    window != null
                        && new Plane(
                                        window.x().n(),
                                        window.y().n(),
                                        1,
                                        1,
                                        Plane.leastMargin(medium.y().n() > 1))
                                    .size()
                                * slowest.length
                            >= 50_000)
        && 2.26 * main * slowest[slowest.length - 1] < 0.85 * Math.PI / medium.x().spacing()
        && above > 0.1 * all;
  }

  /**
   * In 3-D it dropped what was evanescent on a level, though a thin bed lets that through. FFD also
   * scattered where tilted rock changes.
   */
  private static String ofCubes(Scheme scheme, Medium medium, Band band) {
    RockKinds kinds = medium.rockKinds();
    if (medium.y().n() > 1
        && scheme.method() instanceof Ffd
        && kinds != null
        && kinds.isTilted()
        && kinds.kinds().length > 2) {
      return "scattered waves where tilted rock changes";
    }
    if (medium.y().n() == 1 || scheme.exact()) {
      return "";
    }
    double[] s = slowest(medium);
    for (int level = 1; level + 1 < s.length; level++) {
      double
          p =
              0.8
                  * Math.min(
                      Arrays.stream(s, 0, level).max().orElseThrow(),
                      Arrays.stream(s, level, s.length).max().orElseThrow()),
          time = 0;
      for (int l = 0; 1.1 * s[level] < p && l + 1 < s.length; l++) {
        time += medium.levels().thickness(l) * Math.sqrt(Math.max(0, p * p - s[l] * s[l]));
      }
      if (time > 0 && time * Math.PI * band.high() < 3) {
        return "lost steep waves in a thin fast bed";
      }
    }
    return "";
  }

  private static double[] slowest(Medium medium) {
    float[] plane = new float[medium.slowness().planeSize()];
    double[] slowest = new double[medium.levels().count()];
    for (int level = 0; level < slowest.length; level++) {
      medium.slowness().read(level, 0, plane, 0, plane.length);
      slowest[level] = Volumes.greatest(plane, plane.length, 0);
    }
    return slowest;
  }

  /**
   * Whether the sources' slownesses differ by over a tenth, or these shots widen the default ray
   * parameters, so that the pieces are not that release's.
   */
  private static boolean standOnDifferentRock(Medium medium, List<Spread> shots) {
    double[] depths = medium.levels().depths();
    float[] s = new float[1];
    double least = Double.MAX_VALUE, most = 0;
    for (Spread shot : shots) {
      Position at = shot.source();
      int level = Arrays.binarySearch(depths, at.z());
      medium
          .slowness()
          .read(
              Math.min(depths.length - 1, level < 0 ? -level - 1 : level),
              Media.nearest(medium, at.x(), at.y()),
              s,
              0,
              1);
      least = Math.min(least, s[0]);
      most = Math.max(most, s[0]);
    }
    return most > 1.1 * least
        || PlaneWaveEncoder.usualP(medium, shots) > PlaneWaveEncoder.usualP(medium, List.of());
  }
}
