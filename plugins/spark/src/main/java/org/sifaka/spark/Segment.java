package org.sifaka.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.sifaka.engine.grid.Volume;

/**
 * A stretch of a result without its zeros, which are most of an image wherever a task's shots reach
 * only part of it.
 *
 * @param task the task that made it, by which segments are added in a fixed order
 * @param runs the start and the length of each run of samples
 * @param values those samples, one run after another
 */
record Segment(int task, int[] runs, float[] values) implements Serializable {
  /** Fewer zeros in a row cost less to keep than a run of their own. */
  private static final int GAP = 8;

  /** Of some samples. */
  static Segment of(int task, float[] samples) {
    IntStream.Builder runs = IntStream.builder();
    float[] values = new float[samples.length];
    int kept = 0;
    for (int from = 0; from < samples.length; from++) {
      if (samples[from] != 0) {
        int last = from;
        for (int i = from; i < samples.length && i <= last + GAP; i++) {
          last = samples[i] != 0 ? i : last;
        }
        runs.add(from).add(last + 1 - from);
        System.arraycopy(samples, from, values, kept, last + 1 - from);
        kept += last + 1 - from;
        from = last;
      }
    }
    return new Segment(task, runs.build().toArray(), Arrays.copyOf(values, kept));
  }

  /** The sum of some that come in the order of their tasks, and have some length. */
  static Segment sum(Iterator<Segment> parts, int length) {
    float[] sum = new float[length];
    parts.forEachRemaining(
        part -> {
          for (int r = 0, at = 0; r < part.runs.length; at += part.runs[r + 1], r += 2) {
            for (int i = 0; i < part.runs[r + 1]; i++) {
              sum[part.runs[r] + i] += part.values[at + i];
            }
          }
        });
    return of(0, sum);
  }

  /** Adds it to a volume, from some place among all of that volume's floats. */
  void addTo(Volume whole, long place) {
    for (int r = 0, at = 0; r < runs.length; at += runs[r + 1], r += 2) {
      transfer(place + runs[r], values, at, runs[r + 1], whole, true);
    }
  }

  /** Adds some floats to a volume, or else reads them from it, across its planes. */
  static void transfer(
      long place, float[] floats, int first, int length, Volume volume, boolean add) {
    for (int done = 0; done < length; ) {
      int plane = (int) ((place + done) / volume.planeSize()),
          from = (int) ((place + done) % volume.planeSize()),
          count = Math.min(length - done, volume.planeSize() - from);
      if (add) {
        volume.add(plane, from, floats, first + done, count);
      } else {
        volume.read(plane, from, floats, first + done, count);
      }
      done += count;
    }
  }
}
