package org.sifaka.tests.random;

import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.sifaka.rsf.Header;

/** One way to write a job down. The defaults are the plain way. */
final class Writing {
  /** The files' x is the job's -x. */
  boolean mirrored;

  /** The files' x is the job's y, and their y its x. */
  boolean swapped;

  /** Whether the files' first (0) or second (1) lateral axis falls, in models and in the input. */
  final boolean[] modelFalls = new boolean[2], inputFalls = new boolean[2];

  /** Added to every x, and to every depth. */
  double east, deeper;

  String unit = "m";
  double metres = 1;
  boolean milliseconds;

  /** Samples added to the end of each trace of the input. */
  int zeros;

  /** Traces in any order, placed by their headers. */
  boolean shuffled;

  /** Models on an axis of two-way time from the ground. */
  boolean inTime;

  /** Each axis of symmetry by other angles, which jump from one sample to the next. */
  boolean wrapped;

  /** Which of the input's traces are kept, by their share of the way through it. */
  DoublePredicate kept = share -> true;

  String words = "";

  static Writing of(Consumer<Writing> change) {
    Writing writing = new Writing();
    change.accept(writing);
    return writing;
  }

  /** The job's axis, 0 for x, that one of the files' lateral axes is. */
  int jobAxis(int fileAxis) {
    return swapped ? 1 - fileAxis : fileAxis;
  }

  /** Whether a file's coordinate falls as the job's rises. */
  boolean isTurned(int fileAxis) {
    return mirrored && jobAxis(fileAxis) == 0;
  }

  /** A file's coordinate of one of the job's points, in metres. */
  double coordinate(int fileAxis, double x, double y) {
    return (fileAxis == 0 ? east : 0)
        + (isTurned(fileAxis) ? -1 : 1) * (jobAxis(fileAxis) == 0 ? x : y);
  }

  double azimuth(double degrees) {
    double turned = mirrored ? 180 - degrees : degrees;
    return Math.IEEEremainder(swapped ? 90 - turned : turned, 360);
  }

  /** The traces of a result that was written down this way, in the job's own order. */
  float[][] inOrder(float[][] traces, Header header) {
    int[] n = {(int) header.axis(2).n(), (int) header.axis(3).n()};
    float[][] ordered = new float[traces.length][];
    for (int t = 0; t < traces.length; t++) {
      int[] index = new int[2];
      for (int axis = 0; axis < 2; axis++) {
        int i = axis == 0 ? t % n[0] : t / n[0];
        index[jobAxis(axis)] =
            header.axis(axis + 2).d() < 0 != isTurned(axis) ? n[axis] - 1 - i : i;
      }
      ordered[index[1] * n[jobAxis(0)] + index[0]] = traces[t];
    }
    return ordered;
  }
}
