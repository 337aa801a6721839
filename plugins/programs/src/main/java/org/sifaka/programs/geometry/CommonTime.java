package org.sifaka.programs.geometry;

import java.io.Serializable;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Sinc;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.programs.frame.Failure;

/**
 * One time axis for traces that start at different times. A trace is moved onto it by a sinc, and
 * moved back by the transpose.
 *
 * @param recorded the time axis of the file
 * @param delays the least and the greatest delay of any trace
 */
public record CommonTime(Sampling recorded, Range delays) implements Serializable {
  /** The axis, from the earliest first sample to the latest last one. */
  public Sampling axis() {
    double more = Math.ceil(delays.length() / recorded.step() - 1e-3);
    if (!(more + recorded.n() < Frequencies.MOST)) {
      throw new Failure(
          "the traces' start times, in delrt, span over the limit of "
              + Frequencies.MOST
              + " samples");
    }
    return new Sampling(
        recorded.n() + (int) more, recorded.first() + delays.min(), recorded.step());
  }

  /** A recorded trace on the common axis. */
  float[] toCommon(float[] trace, double delay) {
    return delays.length() == 0 ? trace : move(trace, new float[axis().n()], delay, true);
  }

  /** The transpose. */
  float[] toRecorded(float[] common, double delay) {
    return delays.length() == 0 ? common : move(new float[recorded.n()], common, delay, false);
  }

  private float[] move(float[] trace, float[] common, double delay, boolean toCommon) {
    Sinc sinc = Sinc.at(new Sampling(1, delays.min(), recorded.step()).index(delay));
    for (int k = 0; k < sinc.weights().length; k++) {
      int shift = sinc.first() + k;
      for (int i = Math.max(0, -shift); i < Math.min(trace.length, common.length - shift); i++) {
        if (toCommon) {
          common[i + shift] += sinc.weights()[k] * trace[i];
        } else {
          trace[i] += sinc.weights()[k] * common[i + shift];
        }
      }
    }
    return toCommon ? common : trace;
  }
}
