package org.sifaka.engine.run;

import org.sifaka.engine.grid.Volume;

/**
 * Adds the work of many tasks into one volume in the order in which they were issued, plane by
 * plane. The sum has the same bits on any number of threads, and no thread needs a volume of its
 * own: one that runs ahead keeps its planes in a ring until their turn.
 */
public final class OrderedSum {
  /** The most floats in a ring. */
  private static final int RING_FLOATS = 1 << 19;

  private final Volume sum;
  private final long[] turns;
  private long issued;

  /** A sum into a volume. Every share must add to the same planes, in the same order. */
  public OrderedSum(Volume sum) {
    this.sum = sum;
    turns = new long[sum.planes()];
  }

  /** The most memory of a share with slices of some length. */
  public static long bytes(long sliceLength) {
    return Float.BYTES * Math.max(RING_FLOATS, 2 * sliceLength);
  }

  /**
   * The next place in the order.
   *
   * @param runs triples of offset in the slice, offset in the plane, and length
   */
  public Share next(int sliceLength, int[] runs) {
    return new Share(issued++, sliceLength, runs);
  }

  /** One task's part of the sum. */
  public final class Share {
    private final long ticket;
    private final int length;
    private final int[] runs;
    private float[][] ring = {};
    private int[] planes = {};
    private int filled;
    private int added;

    private Share(long ticket, int length, int[] runs) {
      this.ticket = ticket;
      this.length = length;
      this.runs = runs;
    }

    /** Takes its memory, when the task starts. */
    public void open() {
      ring =
          new float[Math.max(2, Math.min(Math.min(64, sum.planes()), RING_FLOATS / length))]
              [length];
      planes = new int[ring.length];
    }

    /** The slice to fill for a plane. It is added some time after the next call. */
    public float[] slice(int plane) {
      flush(ring.length - 1);
      planes[filled % ring.length] = plane;
      return ring[filled++ % ring.length];
    }

    /** Adds every slice that is left. */
    public void finish() {
      flush(0);
    }

    /** Adds the slices whose turn has come, and waits while more than {@code keep} remain. */
    private void flush(int keep) {
      while (added < filled && isTurn(planes[added % ring.length], filled - added > keep)) {
        int plane = planes[added % ring.length];
        for (int r = 0; r < runs.length; r += 3) {
          sum.add(plane, runs[r + 1], ring[added % ring.length], runs[r], runs[r + 2]);
        }
        added++;
        synchronized (turns) {
          turns[plane]++;
          turns.notifyAll();
        }
      }
    }

    private boolean isTurn(int plane, boolean wait) {
      synchronized (turns) {
        try {
          while (wait && turns[plane] != ticket) {
            turns.wait();
          }
        } catch (InterruptedException e) {
          throw Workers.cancelled();
        }
        return turns[plane] == ticket;
      }
    }
  }
}
