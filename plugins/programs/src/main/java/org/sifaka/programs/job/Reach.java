package org.sifaka.programs.job;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.run.Pieces;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Shot;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.PowerSpectrum;

/**
 * How much of the data could reach the image. It keeps an even sample of the traces, and when the
 * job ends it warns if most of their energy could not.
 */
final class Reach {
  private static final int MOST_TRACES = 128;

  /** Less of the energy than this share is most of it lost. */
  private static final double MOST = 0.5;

  /**
   * A trace, the latest time at which it can image, and whether its shot lies near enough to the
   * image.
   */
  private record Sample(float[] trace, double latest, boolean near) {}

  private final JobInput input;
  private final Sampling time;
  private final List<Sample> samples = new ArrayList<>();
  private long seen, stride = 1;

  /** For traces on some time axis. */
  Reach(JobInput input, Sampling time) {
    this.input = input;
    this.time = time;
  }

  /** Says how many traces will come, so that only those which it will keep are read. */
  void expect(long traces) {
    while (traces > stride * (3 * MOST_TRACES - 1)) {
      stride *= 3;
    }
  }

  /** Takes in some traces, with the latest time that each can image. */
  void note(Volume traces, IntToDoubleFunction latest, boolean near) {
    for (int t = 0; t < traces.planes(); t++) {
      // An odd stride cannot keep to one channel of every shot for long.
      if (seen++ % stride == 0) {
        float[] trace = new float[traces.planeSize()];
        traces.read(t, 0, trace, 0, trace.length);
        samples.add(new Sample(trace, latest.applyAsDouble(t), near));
        if (samples.size() == 3 * MOST_TRACES) {
          thin();
        }
      }
    }
  }

  /**
   * Takes in shots as they pass. The latest time that a trace can image is generous: its ends may
   * lie far from the point, and in slow rock.
   */
  Iterator<Shot> noting(Iterator<Shot> data, ShotJob job, double top) {
    double vertical = job.down().verticalTime() + job.up().verticalTime(),
        depth = Math.max(job.grid().z().spacing(), job.grid().z().max() - top);
    return Pieces.map(
        data,
        shot -> {
          Position source = shot.spread().source();
          note(
              shot.traces(),
              r -> {
                Position at = shot.spread().receivers().get(r);
                return vertical
                        * (1.5 + Math.hypot(at.x() - source.x(), at.y() - source.y()) / depth)
                    + Math.max(0, job.wavelet().time().max());
              },
              job.window(shot.spread()) != null);
          return shot;
        });
  }

  private void thin() {
    for (int i = 0; i < MOST_TRACES; i++) {
      samples.set(i, samples.get(3 * i));
    }
    samples.subList(MOST_TRACES, samples.size()).clear();
    stride *= 3;
  }

  /**
   * Warns if most of the data could not have reached an image, or if that is blank.
   *
   * @param early how far before time zero a sample can still image
   * @param depthTime for a stack, the two-way time of one of the image's depths, by which its
   *     energy compares with the data's; else NaN
   */
  void report(Volume image, Band band, double early, double depthTime) {
    // A solver hands the plain operator whatever it likes.
    if (input.arguments.has(PhysicsParams.ADJ) || samples.isEmpty()) {
      return;
    }
    double all = 0, before = 0, late = 0, veryLate = 0, far = 0;
    for (Sample sample : samples) {
      for (int i = 0; i < sample.trace.length; i++) {
        double energy = (double) sample.trace[i] * sample.trace[i], t = time.at(i);
        all += energy;
        before += t < -early ? energy : 0;
        late += t > sample.latest ? energy : 0;
        veryLate += t > 2.5 * sample.latest ? energy : 0;
        far += sample.near ? 0 : energy;
      }
    }
    double imaged = energy(image, Double.isNaN(depthTime)),
        kept = imaged * depthTime / (all * time.step() * (double) seen / samples.size());
    // Steep events come late and still image, which the image's own energy shows.
    double[] shares = {
      1 - before / all,
      1 - (kept > 0.15 ? veryLate : late) / all,
      1 - far / all,
      all > 0 ? shareIn(band) : 1
    };
    int worst = 0;
    for (int i = 1; i < shares.length; i++) {
      worst = shares[i] < shares[worst] ? i : worst;
    }
    double share = (shares[0] + shares[1] - 1) * shares[2] * shares[3];
    if (share < MOST) {
      input
          .call
          .console()
          .warn(
              (imaged == 0 ? "the image is blank: " : "")
                  + "only "
                  + (share < 0.01 ? "under 1" : Long.toString(Math.round(100 * share)))
                  + "% of the data's energy could reach the image; "
                  + cause(worst, band));
    } else if (imaged == 0 && !input.file.hasSignal()) {
      input
          .call
          .console()
          .warn("the image is blank, since every live trace of " + input.file.name() + " is zeros");
    } else if (all > 0 && (imaged == 0 || kept < 1e-3)) {
      input
          .call
          .console()
          .warn(
              "the image is "
                  + (imaged == 0 ? "" : "all but ")
                  + "blank, though the data is not; check that its depths lie under the data, by"
                  + " oz= and nz=, and the units of the velocity and of the distance between"
                  + " traces");
    }
  }

  private String cause(int which, Band band) {
    return switch (which) {
      case 0 ->
          "most of it lies before time zero, so check o1= and d1= of its time axis, and delrt";
      case 1 ->
          "most of it comes from below the image, so check nz=, dz=, and the units of the velocity"
              + " and of time";
      case 2 ->
          "most of it is in shots that lie too far from the image, so check ox=, nx= and aperture=";
      default ->
          "most of it lies outside the band of "
              + input.timeBase.show(band.start())
              + " to "
              + input.timeBase.show(band.end())
              + (Double.isNaN(input.limits.fmin()) && Double.isNaN(input.limits.fmax())
                  ? ", so check the wavelet, or any noise in the data"
                  : ", so check fmin= and fmax=");
    };
  }

  private double shareIn(Band band) {
    double[] power =
        PowerSpectrum.of(
            Volume.of(samples.stream().map(Sample::trace).toArray(float[][]::new)),
            input.machine.resources().kernels());
    double step = 0.5 / (time.step() * (power.length - 1)), all = 0, inside = 0;
    for (int bin = 0; bin < power.length; bin++) {
      all += power[bin];
      inside += (bin + 1) * step >= band.start() && (bin - 1) * step <= band.end() ? power[bin] : 0;
    }
    return all > 0 ? inside / all : 1;
  }

  /** The sum of an image's squares, or as much of it as shows that there is any. */
  private static double energy(Volume image, boolean any) {
    float[] plane = new float[image.planeSize()];
    double sum = 0;
    for (int row = 0; row < image.planes() && !(any && sum > 0); row++) {
      image.read(row, 0, plane, 0, plane.length);
      for (float value : plane) {
        sum += (double) value * value;
      }
    }
    return sum;
  }
}
