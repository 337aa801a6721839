package org.sifaka.engine.internal.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;

/** Where the pieces of a job are worked: in this process, or on a cluster. */
public interface Runner extends AutoCloseable {
  /** Starts runners on clusters of one kind. Found through {@link java.util.ServiceLoader}. */
  interface Provider {
    /**
     * Connects to a master, whose workers use some kernels where they can. Results and progress go
     * to this process's resources.
     */
    Runner start(String master, KernelSet kernels, Resources here);
  }

  /** What this process may use. */
  Resources resources();

  /**
   * Adds pieces to a sum. They are taken as they are needed, and each {@link Piece} is released
   * once it is done with. They may be a {@link Plan}.
   */
  <P extends Serializable> void add(Summation<P> job, Iterator<P> pieces, Volume sum);

  /** The planes of some pieces. */
  <P extends Serializable> Volume map(Mapping<P> job, List<P> pieces);

  /** Hands those planes on in order, working on {@code perSlot} pieces for each slot at a time. */
  default <P extends Serializable> void map(
      Mapping<P> job, List<P> pieces, int perSlot, Consumer<Volume> output) {
    for (int first = 0, most = perSlot * slots(); first < pieces.size(); first += most) {
      try (Volume planes =
          map(job, new ArrayList<>(pieces.subList(first, Math.min(pieces.size(), first + most))))) {
        output.accept(planes);
      }
    }
  }

  /** How many pieces it works on at once. */
  int slots();

  /** The sum of some pieces. */
  default <P extends Serializable> Volume sum(Summation<P> job, Iterator<P> pieces) {
    Volume sum = job.blank(resources().storage());
    add(job, pieces, sum);
    return sum;
  }

  @Override
  default void close() {}

  /**
   * The threads of this process.
   *
   * @param resources what they may use
   */
  record Local(Resources resources) implements Runner {
    @Override
    public <P extends Serializable> void add(Summation<P> job, Iterator<P> pieces, Volume sum) {
      Plan<P> plan = Plan.of(pieces);
      Ledger ledger = plan.ledger();
      if (ledger == null) {
        job.add(plan, sum, resources);
      }
      while (ledger != null && plan.hasNext()) {
        UntilDue<P> round = new UntilDue<>(plan, ledger, resources.listener());
        job.add(round, sum, resources);
        ledger.save(plan.taken(), round.check);
      }
    }

    @Override
    public <P extends Serializable> Volume map(Mapping<P> job, List<P> pieces) {
      return job.apply(pieces, resources);
    }

    @Override
    public int slots() {
      return resources.threads();
    }
  }
}
