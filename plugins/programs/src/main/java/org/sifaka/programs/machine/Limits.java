package org.sifaka.programs.machine;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sifaka.rsf.Numbers;

/** What the machine, its control groups and Slurm leave to this process. */
public final class Limits {
  private final Map<String, String> environment;
  private final Path root;

  /** The limits that an environment and the files under a root folder give. */
  public Limits(Map<String, String> environment, Path root) {
    this.environment = environment;
    this.root = root;
  }

  /** This process's. */
  public static Limits here() {
    return new Limits(System.getenv(), Path.of("/"));
  }

  private double variable(String name) {
    return Numbers.parse(environment.getOrDefault(name, "")).orElse(Double.NaN);
  }

  /** The cores that Slurm gave the task, or else all of them. */
  public int cores() {
    return (int) Math.min(Runtime.getRuntime().availableProcessors(), allottedCores());
  }

  /** The cores that Slurm gave the task, or any number if it is not under Slurm. */
  public double allottedCores() {
    return variable("SLURM_CPUS_PER_TASK") >= 1
        ? variable("SLURM_CPUS_PER_TASK")
        : variable("SLURM_CPUS_ON_NODE") >= 1
            ? Math.max(1, Math.floor(variable("SLURM_CPUS_ON_NODE") / tasksOnNode()))
            : Double.MAX_VALUE;
  }

  /**
   * The most tasks that share a node. Slurm lists them as in 8(x3),2, and those of a step come
   * first.
   */
  private double tasksOnNode() {
    for (String name :
        List.of("SLURM_STEP_TASKS_PER_NODE", "SLURM_TASKS_PER_NODE", "SLURM_NTASKS_PER_NODE")) {
      double most =
          Arrays.stream(environment.getOrDefault(name, "").split(",", -1))
              .mapToDouble(entry -> Numbers.parse(entry.replaceFirst("\\(.*", "")).orElse(0))
              .max()
              .orElse(0);
      if (most >= 1) {
        return most;
      }
    }
    return 1;
  }

  /** The bytes that Slurm gave the task. Not every cluster enforces that by a control group. */
  public double allotted() {
    double megabytes =
        variable("SLURM_MEM_PER_NODE") > 0
            ? variable("SLURM_MEM_PER_NODE") / tasksOnNode()
            : (allottedCores() < Double.MAX_VALUE ? allottedCores() : 1)
                * variable("SLURM_MEM_PER_CPU");
    return megabytes > 0 ? megabytes * (1 << 20) : Double.MAX_VALUE;
  }

  /**
   * The bytes that are free now, on the machine and in each control group that holds this process.
   */
  public double free() {
    double free = 1024 * field("proc/meminfo", "MemAvailable:", Double.MAX_VALUE / 1024);
    for (String line : text("proc/self/cgroup").split("\n", -1)) {
      boolean unified = line.startsWith("0::");
      if (unified || line.contains(":memory:")) {
        for (String group = line.substring(line.indexOf(':', line.indexOf(':') + 1) + 1);
            group.startsWith("/");
            group = group.substring(0, group.lastIndexOf('/'))) {
          free = Math.min(free, freeIn(unified, group));
        }
        free = Math.min(free, freeIn(unified, ""));
      }
    }
    return free;
  }

  /**
   * Cached files are given up on demand, so only anonymous memory and tmpfs count as used. Above
   * memory.high a process is throttled.
   */
  private double freeIn(boolean unified, String group) {
    String folder = "sys/fs/cgroup" + (unified ? "" : "/memory") + group + "/memory.";
    double limit =
        unified
            ? Math.min(
                field(folder + "max", "", Double.MAX_VALUE),
                field(folder + "high", "", Double.MAX_VALUE))
            : field(folder + "limit_in_bytes", "", Double.MAX_VALUE);
    return limit > 1e18
        ? limit
        : limit
            - field(folder + "stat", unified ? "anon " : "total_rss ", 0)
            - field(folder + "stat", unified ? "shmem " : "total_shmem ", 0);
  }

  private double field(String file, String key, double otherwise) {
    for (String line : text(file).split("\n", -1)) {
      if (line.startsWith(key)) {
        return Numbers.parse(line.substring(key.length()).replace("kB", "").strip())
            .orElse(otherwise);
      }
    }
    return otherwise;
  }

  private String text(String file) {
    try (InputStream stream = new FileInputStream(root.resolve(file).toFile())) {
      return new String(stream.readNBytes(1 << 16), StandardCharsets.ISO_8859_1);
    } catch (IOException absent) {
      return "";
    }
  }
}
