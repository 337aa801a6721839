package org.sifaka.engine.wave;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.kernel.Kernels;

/**
 * Threads that continue one 3-D wavefield together. Each runs the same operators, from a {@link
 * Workspace} of its own, on its own lines of the same samples. They meet before and after any work
 * on columns, and the result has the same bits as from one thread.
 */
public final class Team {
  private final int size;
  private final Phaser meeting;
  private final List<float[]> planes = new ArrayList<>();
  private volatile @Nullable Throwable fault;

  /** A team of so many threads, which must all be able to run at once. */
  public Team(int size) {
    this.size = size;
    meeting = new Phaser(size);
  }

  /** The seat of a thread that has its wavefields to itself. */
  public static Seat alone() {
    return new Team(1).new Seat(0);
  }

  /** Does one thread's part, from rank 0 up. If that fails, the others stop too. */
  public void play(int rank, Consumer<Seat> part) {
    try {
      part.accept(new Seat(rank));
    } catch (RuntimeException | Error e) {
      fault = e;
      meeting.forceTermination();
      throw e;
    }
  }

  /** A thread's place. Its lines are {@code rank}, {@code rank + size} and so on. */
  public final class Seat {
    public final int rank;
    public final int size = Team.this.size;
    private int planesTaken;

    private Seat(int rank) {
      this.rank = rank;
    }

    /** Whether a line is its own. */
    public boolean owns(int line) {
      return line % size == rank;
    }

    /** Where its share of so many columns starts. */
    int firstOf(int columns) {
      return columns * rank / size;
    }

    /** Where that share ends. */
    int endOf(int columns) {
      return columns * (rank + 1) / size;
    }

    /** The samples of its next wavefield, which are those of everyone's. */
    float[] plane(Kernels kernels, long rows) {
      synchronized (planes) {
        if (planesTaken == planes.size()) {
          planes.add(kernels.allocate(rows));
        }
        return planes.get(planesTaken++);
      }
    }

    /** Waits until all have come as far. */
    void meet() {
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
