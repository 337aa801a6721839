package org.sifaka.programs.geometry;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.run.Deferred;
import org.sifaka.engine.internal.run.Pieces;
import org.sifaka.engine.run.Listener;
import org.sifaka.engine.shot.Shot;
import org.sifaka.programs.input.StoredTraces;
import org.sifaka.programs.input.TraceFile;
import org.sifaka.programs.map.Trace;

/**
 * A shot's traces on the common time axis, left in their file until some process needs them. A dead
 * trace is zeros.
 */
public final class StoredShot implements Deferred {
  private static final long serialVersionUID = 1;

  private final transient TraceFile file;
  private final transient int[] places;
  private final StoredTraces stored;
  private final CommonTime time;
  private final int receivers;

  /** The receiver of each live trace, and its delay. */
  private final int[] live;

  private final double[] delays;

  private StoredShot(TraceFile file, Layout layout, int[] all, CommonTime time) {
    this.file = file;
    this.time = time;
    receivers = all.length;
    List<Trace> traces = Arrays.stream(all).mapToObj(layout::trace).toList();
    live =
        IntStream.range(0, all.length)
            .filter(r -> traces.get(r).state() == Trace.State.LIVE)
            .toArray();
    delays = Arrays.stream(live).mapToDouble(r -> traces.get(r).delay()).toArray();
    places = Arrays.stream(live).map(r -> all[r]).toArray();
    stored = Objects.requireNonNull(file.stored(places));
  }

  /** A number that changes with a file, or 0 if its shots cannot be left in it. */
  public static long stamp(TraceFile file) {
    StoredTraces none = file.stored(new int[0]);
    return none == null ? 0 : none.ranges().stamp();
  }

  /** The shots of a part of a file that has a stamp. */
  public static Iterator<Shot> of(TraceFile file, Geometry geometry, Part part, CommonTime time) {
    int[] range = part.shots(geometry);
    return Pieces.map(
        IntStream.range(range[0], range[1]).iterator(),
        shot ->
            new Shot(
                geometry.get(shot),
                new StoredShot(file, geometry.layout(), geometry.places(shot), time)));
  }

  @Override
  public Volume fetch(Listener listener) {
    Volume traces = Storage.MEMORY.volume(receivers, planeSize());
    stored.read(
        listener,
        (samples, i) ->
            traces.write(live[i], 0, time.toCommon(samples, delays[i]), 0, traces.planeSize()));
    return traces;
  }

  @Override
  public boolean isHere() {
    return stored.ranges().areHere();
  }

  @Override
  public int planes() {
    return receivers;
  }

  @Override
  public int planeSize() {
    return time.axis().n();
  }

  /**
   * One trace, for the process that opened the file, which thereby also sees whether its format is
   * as it says.
   */
  @Override
  public void read(int plane, int from, float[] target, int at, int count) {
    int i = Arrays.binarySearch(live, plane);
    Arrays.fill(target, at, at + count, 0);
    if (i >= 0) {
      float[] samples = new float[time.recorded().n()];
      file.readAt(places[i], samples);
      System.arraycopy(time.toCommon(samples, delays[i]), from, target, at, count);
    }
  }
}
