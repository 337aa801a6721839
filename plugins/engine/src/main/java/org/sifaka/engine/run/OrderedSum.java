package org.sifaka.engine.run;

import java.util.HashMap;
import java.util.Map;
import org.sifaka.engine.grid.Volume;

/**
 * Adds the work of many tasks into one volume in the order in which they were issued, plane by
 * plane. The sum has the same bits on any number of threads, and no thread needs a volume of its
 * own: one that runs ahead keeps its planes in a ring until their turn. If it ends before then, it
 * leaves the ring for the task ahead of it to add, so that a stalled core does not stall the rest.
 */
public final class OrderedSum {
  /** The most floats in a ring. */
  private static final int RING_FLOATS = 1 << 18;

  private final Volume sum;
  private final long[] turns;
  private long issued;

  /** Shares whose tasks have ended, by ticket, and how many shares are wholly in the sum. */
  private final Map<Long, Share> ended = new HashMap<>();

  private long complete;

  /** A sum into a volume. Every share must add to the same planes, in the same order. */
  public OrderedSum(Volume sum) {
    this.sum = sum;
    turns = new long[sum.planes()];
  }

  /**
   * The most memory for each thread, which may be three tasks ahead, with slices of some length.
   */
  public static long bytes(long sliceLength) {
    return 3 * Float.BYTES * Math.max(RING_FLOATS, 2 * sliceLength);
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
      ring = new float[Math.max(2, Math.min(sum.planes(), RING_FLOATS / length))][length];
      planes = new int[ring.length];
    }

    /** The slice to fill for a plane. It is added some time after the next call. */
    public float[] slice(int plane) {
      flush(ring.length - 1);
      planes[filled % ring.length] = plane;
      return ring[filled++ % ring.length];
    }

    /**
     * Says that there are no more slices. They are in the sum once all earlier shares have ended
     * too.
     */
    public void finish() {
      Share next;
      synchronized (ended) {
        ended.put(ticket, this);
        next = ended.remove(complete);
      }
      while (next != null) {
        next.flush(0);
        synchronized (ended) {
          next = ended.remove(++complete);
        }
      }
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
