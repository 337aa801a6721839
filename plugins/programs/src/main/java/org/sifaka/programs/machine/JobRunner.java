package org.sifaka.programs.machine;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.job.Mapping;
import org.sifaka.engine.internal.job.RemoteRunner;
import org.sifaka.engine.internal.job.Runner;
import org.sifaka.engine.run.Cluster;
import org.sifaka.engine.run.Summation;
import org.sifaka.programs.frame.Installation;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;

/** Works a job's pieces on this machine's threads, or on the cluster that master= names. */
public final class JobRunner implements Runner {
  static final Param MASTER =
      Param.text(
          "master",
          "an Apache Spark master to run on, such as local[2], or submit under spark-submit");

  /** Pieces for each slot in one wave of a cluster: enough to even out their times. */
  private static final int WAVE = 4;

  private final Invocation call;
  private final Machine machine;
  private final @Nullable String master;
  private @Nullable RemoteRunner cluster;

  JobRunner(Invocation call, Machine machine) {
    this.call = call;
    this.machine = machine;
    master = call.arguments().has(MASTER) ? call.arguments().text(MASTER) : null;
  }

  private RemoteRunner cluster(String name) {
    if (cluster == null) {
      cluster =
          (RemoteRunner)
              call.own(
                  Installation.plugin(Cluster.Provider.class, "spark")
                      .connect(name, machine.kernelSet()));
    }
    return cluster;
  }

  /** Adds pieces to a sum: all of them here, or one wave of them on a cluster. */
  <P extends Serializable> void addSome(Summation<P> job, Iterator<P> pieces, Volume sum) {
    if (master == null) {
      job.add(pieces, sum, machine.resources());
      return;
    }
    int most = WAVE * slots();
    double[] weight = {0};
    cluster(master)
        .add(
            job,
            new Iterator<P>() {
              private int taken;

              @Override
              public boolean hasNext() {
                return taken < most && pieces.hasNext();
              }

              @Override
              public P next() {
                P piece = pieces.next();
                taken++;
                weight[0] += job.weight(piece);
                return piece;
              }
            },
            sum);
    call.console().advance(weight[0]);
  }

  /** Whether the pieces go to a cluster. */
  boolean isRemote() {
    return master != null;
  }

  @Override
  public <P extends Serializable> Volume sum(Summation<P> job, Iterator<P> pieces) {
    Volume sum = job.blank(machine.budget());
    while (pieces.hasNext()) {
      addSome(job, pieces, sum);
    }
    return sum;
  }

  @Override
  public <P extends Serializable> Volume map(Mapping<P> job, List<P> pieces) {
    if (master == null) {
      return job.apply(pieces, machine.resources());
    }
    Volume planes =
        machine.budget().volume(pieces.stream().mapToInt(job::planes).sum(), job.planeSize());
    cluster(master).map(job, pieces, planes);
    return planes;
  }

  @Override
  public int slots() {
    return master == null ? machine.resources().threads() : cluster(master).slots();
  }
}
