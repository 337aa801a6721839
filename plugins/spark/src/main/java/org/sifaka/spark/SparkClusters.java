package org.sifaka.spark;

import java.io.Serializable;
import java.util.List;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.run.Plan;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.run.Cluster;
import org.sifaka.engine.run.Resources;
import org.sifaka.engine.run.Summation;

/**
 * Spark as the released {@link Cluster}, for callers that load one themselves. It only delegates.
 */
public final class SparkClusters implements Cluster.Provider {
  @Override
  public Cluster connect(String master, KernelSet kernels) {
    Runner runner = new SparkProvider().start(master, kernels, Resources.all());
    return new Cluster() {
      @Override
      public int slots() {
        return runner.slots();
      }

      @Override
      public <P extends Serializable> void add(Summation<P> job, List<P> pieces, Volume sum) {
        runner.add(job, new Plan<>(pieces.iterator(), pieces.size()), sum);
      }

      @Override
      public void close() {
        runner.close();
      }
    };
  }
}
