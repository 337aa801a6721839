package org.sifaka.programs.survey;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.shot.Shot;
import org.sifaka.programs.input.Source;

/**
 * A survey's shots, one at a time. Unsorted traces are first put aside, in memory or in scratch.
 */
public final class ShotReader implements Iterator<Shot> {
  private final Source input;
  private final Geometry geometry;
  private final @Nullable Volume spool;
  private final float[] trace;
  private int shot;
  private int read;

  /** Starts reading. */
  public ShotReader(Source input, Geometry geometry, Storage storage) {
    this.input = input;
    this.geometry = geometry;
    trace = new float[(int) input.vertical().n()];
    if (!input.isTraceOrder()) {
      spool = input.readTraces(geometry.traceCount(), storage);
    } else if (geometry.isSorted()) {
      spool = null;
    } else {
      spool = storage.volume(geometry.traceCount(), trace.length);
      for (int t = 0; t < geometry.traceCount(); t++) {
        readTo(t);
        spool.write(t, 0, trace, 0, trace.length);
      }
    }
  }

  private void readTo(int wanted) {
    for (; read <= wanted; read++) {
      input.readTrace(trace, geometry.isDead(read));
    }
  }

  @Override
  public boolean hasNext() {
    return shot < geometry.shots();
  }

  @Override
  public Shot next() {
    int[] places = geometry.traces(shot);
    Volume traces = Storage.MEMORY.volume(places.length, trace.length);
    for (int r = 0; r < places.length; r++) {
      if (spool == null) {
        readTo(places[r]);
      } else {
        spool.read(places[r], 0, trace, 0, trace.length);
      }
      if (!geometry.isDead(places[r])) {
        traces.write(r, 0, trace, 0, trace.length);
      }
    }
    Shot result = new Shot(geometry.spread(shot++), traces);
    if (!hasNext() && spool == null) {
      readTo(geometry.traceCount() - 1); // or the writer of a pipe would see it break
    }
    return result;
  }
}
