package org.sifaka.engine.wave;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.RockKinds;

/**
 * The medium between a level and the next, on a padded window. "Top" is the level that the wave
 * leaves, also when it is continued upward.
 */
public final class Slab {
  private final Workspace space;
  private final Medium medium;
  private final Screen mean;
  private final float[] topTStar;
  private final float[] bottomTStar;

  private float[] rows = {};
  private Screen top;
  private Screen bottom;
  private int firstX;
  private int firstY;
  private int level = -2;
  private @Nullable Slab held;
  private @Nullable CoarseCells coarse;

  /** A slab at no level yet. */
  public Slab(Workspace space, Medium medium) {
    this.space = space;
    this.medium = medium;
    RockKinds kinds = medium.rockKinds();
    if (space.wavenumbers().isFolded() && kinds != null && kinds.isTilted()) {
      throw new IllegalArgumentException(
          "tilted rock needs the workspace of a job, which keeps k and -k apart");
    }

    top = new Screen(space);
    bottom = new Screen(space);
    mean = new Screen(space);
    topTStar = medium.loss() == null ? new float[0] : space.cells();
    bottomTStar = topTStar.clone();
  }

  /**
   * Puts the plane's first sample at these indices of the medium. Outside the medium, the rock of
   * its nearest edge is used.
   */
  public void place(int firstX, int firstY) {
    this.firstX = firstX;
    this.firstY = firstY;
    level = -2;
    if (held != null) {
      held.place(firstX, firstY);
    }
  }

  /** Loads a level and the next. At the last level, both are that level. */
  public void moveTo(int next) {
    boolean follows = next == level + 1;
    if (follows) {
      Screen spent = top;
      top = bottom;
      bottom = spent;
    }
    level = next;
    if (space.full.equals(space)) {
      read(follows);
    } else {
      sample(space.sampledSlab(medium), follows);
    }
    if (held != null) {
      held.moveTo(next);
    }
  }

  private void read(boolean hasTop) {
    int below = Math.min(level + 1, medium.levels().count() - 1);
    if (!hasTop) {
      load(level, top);
    }
    load(below, bottom);
    mean.average(top, bottom);
    Medium.Loss loss = medium.loss();
    if (loss != null) {
      read(loss.tStar(), level, topTStar);
      read(loss.tStar(), below, bottomTStar);
    }
  }

  /** A grid is coarse only where the window has one anisotropy and one attenuation. */
  private void sample(Slab fine, boolean hasTop) {
    if (fine.firstX != firstX || fine.firstY != firstY) {
      fine.place(firstX, firstY);
    }
    fine.moveTo(level);
    if (!hasTop) {
      sample(fine.top, top);
    }
    sample(fine.bottom, bottom);
    mean.average(top, bottom);
    mean.takeRange(fine.mean);
    if (medium.loss() != null) {
      Arrays.fill(topTStar, fine.topTStar[0]);
      Arrays.fill(bottomTStar, fine.bottomTStar[0]);
    }
  }

  private void sample(Screen fine, Screen screen) {
    if (fine.isUniform()) {
      Arrays.fill(screen.slowness(), fine.most());
    } else {
      coarse = coarse == null ? new CoarseCells(space) : coarse;
      coarse.sample(fine.slowness(), screen.slowness());
    }
    screen.takeRange(fine);
    RockKinds kinds = medium.rockKinds();
    if (kinds != null) {
      Arrays.fill(screen.rock().prepare(kinds.kinds()), fine.rock().index(0));
      screen.rock().measure();
    }
  }

  private void load(int level, Screen screen) {
    read(medium.slowness(), level, screen.slowness());
    screen.changed();
    RockKinds kinds = medium.rockKinds();
    if (kinds != null) {
      read(kinds.cells(), level, screen.rock().prepare(kinds.kinds()));
      screen.rock().measure();
    }
  }

  /** Fills the plane's cells. The padding repeats the window's edges. */
  private void read(Volume volume, int plane, float[] cells) {
    int nx = medium.x().n();
    int from = clamp(firstX, nx), count = clamp(firstX + space.plane.nx() - 1, nx) - from + 1;
    int start = clamp(space.left + from - firstX, space.px - count + 1);
    // Whole lines are read in one piece, which matters if the medium is in a scratch file.
    int top = clamp(firstY, medium.y().n()),
        lines = clamp(firstY + space.plane.ny() - 1, medium.y().n()) - top + 1;
    boolean whole = lines > 1 && 2 * count >= nx;
    if (whole) {
      rows = rows.length < lines * nx ? new float[lines * nx] : rows;
      volume.read(plane, top * nx, rows, 0, lines * nx);
    }
    for (int line = 0; line < space.py; line++) {
      int iy = clamp(firstY + clamp(line - space.front, space.plane.ny()), medium.y().n());
      int at = line * space.px;
      if (whole) {
        System.arraycopy(rows, (iy - top) * nx + from, cells, at + start, count);
      } else {
        volume.read(plane, iy * nx + from, cells, at + start, count);
      }
      Arrays.fill(cells, at, at + start, cells[at + start]);
      Arrays.fill(cells, at + start + count, at + space.px, cells[at + start + count - 1]);
    }
  }

  private static int clamp(int index, int n) {
    return Math.max(0, Math.min(n - 1, index));
  }

  /** The index of this level. */
  public int level() {
    return level;
  }

  /** The slowness at this level. */
  public Screen top() {
    return top;
  }

  /** The slowness at the next level. */
  public Screen bottom() {
    return bottom;
  }

  /** The mean of the two, which the step travels through. */
  public Screen mean() {
    return mean;
  }

  /**
   * The rock from which a step takes its reference velocities: {@link #mean}, unless they are held
   * to another medium's.
   */
  public Screen references() {
    return held == null ? mean : held.mean;
  }

  /**
   * Takes the references from another medium on the same levels, before it is placed. For the
   * engine's own use.
   */
  public void holdReferences(Medium other) {
    held = new Slab(space, other);
  }

  /** The length of the step, positive. */
  public float dz() {
    return medium.levels().thickness(level);
  }

  /** The integral of slowness / Q down to this level; empty without attenuation. */
  public float[] topTStar() {
    return topTStar;
  }

  /** The same down to the next level. */
  public float[] bottomTStar() {
    return bottomTStar;
  }
}
