package org.sifaka.engine.wave.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.kernel.Kernels;

/**
 * The plane of a 3-D wavefield that several threads continue together. Each runs the same operators
 * on its own lines of the same samples. They wait for each other before and after any work on
 * columns, and the result has the same bits as from one thread.
 */
public final class SharedPlane {
  private final int size;
  private final Phaser meeting;
  private final List<float[]> planes = new ArrayList<>();
  private volatile @Nullable Throwable fault;

  /** A plane for a given number of threads, which must all be able to run at once. */
  public SharedPlane(int size) {
    this.size = size;
    meeting = new Phaser(size);
  }

  /** The share of a thread that has its wavefields to itself. */
  public static Share alone() {
    return new SharedPlane(1).new Share(0);
  }

  /** Does one thread's part, from rank 0 up. If that fails, the others stop too. */
  public void run(int rank, Consumer<Share> part) {
    try {
      part.accept(new Share(rank));
    } catch (RuntimeException | Error e) {
      fault = e;
      meeting.forceTermination();
      throw e;
    }
  }

  /** A thread's share. Its lines are {@code rank}, {@code rank + size} and so on. */
  public final class Share {
    public final int rank;
    public final int size = SharedPlane.this.size;
    private int planesTaken;

    private Share(int rank) {
      this.rank = rank;
    }

    /** Whether a line is its own. */
    public boolean owns(int line) {
      return line % size == rank;
    }

    /** Where its share of a given number of columns starts. */
    public int firstOf(int columns) {
      return columns * rank / size;
    }

    /** Where that share ends. */
    public int endOf(int columns) {
      return columns * (rank + 1) / size;
    }

    /** The samples of its next wavefield, which are those of everyone's. */
    public float[] plane(Kernels kernels, long rows) {
      synchronized (planes) {
        if (planesTaken == planes.size()) {
          planes.add(kernels.allocate(rows));
        }
        return planes.get(planesTaken++);
      }
    }

    /** Waits until all have come as far. */
    public void await() {
      try {
        if (size == 1 || meeting.awaitAdvanceInterruptibly(meeting.arrive()) >= 0) {
          return;
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      if (fault instanceof Error error) {
        throw error;
      }
      throw fault instanceof RuntimeException e
          ? e
          : new CancellationException("the job was stopped");
    }
  }
}
