package org.sifaka.engine.shot;

import java.io.Serializable;

/**
 * The part of the wavefield's lateral grid in which a shot is continued. It depends on that shot
 * alone, so an image is additive over shots. It reaches past the grid only where the spread does.
 *
 * @param x the columns
 * @param y the lines
 */
public record Window(Span x, Span y) implements Serializable {

  /**
   * Grid indices along one axis.
   *
   * @param first the first index
   * @param n how many
   */
  public record Span(int first, int n) implements Serializable {}
}
