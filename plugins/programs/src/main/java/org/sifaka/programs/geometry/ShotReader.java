package org.sifaka.programs.geometry;

import java.util.Iterator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.Volumes;
import org.sifaka.engine.shot.Shot;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.map.Trace;

/**
 * A survey's shots, one at a time and on one time axis. A dead trace is zeros. Unsorted traces are
 * sought in their file; only those of a pipe are first put aside, in memory or in scratch.
 */
public final class ShotReader implements Iterator<Shot> {
  private final TraceFile input;
  private final Geometry geometry;
  private final Layout layout;
  private final CommonTime time;
  private final @Nullable Volume spool;
  private final boolean seeks;
  private final float[] trace;
  private final int end;
  private int shot;
  private int read;

  /** Starts reading a part of the shots. */
  public ShotReader(
      TraceFile input, Geometry geometry, Part part, CommonTime time, Storage storage) {
    int[] range = part.shots(geometry);
    shot = range[0];
    end = range[1];
    this.input = input;
    this.geometry = geometry;
    this.time = time;
    layout = geometry.layout();
    trace = new float[(int) input.vertical().n()];
    seeks = (!geometry.isSorted() || part.count() > 1) && input.canSeek();
    // The checkpoint of a whole survey is named for all of its traces, in the file's order.
    if (seeks && part.count() == 1 && input.namesCheckpoints()) {
      readTo(layout.count() - 1);
    }
    if (!input.isTraceOrder()) {
      spool = input.readTraces(layout.count(), storage);
    } else if (geometry.isSorted() || seeks) {
      spool = null;
    } else {
      spool = storage.volume(layout.count(), trace.length);
      for (int t = 0; t < layout.count(); t++) {
        readTo(t);
        spool.write(t, 0, trace, 0, trace.length);
      }
    }
    if (!hasNext()) {
      finish();
    }
  }

  private void finish() {
    if (spool != null) {
      spool.close();
    } else if (!seeks) {
      readTo(layout.count() - 1); // or the writer of a pipe would see it break
    }
  }

  private void readTo(int wanted) {
    for (; read <= wanted; read++) {
      input.readTrace(trace, layout.trace(read).state() != Trace.State.LIVE);
    }
  }

  @Override
  public boolean hasNext() {
    return shot < end;
  }

  @Override
  public Shot next() {
    int[] places = geometry.places(shot);
    Volume traces = Storage.MEMORY.volume(places.length, time.axis().n());
    for (int r = 0; r < places.length; r++) {
      Trace about = layout.trace(places[r]);
      if (spool != null) {
        spool.read(places[r], 0, trace, 0, trace.length);
      } else if (!seeks) {
        readTo(places[r]);
      } else if (about.state() == Trace.State.LIVE) {
        input.readAt(places[r], trace);
      }
      if (about.state() == Trace.State.LIVE) {
        traces.write(r, 0, time.toCommon(trace, about.delay()), 0, traces.planeSize());
      }
    }
    Shot result = new Shot(geometry.get(shot++), traces);
    if (!hasNext()) {
      finish();
    }
    return result;
  }

  /** The rest of the traces, one shot after another. */
  public Volume readAll(Storage storage) {
    Volume all =
        storage.volume(
            IntStream.range(shot, end).map(s -> geometry.places(s).length).sum(), time.axis().n());
    for (int first = 0; hasNext(); ) {
      Volume traces = next().traces();
      Volumes.copy(traces, 0, all, first, traces.planes());
      first += traces.planes();
    }
    return all;
  }
}
