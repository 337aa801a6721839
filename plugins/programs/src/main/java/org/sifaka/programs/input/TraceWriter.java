package org.sifaka.programs.input;

import org.sifaka.engine.grid.Volume;
import org.sifaka.programs.frame.Failure;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.rsf.Axis;

/** Writes the engine's volumes as traces, and never one that has overflowed. */
public final class TraceWriter {
  private TraceWriter() {}

  /** Writes a volume that has a plane for each trace. */
  public static void traces(Volume volume, TraceSink output) {
    float[] trace = new float[volume.planeSize()];
    for (int t = 0; t < volume.planes(); t++) {
      volume.read(t, 0, trace, 0, trace.length);
      trace(trace, false, output);
    }
  }

  /** Writes some positions of a volume that has a plane for each depth, along an output axis. */
  public static void planes(Volume volume, int from, int count, Axis depth, TraceSink output) {
    if (volume.planes() != depth.n()) {
      throw new IllegalArgumentException(
          "the image has " + volume.planes() + " planes, and its axis " + depth.n() + " depths");
    }
    int batch = Math.max(1, TraceFile.TURNED_FLOATS / volume.planes());
    boolean reversed = Labels.isReversed(depth);
    for (int first = 0; first < count; first += batch) {
      for (float[] trace : volume.readColumns(from + first, Math.min(batch, count - first))) {
        trace(trace, reversed, output);
      }
    }
  }

  /** Writes one trace, which it may reverse in place. */
  public static void trace(float[] trace, boolean reversed, TraceSink output) {
    for (float sample : trace) {
      if (!Float.isFinite(sample)) {
        throw new Failure(
            "the result overflows; scale the input down, or use an operator that cannot amplify,"
                + " such as pade=passive");
      }
    }
    if (reversed) {
      TraceFile.reverse(trace);
    }
    output.write(trace);
  }
}
