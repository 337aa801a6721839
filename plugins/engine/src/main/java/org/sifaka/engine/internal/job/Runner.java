package org.sifaka.engine.internal.job;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;

/** Where the pieces of a job are worked: in this process, or on a cluster. */
public interface Runner {
  /** The sum of some pieces. */
  <P extends Serializable> Volume sum(Summation<P> job, Iterator<P> pieces);

  /** The planes of some pieces. */
  <P extends Serializable> Volume map(Mapping<P> job, List<P> pieces);

  /** How many pieces it takes to keep it busy. */
  int slots();

  /**
   * The threads of this process.
   *
   * @param resources what they may use
   */
  record Local(Resources resources) implements Runner {
    @Override
    public <P extends Serializable> Volume sum(Summation<P> job, Iterator<P> pieces) {
      Volume sum = job.blank(resources.storage());
      job.add(pieces, sum, resources);
      return sum;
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
