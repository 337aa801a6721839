package org.sifaka.programs.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.sifaka.rsf.Header;
import org.sifaka.rsf.internal.segy.TraceStore;

/**
 * A model on regular axes, each of whose columns is interpolated from a few traces of a file. It
 * holds only the last traces that it has used.
 */
final class Regridded implements TraceStore {
  private static final int CACHED = 8;

  /** Neighbours that differ by more can only be angles that wrap, which have no mean. */
  private static final float WRAPS = 45;

  /** A file's traces, in any order. */
  interface Traces {
    void read(int trace, float[] samples);
  }

  /** A trace, and its share of a column. */
  record Tap(int trace, double weight) {}

  private final String name;
  private final Header header;
  private final Traces traces;
  private final IntFunction<List<Tap>> taps;
  private final TraceFile.Content content;
  private final SampleCheck.Nulls nulls;
  private final Map<Integer, float[]> cache = new LinkedHashMap<>();
  private final float[] column;
  private int columnAt = -1;
  private long position;

  /** Whether its lateral axes are only line numbers, which nothing has yet tied to lengths. */
  boolean onlyNumbered;

  /** A column with no taps is zeros. */
  Regridded(
      Header header,
      String name,
      Traces traces,
      IntFunction<List<Tap>> taps,
      TraceFile.Content content,
      SampleCheck.Nulls nulls) {
    this.header = header;
    this.name = name;
    this.traces = traces;
    this.taps = taps;
    this.content = content;
    this.nulls = nulls;
    column = new float[(int) header.axis(1).n()];
  }

  /** Two sets of taps, with a share of the second. */
  static List<Tap> between(List<Tap> first, List<Tap> second, double share) {
    if (share < 1e-6 || share > 1 - 1e-6) {
      return share < 0.5 ? first : second;
    }
    List<Tap> both = new ArrayList<>();
    first.forEach(tap -> both.add(new Tap(tap.trace, tap.weight * (1 - share))));
    second.forEach(tap -> both.add(new Tap(tap.trace, tap.weight * share)));
    return both;
  }

  static List<Tap> only(int trace) {
    return List.of(new Tap(trace, 1));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public long remaining() {
    return header.samples() - position;
  }

  @Override
  public boolean canSeek() {
    return true;
  }

  @Override
  public void seek(long value) {
    position = value;
  }

  @Override
  public void read(float[] target) {
    for (int done = 0; done < target.length; ) {
      int wanted = (int) (position / column.length),
          first = (int) (position % column.length),
          count = Math.min(target.length - done, column.length - first);
      if (wanted != columnAt) {
        make(taps.apply(wanted));
        columnAt = wanted;
      }
      System.arraycopy(column, first, target, done, count);
      done += count;
      position += count;
    }
  }

  private float[] trace(int index) {
    float[] trace = cache.get(index);
    if (trace == null) {
      trace = new float[column.length];
      traces.read(index, trace);
      cache.put(index, trace);
      if (cache.size() > CACHED) {
        cache.remove(cache.keySet().iterator().next());
      }
    }
    return trace;
  }

  /**
   * Velocities and Q are interpolated in their reciprocals. Beside air or a null value, the nearest
   * trace is taken.
   */
  private void make(List<Tap> from) {
    if (from.size() == 1) {
      traces.read(from.get(0).trace, column);
      return;
    }
    float[][] near = from.stream().map(tap -> trace(tap.trace)).toArray(float[][]::new);
    int nearest = 0;
    for (int k = 0; k < near.length; k++) {
      nearest = from.get(k).weight > from.get(nearest).weight ? k : nearest;
    }
    boolean reciprocal = content == TraceFile.Content.VELOCITY || content == TraceFile.Content.Q;
    for (int i = 0; i < column.length; i++) {
      double sum = 0;
      for (int k = 0; k < near.length; k++) {
        float value = near[k][i];
        boolean blends =
            !nulls.mayBe(value)
                && (reciprocal
                    ? value > 0
                    : content == TraceFile.Content.IMAGE
                        || Math.abs(value - near[nearest][i]) < WRAPS);
        sum += !blends ? Double.NaN : from.get(k).weight * (reciprocal ? 1.0 / value : value);
      }
      column[i] = Double.isNaN(sum) ? near[nearest][i] : (float) (reciprocal ? 1 / sum : sum);
    }
  }
}
