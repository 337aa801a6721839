package org.sifaka.engine.run;

import java.io.Serializable;
import java.util.List;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.kernel.KernelSet;

/** Other processes that can work on the pieces of a {@link Summation}. */
public interface Cluster extends AutoCloseable {
  /** Starts clusters of one kind. Found through {@link java.util.ServiceLoader}. */
  interface Provider {
    /** Connects to a master. Its workers use the given kernels where they can. */
    Cluster connect(String master, KernelSet kernels);
  }

  /** How many pieces it can work on at once. */
  int slots();

  /** Adds pieces to a sum, in whatever order. */
  <P extends Serializable> void add(Summation<P> job, List<P> pieces, Volume sum);

  @Override
  void close();
}
