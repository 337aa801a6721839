package org.sifaka.programs.machine;

import java.nio.file.Path;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.volume.MemoryLimit;
import org.sifaka.programs.frame.Failure;
import org.sifaka.rsf.Numbers;

/**
 * The memory that a job may use. Threads are served first. Volumes stay on the heap while they fit
 * in what is left, and go to scratch files after that. A volume also goes to scratch if it would
 * take over a third of the memory that is free at the time, so jobs that run side by side leave
 * each other room.
 */
public final class Budget implements Storage, MemoryLimit {
  private static final double MB = 1 << 20;

  /** For buffers and tables that are not counted one by one. */
  private static final long SLACK = 4 << 20;

  /** Tables of trace headers larger than this go to scratch, whatever the budget. */
  private static final long TABLE = 2 << 20;

  /** Free memory is looked up again whenever volumes have taken this much more. */
  private static final long LOOK_EVERY = 32 << 20;

  private final long bytes;
  private String advice;
  private long sinceLook;
  private final Path scratch;
  private long reserved;
  private long held;
  private int mostThreads = Integer.MAX_VALUE;

  /**
   * A budget of {@code bytes}, or of what the heap allows if that is less. The advice tells the
   * user how to raise the heap.
   */
  public Budget(long bytes, Path scratch, String heapAdvice) {
    this.bytes = Math.min(bytes, (long) (0.7 * Runtime.getRuntime().maxMemory()));
    this.scratch = scratch;
    advice = this.bytes == bytes ? "raise memsize=" : heapAdvice;
    reserved = this.bytes / 2;
  }

  /** Says what would raise it, where memsize= would not. */
  public void limitedBy(String wayOut) {
    advice = bytes < (long) (0.7 * Runtime.getRuntime().maxMemory()) ? wayOut : advice;
  }

  /** The whole budget. */
  public long bytes() {
    return bytes;
  }

  /**
   * Sets memory aside for threads, and refuses a job that cannot fit before it starts.
   *
   * @param volumeBytes all the volumes that the job will hold at once
   */
  public synchronized void plan(long bytesEach, int threads, double volumeBytes) {
    reserved = SLACK + bytesEach * Math.min(threads, threadsThatFit(bytesEach));
    checkRoom(volumeBytes);
  }

  /** Refuses volumes that neither memory nor the scratch folder could hold. */
  public void checkRoom(double volumeBytes) {
    if (volumeBytes > bytes - reserved) {
      long free = scratch.toFile().getUsableSpace();
      if (volumeBytes > bytes - reserved + (double) free) {
        throw new Failure(
            "the job needs "
                + size(volumeBytes)
                + " of memory or scratch space, and there are "
                + size(bytes)
                + " of memory and "
                + size(free)
                + " free in "
                + scratch
                + "; check the sizes, or set scratch=");
      }
    }
  }

  @Override
  public synchronized int threadsThatFit(long bytesEach) {
    long fit = (bytes - held - Math.min(SLACK, bytes / 4)) / bytesEach;
    if (fit < 1) {
      throw new Failure(
          "the job needs "
              + size(bytesEach + held + SLACK)
              + " of memory for one thread, and there are "
              + size(bytes)
              + "; "
              + advice
              + ", or use a smaller lateral grid");
    }
    return (int) Math.min(fit, mostThreads);
  }

  /**
   * Runs no more threads than have room for a store each, besides their own memory; but one at
   * least, whose store may go to scratch.
   */
  public synchronized void planStores(long bytesEach, long storeBytes) {
    mostThreads =
        (int)
            Math.max(
                1, Math.min(Integer.MAX_VALUE, (bytes - held - SLACK) / (bytesEach + storeBytes)));
  }

  @Override
  public synchronized Volume volume(int planes, int planeSize) {
    long size = planes * (Float.BYTES * (long) planeSize + 64);
    if (size > free() || isScarce(size)) {
      return new ScratchVolume(scratch, planes, planeSize);
    }
    held += size;
    return new Counted(Storage.MEMORY.volume(planes, planeSize), size, this);
  }

  private boolean isScarce(long size) {
    sinceLook += size;
    if (sinceLook < LOOK_EVERY) {
      return false;
    }
    boolean scarce = 3.0 * Math.max(size, LOOK_EVERY) > Limits.here().free();
    sinceLook = scarce ? LOOK_EVERY : 0;
    return scarce;
  }

  @Override
  public synchronized long free() {
    return bytes - reserved - held;
  }

  @Override
  public synchronized long share() {
    return (bytes - reserved) / 2;
  }

  /** A volume with an entry for each trace of a survey. It is on the heap only if it is small. */
  public Volume table(int planes, int planeSize) {
    return (long) Float.BYTES * planes * planeSize > TABLE
        ? new ScratchVolume(scratch, planes, planeSize)
        : volume(planes, planeSize);
  }

  /** A storage whose every volume is such a table. */
  public Storage tables() {
    return new Storage() {
      @Override
      public Volume volume(int planes, int planeSize) {
        return table(planes, planeSize);
      }
    };
  }

  private synchronized void release(long size) {
    held -= size;
  }

  private static String size(long bytes) {
    return size((double) bytes);
  }

  /** A size in MB or GB, with its unit. */
  public static String size(double bytes) {
    return bytes < 10_000 * MB
        ? (long) Math.ceil(bytes / MB) + " MB"
        : Numbers.format(bytes / MB / 1024, 3) + " GB";
  }

  /** A volume on the heap that gives its share back, and its memory, when it is closed. */
  private static final class Counted implements Volume {
    private static final long serialVersionUID = 1;

    private final transient Budget budget;
    private Volume volume;
    private long size;

    Counted(Volume volume, long size, Budget budget) {
      this.volume = volume;
      this.size = size;
      this.budget = budget;
    }

    @Override
    public int planes() {
      return volume.planes();
    }

    @Override
    public int planeSize() {
      return volume.planeSize();
    }

    @Override
    public void read(int plane, int from, float[] target, int at, int count) {
      volume.read(plane, from, target, at, count);
    }

    @Override
    public void write(int plane, int from, float[] source, int at, int count) {
      volume.write(plane, from, source, at, count);
    }

    @Override
    public void add(int plane, int from, float[] source, int at, int count) {
      volume.add(plane, from, source, at, count);
    }

    @Override
    public void close() {
      budget.release(size);
      size = 0;
      volume = Volume.of(new float[1][0]);
    }

    private Object writeReplace() {
      return volume;
    }
  }
}
