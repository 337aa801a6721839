package org.sifaka.engine.internal.sweep;

import org.sifaka.engine.wave.Plane;

/**
 * What the sweeps of some blocks of frequencies share.
 *
 * @param plane the lateral grid, with its padding
 * @param firstX the column of the medium at which the plane starts
 * @param firstY its line
 * @param frequencies the frequencies of all the blocks
 * @param coarsening the grid of each level
 * @param odd whether any filter may differ between k and -k, as in tilted rock or on a slope
 * @param shared whether several threads may work on one block
 * @param work the progress that one way through the levels stands for, over all the blocks
 */
public record Pass(
    Plane plane,
    int firstX,
    int firstY,
    FrequencyAxis frequencies,
    Coarsening coarsening,
    boolean odd,
    boolean shared,
    double work) {
  /** One wave over the whole of a medium, which counts as one unit of work. */
  public static Pass over(
      Propagation way,
      Plane plane,
      FrequencyAxis frequencies,
      Coarsening coarsening,
      boolean sloping) {
    return new Pass(
        plane,
        0,
        0,
        frequencies,
        coarsening,
        way.isTilted() || sloping,
        !way.scheme().method().isPeriodic(),
        1);
  }
}
