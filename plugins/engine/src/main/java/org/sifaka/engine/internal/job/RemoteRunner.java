package org.sifaka.engine.internal.job;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.run.Cluster;
import org.sifaka.engine.run.Summation;

/** A {@link Cluster} that takes its pieces as a stream, and that can also run a {@link Mapping}. */
public interface RemoteRunner extends Cluster {
  /** Adds pieces to a sum. Each is sent on as it is taken, so they need not all be in memory. */
  <P extends Serializable> void add(Summation<P> job, Iterator<P> pieces, Volume sum);

  /** Fills a volume with the planes of some pieces. */
  <P extends Serializable> void map(Mapping<P> job, List<P> pieces, Volume planes);
}
