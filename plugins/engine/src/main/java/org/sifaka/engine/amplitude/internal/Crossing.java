package org.sifaka.engine.amplitude.internal;

import org.sifaka.engine.wave.Chain;
import org.sifaka.engine.wave.Operator;
import org.sifaka.engine.wave.Wavefield;

/**
 * The amplitude factors of a slab, parted by which side of its depth step they belong on. As one
 * operator it applies them all.
 *
 * @param before those of the level that the wave leaves
 * @param after the rest
 */
public record Crossing(Chain before, Chain after) implements Operator {
  @Override
  public void apply(Wavefield u) {
    before.apply(u);
    after.apply(u);
  }

  @Override
  public void transpose(Wavefield u) {
    after.transpose(u);
    before.transpose(u);
  }
}
