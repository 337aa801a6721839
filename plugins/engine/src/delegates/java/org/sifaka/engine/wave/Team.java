package org.sifaka.engine.wave;

import java.util.function.Consumer;
import org.sifaka.engine.wave.internal.SharedPlane;

/**
 * Threads that continue one 3-D wavefield together.
 *
 * @deprecated the jobs share planes between threads by themselves
 */
@Deprecated
public final class Team {
  private final SharedPlane plane;

  /** A team of a given number of threads, which must all be able to run at once. */
  public Team(int size) {
    plane = new SharedPlane(size);
  }

  /** The seat of a thread that has its wavefields to itself. */
  public static Seat alone() {
    return seat(SharedPlane.alone());
  }

  static Seat seat(SharedPlane.Share share) {
    return new Team(1).new Seat(share);
  }

  /** Does one thread's part, from rank 0 up. If that fails, the others stop too. */
  public void play(int rank, Consumer<Seat> part) {
    plane.run(rank, share -> part.accept(new Seat(share)));
  }

  /** A thread's place. Its lines are {@code rank}, {@code rank + size} and so on. */
  @SuppressWarnings("ClassCanBeStatic") // it was released as an inner class
  public final class Seat {
    public final int rank;
    public final int size;
    final SharedPlane.Share share;

    private Seat(SharedPlane.Share share) {
      this.share = share;
      rank = share.rank;
      size = share.size;
    }

    /** Whether a line is its own. */
    public boolean owns(int line) {
      return share.owns(line);
    }
  }
}
