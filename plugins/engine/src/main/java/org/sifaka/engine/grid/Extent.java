package org.sifaka.engine.grid;

import java.io.Serializable;

/**
 * The box that something lies in.
 *
 * @param x its first lateral coordinates
 * @param y its second
 * @param z its depths
 */
public record Extent(Range x, Range y, Range z) implements Serializable {
  /** The box of a grid's samples. */
  public static Extent of(Grid grid) {
    return new Extent(grid.x().range(), grid.y().range(), grid.z().range());
  }

  /** The least box that holds this one and another. */
  public Extent with(Extent other) {
    return new Extent(x.with(other.x), y.with(other.y), z.with(other.z));
  }
}
