package org.sifaka.spark;

import java.io.Serializable;
import java.util.IdentityHashMap;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.internal.run.Windowed;

/**
 * The job that the executors have. Its media are sent apart from it, and only once for all the jobs
 * that follow each other in the same rock.
 */
final class SentJob {
  private final JavaSparkContext context;
  private IdentityHashMap<Medium, BroadcastValue> media = new IdentityHashMap<>();
  private @Nullable Object job;
  private @Nullable BroadcastValue sent;

  /** A medium in a job's bytes. */
  private record Reference(BroadcastValue medium) implements Serializable {
    private Object readResolve() {
      return Task.opened(medium);
    }
  }

  SentJob(JavaSparkContext context) {
    this.context = context;
  }

  /** Sends a job unless it is the last one. */
  @SuppressWarnings("ReferenceEquality") // the very same job
  BroadcastValue of(Serializable work) {
    if (sent == null || job != work) {
      if (sent != null) {
        sent.discard();
      }
      IdentityHashMap<Medium, BroadcastValue> before = media;
      media = new IdentityHashMap<>();
      job = work;
      sent =
          BroadcastValue.of(
              work,
              work instanceof Windowed windowed ? windowed.pitch() : 0,
              part -> {
                if (!(part instanceof Medium medium)) {
                  return part;
                }
                BroadcastValue known = before.remove(medium),
                    value =
                        known != null
                            ? known
                            : BroadcastValue.of(
                                medium,
                                work instanceof Windowed ? medium.x().n() : 0,
                                UnaryOperator.identity(),
                                context);
                media.put(medium, value);
                return new Reference(value);
              },
              context);
      before.values().forEach(BroadcastValue::discard);
    }
    return sent;
  }

  /** The bytes of the last job that every executor holds, which leaves out the tiles. */
  long bytes() {
    return (sent == null ? 0 : sent.bytes())
        + media.values().stream().mapToLong(BroadcastValue::bytes).sum();
  }
}
