package org.sifaka.engine.internal.imaging;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.internal.sweep.ImageRegridding;
import org.sifaka.engine.wave.Workspace;

/**
 * Takes a sweep's image, level by level, from the grids where it is made to the full grid's window.
 * It holds levels back until there are enough to interpolate at once. For one thread.
 */
final class ImageWriter {
  /** What is done with each level, in order. */
  interface Sink {
    /** Takes a value for each cell of the window, x fastest. */
    void accept(int level, float[] cells);
  }

  private final Workspace full;
  private final Sink sink;
  private final float[][] made;
  private final float[][] window;
  private final int[] levels;
  private Workspace grid;
  private @Nullable ImageRegridding regridding;
  private int held;

  /** Where threads that share a plane fill the next level, while the first of them writes this. */
  private float[] next = {};

  ImageWriter(Workspace full, Sink sink) {
    this.full = full;
    this.sink = sink;
    grid = full;
    levels = new int[ImageRegridding.batch(full)];
    made = new float[levels.length][];
    window = new float[levels.length][full.plane.nx() * full.plane.ny()];
    for (int i = 0; i < made.length; i++) {
      made[i] = allocate();
    }
    next = full.share().size > 1 ? allocate() : next;
  }

  private float[] allocate() {
    return full.share().size > 1
        ? full.share().plane(full.kernels, (full.plane.size() + full.lanes - 1) / full.lanes)
        : full.cells();
  }

  /** The array to fill for a level: a value for each cell of its grid's plane, x fastest. */
  float[] begin(Workspace space) {
    if (!space.equals(grid)) {
      flush();
      grid = space;
      regridding = space.equals(full) ? null : new ImageRegridding(full, space, false);
    }
    return made[held];
  }

  /** Says that the array has been filled. */
  void end(int level) {
    levels[held++] = level;
    if (full.share().size > 1) {
      full.share().await();
      flush();
      float[] filled = made[0];
      made[0] = next;
      next = filled;
    } else if (held == levels.length || regridding == null) {
      flush();
    }
  }

  /** Hands on the levels that are held. */
  void flush() {
    if (held > 0 && full.share().rank == 0) {
      if (regridding != null) {
        regridding.apply(made, window, held);
      }
      for (int i = 0; i < held; i++) {
        sink.accept(levels[i], regridding == null ? made[i] : window[i]);
      }
    }
    held = 0;
  }
}
