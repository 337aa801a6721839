package org.sifaka.programs.machine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.kernel.KernelSet;
import org.sifaka.engine.kernel.internal.Precompiler;
import org.sifaka.engine.run.Resources;
import org.sifaka.programs.frame.Arguments;
import org.sifaka.programs.frame.Installation;
import org.sifaka.programs.frame.Invocation;
import org.sifaka.programs.frame.Param;
import org.sifaka.rsf.DataPath;
import org.sifaka.rsf.Numbers;
import org.sifaka.rsf.Parameters;

/** The parameters that say how a job runs and never what it computes. */
public final class Machine {
  private static final Param THREADS =
      Param.integer(
          "threads",
          "",
          "the number of threads, which never changes the result; by default OMP_NUM_THREADS, else"
              + " all cores, and at most Slurm's cores for the task");
  private static final Param KERNEL =
      Param.choice(
          "kernel",
          "",
          KernelSet.values(),
          "the arithmetic; vector by default wherever the JVM has it");
  private static final Param MEMSIZE =
      Param.number(
          "memsize",
          "",
          "memory for the job's arrays in MB; RSFMEMSIZE by default, else a share of what is free");
  private static final Param SCRATCH =
      Param.text(
          "scratch",
          "the folder for what exceeds memsize; by default tmpdatapath's, else TMPDIR, else the"
              + " datapath's");

  /** Where the work is done. */
  public static final Param MASTER =
      Param.text(
          "master",
          "an Apache Spark master to run on, such as local[2], or submit under spark-submit");

  /** The parameters of every program that propagates waves. */
  public static final List<Param> PARAMS = List.of(THREADS, KERNEL, MEMSIZE, SCRATCH);

  private final Invocation call;
  private final Budget budget;
  private final int threads;
  private @Nullable Resources resources;
  private @Nullable Runner runner;

  /** Reads the parameters, and starts compiling the kernels while the inputs are read. */
  public Machine(Invocation call) {
    this(call, 0);
  }

  /** The same with another default for the number of threads, unless that is 0. */
  public Machine(Invocation call, int usualThreads) {
    this.call = call;
    Arguments arguments = call.arguments();
    if (!call.isDryRun()
        && !(arguments.has(KERNEL)
            && arguments.choice(KERNEL, KernelSet.values()) == KernelSet.PORTABLE)) {
      Precompiler.start();
    }
    threads =
        arguments.has(THREADS)
            ? arguments.integer(THREADS, 1, 4096)
            : usualThreads > 0
                ? usualThreads
                : (int)
                    Math.min(
                        Math.min(4096, Limits.here().allottedCores()),
                        environment("OMP_NUM_THREADS", Limits.here().cores()));
    double megabytes =
        arguments.has(MEMSIZE)
            ? arguments.positive(MEMSIZE)
            : environment("RSFMEMSIZE", Double.MAX_VALUE);
    boolean chosen = megabytes < Double.MAX_VALUE;
    double room =
        0.7 * Math.min(Limits.here().allotted(), chosen ? Double.MAX_VALUE : Limits.here().free());
    budget =
        new Budget(
            (long) Math.min(megabytes * (1 << 20), room),
            scratch(arguments),
            "give Java more with SIFAKA_JAVA_OPTS=-Xmx");
    if (room < megabytes * (1 << 20)) {
      budget.limitedBy("free some memory or ask the scheduler for more");
    }
    // The cluster is started only when there is work for it.
    arguments.excuse(Param.join(PARAMS, List.of(MASTER)));
  }

  /** What a library's caller has chosen. Its storage holds all but the tables of trace headers. */
  public Machine(Invocation call, Resources chosen) {
    this.call = call;
    threads = chosen.threads();
    budget = tables(call.arguments());
    resources = chosen;
    call.arguments().excuse(List.of(MASTER));
  }

  private double environment(String name, double fallback) {
    // OpenMP allows a list, one count for each level of nesting.
    String value = System.getenv().getOrDefault(name, "").split(",", -1)[0].strip();
    double number = Numbers.parse(value).orElse(0);
    if (!value.isEmpty() && !(number >= 1)) {
      call.console()
          .warn(
              name
                  + "="
                  + value
                  + " in the environment is not a number of at least 1, and is ignored");
    }
    return number >= 1 ? number : fallback;
  }

  /** The folder for scratch files. */
  public static Path scratch(Arguments arguments) {
    if (arguments.has(SCRATCH)) {
      Path folder = DataPath.path(arguments.text(SCRATCH));
      if (!Files.isDirectory(folder)) {
        throw arguments.refuse(SCRATCH, "is not a folder");
      }
      return folder;
    }
    return scratch(arguments.given());
  }

  /** The same where scratch= is not given. */
  public static Path scratch(Parameters given) {
    String prefix = DataPath.temporary(given);
    String temporary = System.getenv().getOrDefault("TMPDIR", "");
    prefix =
        !prefix.isEmpty() ? prefix : !temporary.isEmpty() ? temporary + "/" : DataPath.of(given);
    Path folder =
        DataPath.path(
            prefix.contains("/") ? prefix.substring(0, prefix.lastIndexOf('/') + 1) : ".");
    return Files.isWritable(folder) ? folder : Path.of(System.getProperty("java.io.tmpdir"));
  }

  /** The kernels that the user chose, or the fastest. */
  public KernelSet kernelSet() {
    return call.arguments().has(KERNEL)
        ? call.arguments().choice(KERNEL, KernelSet.values())
        : KernelSet.fastest();
  }

  /** The most threads. */
  public int threads() {
    return threads;
  }

  /** The memory. */
  public Budget budget() {
    return budget;
  }

  /** Sets memory aside for the threads, or refuses the job. */
  public void plan(long bytesEach, double volumeBytes) {
    budget.plan(bytesEach, threads, volumeBytes);
  }

  /** All of it, for the engine. */
  public Resources resources() {
    if (resources == null) {
      KernelSet set = kernelSet();
      if (set == KernelSet.PORTABLE && !call.arguments().has(KERNEL)) {
        call.console()
            .warn(
                "this JVM or processor cannot run the vector kernels, so the much slower portable"
                    + " ones are used");
      }
      resources = new Resources(set.kernels(), threads, budget, call.console());
    }
    return resources;
  }

  /** Where large arrays go. */
  public Storage storage() {
    return resources == null ? budget : resources.storage();
  }

  /** This machine's threads, or the cluster that master= names, which is started now. */
  public Runner runner() {
    if (runner == null) {
      runner =
          call.own(
              call.arguments().has(MASTER)
                  ? Installation.plugin(Runner.Provider.class, "spark")
                      .start(call.arguments().text(MASTER), kernelSet(), resources())
                  : new Runner.Local(resources()));
    }
    return runner;
  }

  /** Room for tables of trace headers, in a program that may have no other use for a budget. */
  public static Budget tables(Arguments arguments) {
    return new Budget(Long.MAX_VALUE, scratch(arguments), "give Java more with -Xmx");
  }
}
