package org.sifaka.engine.grid;

import java.io.Serializable;

/**
 * The axes of a model or an image. In 2-D, y is {@link Sampling#POINT}.
 *
 * @param z depth
 * @param x the first lateral axis
 * @param y the second lateral axis
 */
public record Grid(Sampling z, Sampling x, Sampling y) implements Serializable {
  /** A 2-D grid. */
  public Grid(Sampling z, Sampling x) {
    this(z, x, Sampling.POINT);
  }

  /** The number of lateral positions. */
  public int traces() {
    return Math.multiplyExact(x.n(), y.n());
  }
}
