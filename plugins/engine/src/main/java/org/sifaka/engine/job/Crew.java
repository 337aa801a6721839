package org.sifaka.engine.job;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Workers;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Team;

/** Threads that each keep an {@link Extrapolator} from one task to the next. */
public final class Crew implements AutoCloseable {
  private final Resources resources;
  private final Physics physics;
  private final Medium medium;
  private final Workers workers;
  private final Map<Thread, Extrapolator> kept = new ConcurrentHashMap<>();

  /** As many threads as fit, if each needs so many bytes. */
  public Crew(Resources resources, Physics physics, Medium medium, long bytesEach) {
    this.resources = resources;
    this.physics = physics;
    this.medium = medium;
    workers = resources.workers(bytesEach);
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

  /** Works on every block over a medium's whole grid, with two wavefields a thread, and waits. */
  static void overWholeGrid(
      Resources resources,
      Physics physics,
      Medium medium,
      Frequencies frequencies,
      BlockTask task) {
    Plane plane = new Plane(medium.x(), medium.y());
    long bytesEach = Extrapolator.bytes(plane, physics, 2, resources.kernels().lanes());
    try (Crew crew = new Crew(resources, physics, medium, bytesEach)) {
      crew.eachBlock(frequencies, plane, 0, 0, task);
    }
  }

  /** Works on every block, with a plane that starts at these indices of the medium, and waits. */
  public void eachBlock(
      Frequencies frequencies, Plane plane, int firstX, int firstY, BlockTask task) {
    for (int b = 0; b < frequencies.blocks(resources.kernels().lanes()); b++) {
      int block = b;
      workers.submit(
          () -> {
            Extrapolator extrapolator = extrapolator(plane);
            extrapolator.start(frequencies, block, firstX, firstY);
            task.run(extrapolator, block);
          });
    }
    workers.drain();
  }

  /** The calling task's extrapolator. */
  public Extrapolator extrapolator(Plane plane) {
    Extrapolator mine = kept.remove(Thread.currentThread());
    if (mine == null
        || mine.space().plane.nx() != plane.nx()
        || mine.space().plane.ny() != plane.ny()) {
      mine = null; // lets the old one go before the new one takes its memory
      mine = new Extrapolator(resources.kernels(), plane, Team.alone(), physics, medium);
    }
    kept.put(Thread.currentThread(), mine);
    return mine;
  }

  /** Queues the parts of one wavefield's way, which run together as a {@link Team}. */
  void submitTeam(Plane plane, List<Consumer<Extrapolator>> parts) {
    Team team = new Team(parts.size());
    for (int r = 0; r < parts.size(); r++) {
      int rank = r;
      workers.submit(() -> team.play(rank, seat -> parts.get(rank).accept(seated(plane, seat))));
    }
  }

  /** An extrapolator that shares its wavefields serves the one task only. */
  private Extrapolator seated(Plane plane, Team.Seat seat) {
    if (seat.size == 1) {
      return extrapolator(plane);
    }
    kept.remove(Thread.currentThread());
    return new Extrapolator(resources.kernels(), plane, seat, physics, medium);
  }

  @Override
  public void close() {
    workers.close();
  }
}
