package org.sifaka.engine.internal.imaging;

import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.internal.sweep.ImageRegridding;
import org.sifaka.engine.wave.Workspace;

/**
 * The transpose of {@link ImageWriter}: gives a sweep the rows of an image on the grids of its
 * levels. It reads several rows ahead. For one thread.
 */
final class ImageReader {
  /** Where the rows come from. */
  interface Source {
    /** Fills in a value for each cell of the window, x fastest. */
    void read(int level, float[] cells);
  }

  private final Workspace full;
  private final Levels levels;

  private final Source source;
  private final float[][] window;
  private final float[][] coarse;
  private final int[] held;
  private @Nullable ImageRegridding regridding;
  private int count;
  private int next;
  private int lastLevel = -1;
  private float[] last = {};

  /** For a sweep that goes up. */
  ImageReader(Workspace full, Levels levels, Source source) {
    this.full = full;
    this.levels = levels;
    this.source = source;

    held = new int[ImageRegridding.batch(full)];
    window = new float[held.length][full.plane.nx() * full.plane.ny()];
    coarse = new float[held.length][full.px * full.py];
  }

  /** The image on a level that has a row: a value for each cell of a grid's plane, x fastest. */
  float[] on(int level, Workspace space) {
    if (level != lastLevel) {
      lastLevel = level;
      last = read(level, space);
    }
    return last;
  }

  private float[] read(int level, Workspace space) {
    if (space.equals(full)) {
      source.read(level, window[0]);
      return window[0];
    }
    if (regridding == null || !regridding.coarse.equals(space)) {
      regridding = new ImageRegridding(full, space, true);
      next = count;
    }
    if (next == count || held[next] != level) {
      count = 0;
      next = 0;
      for (int l = level; l >= 0 && count < held.length; l--) {
        if (levels.rows()[l] >= 0) {
          source.read(l, window[count]);
          held[count++] = l;
        }
      }
      regridding.apply(coarse, window, count);
    }
    return coarse[next++];
  }
}
