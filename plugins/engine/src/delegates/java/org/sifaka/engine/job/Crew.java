package org.sifaka.engine.job;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.internal.sweep.Propagation;
import org.sifaka.engine.internal.sweep.Sweep;
import org.sifaka.engine.internal.sweep.Sweeps;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.wave.Plane;

/**
 * Threads that each keep an {@link Extrapolator} from one task to the next.
 *
 * @deprecated use a job: {@link ZeroOffset}, {@link Redatuming}, or those on a survey of shots
 */
@Deprecated
public final class Crew implements AutoCloseable {
  private final Propagation propagation;
  private final Sweeps pool;
  private final Workers workers;
  private final int lanes;
  private final Map<Thread, Extrapolator> kept = new ConcurrentHashMap<>();

  /** As many threads as fit, if each needs a given number of bytes. */
  public Crew(Resources resources, Physics physics, Medium medium, long bytesEach) {
    propagation = new Propagation(physics.scheme(), medium);
    pool = new Sweeps(resources);
    workers = pool.reserve(bytesEach);
    lanes = resources.kernels().lanes();
  }

  /** The threads, for tasks that need no extrapolator. */
  public Workers workers() {
    return workers;
  }

  /** What is done with one block of frequencies. */
  public interface BlockTask {
    /** Does it, with an extrapolator that has taken the block up. */
    void run(Extrapolator extrapolator, int block);
  }

  /** Works on every block, with a plane that starts at these indices of the medium, and waits. */
  public void eachBlock(
      Frequencies frequencies, Plane plane, int firstX, int firstY, BlockTask task) {
    for (int b = 0; b < frequencies.blocks(lanes); b++) {
      int block = b;
      workers()
          .submit(
              () -> {
                Extrapolator extrapolator = extrapolator(plane);
                extrapolator.start(frequencies, block, firstX, firstY);
                task.run(extrapolator, block);
              });
    }
    pool.drain();
  }

  /** The calling task's extrapolator. */
  public Extrapolator extrapolator(Plane plane) {
    Sweep sweep = pool.sweep(plane, propagation.isTilted());
    return Objects.requireNonNull(
        kept.compute(
            Thread.currentThread(),
            (thread, mine) ->
                mine != null && mine.space().equals(sweep.space())
                    ? mine
                    : new Extrapolator(sweep, propagation)));
  }

  @Override
  public void close() {
    pool.close();
  }
}
