package org.sifaka.engine.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Threads that take tasks in the order given. A task may therefore wait for an earlier one. Only a
 * few tasks are held at once, so a stream of any length needs bounded memory.
 */
public final class Workers implements AutoCloseable {
  private final ExecutorService pool;
  private final Deque<Future<?>> pending = new ArrayDeque<>();
  private final int count;

  Workers(int count) {
    this.count = count;
    pool = Executors.newFixedThreadPool(count);
  }

  /** How many threads there are. */
  public int count() {
    return count;
  }

  /** Queues a task, once there is room. Throws what any earlier task has thrown. */
  public void submit(Runnable task) {
    makeRoom();
    pending.add(pool.submit(task));
  }

  /** The same for a task that later ones will {@link #await}. */
  public Future<?> start(Runnable task) {
    submit(task);
    return pending.getLast();
  }

  private void makeRoom() {
    while (pending.size() > 2 * count) {
      await(pending.remove());
    }
  }

  /** Waits for every task. */
  public void drain() {
    while (!pending.isEmpty()) {
      await(pending.remove());
    }
  }

  /** Waits for a task, and throws what it threw. */
  public static void await(Future<?> task) {
    try {
      task.get();
    } catch (InterruptedException e) {
      throw cancelled();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    }
  }

  static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException("the job was stopped");
  }

  /** Stops whatever still runs. */
  @Override
  public void close() {
    pool.shutdownNow();
  }
}
