package org.sifaka.programs.geometry;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.programs.frame.TraceSink;
import org.sifaka.programs.input.TraceWriter;
import org.sifaka.programs.map.Trace;

/**
 * Puts modelled shots in a file's order of traces. A trace that is not live, or of no shot, is
 * zeros.
 */
public final class ShotWriter implements AutoCloseable {
  private final Geometry geometry;
  private final CommonTime time;
  private final TraceSink output;
  private final @Nullable Volume spool;
  private final float[] zeros;
  private int shot;
  private int written;

  /** Starts writing. */
  public ShotWriter(Geometry geometry, CommonTime time, Storage storage, TraceSink output) {
    this.geometry = geometry;
    this.time = time;
    this.output = output;
    zeros = new float[time.recorded().n()];
    spool = geometry.isSorted() ? null : storage.volume(geometry.layout().count(), zeros.length);
  }

  /** Takes the traces of the next few shots. */
  public void write(Volume traces) {
    float[] common = new float[traces.planeSize()];
    for (int plane = 0; plane < traces.planes(); shot++) {
      for (int place : geometry.places(shot)) {
        traces.read(plane++, 0, common, 0, common.length);
        Trace about = geometry.layout().trace(place);
        float[] samples =
            about.state() == Trace.State.LIVE ? time.toRecorded(common, about.delay()) : zeros;
        if (spool != null) {
          spool.write(place, 0, samples, 0, zeros.length);
        }
        for (; spool == null && written <= place; written++) {
          TraceWriter.trace(written == place ? samples : zeros, false, output);
        }
      }
    }
  }

  /** Writes what is left. */
  public void finish() {
    for (; spool == null && written < geometry.layout().count(); written++) {
      output.write(zeros);
    }
    if (spool != null) {
      TraceWriter.traces(spool, output);
    }
  }

  @Override
  public void close() {
    if (spool != null) {
      spool.close();
    }
  }
}
