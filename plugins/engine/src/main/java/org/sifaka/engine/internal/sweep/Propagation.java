package org.sifaka.engine.internal.sweep;

import java.io.Serializable;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.internal.RockKinds;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.wave.Plane;

/**
 * How a wave travels, and through what.
 *
 * @param physics the depth step and the amplitude rule
 * @param medium the rock on the job's levels
 */
public record Propagation(Physics physics, Medium medium) implements Serializable {
  /** The depths that a sweep visits. */
  public Levels levels() {
    return medium.levels();
  }

  /** Whether kz differs between k and -k anywhere. */
  public boolean isTilted() {
    RockKinds kinds = medium.rockKinds();
    return kinds != null && kinds.isTilted();
  }

  /** About how much memory one thread needs while it continues so many wavefields. */
  public static long bytes(Plane plane, Physics physics, int fields, int lanes) {
    long field = 2L * Float.BYTES * lanes * plane.size();
    long tables = 2L * Float.BYTES * lanes * 30 * Math.max(plane.px(), plane.py());
    int scratch = physics.method().scratchFields() + (physics.rule() == AmplitudeRule.NONE ? 0 : 1);
    return (fields + scratch) * field + 20L * Float.BYTES * plane.size() + tables;
  }
}
