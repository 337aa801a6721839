package org.sifaka.engine.internal.sweep;

import java.io.Serializable;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.internal.RockKinds;
import org.sifaka.engine.wave.Plane;

/**
 * How a wave travels, and through what.
 *
 * @param scheme the depth step and the amplitude rule
 * @param medium the rock on the job's levels
 * @param references the rock from which each step takes its reference velocities
 */
public record Propagation(Scheme scheme, Medium medium, Medium references) implements Serializable {
  /** With the medium's own references. */
  public Propagation(Scheme scheme, Medium medium) {
    this(scheme, medium, medium);
  }

  /** The depths that a sweep visits. */
  public Levels levels() {
    return medium.levels();
  }

  /** Whether kz differs between k and -k anywhere. */
  public boolean isTilted() {
    return isTilted(medium) || isTilted(references);
  }

  private static boolean isTilted(Medium rock) {
    RockKinds kinds = rock.rockKinds();
    return kinds != null && kinds.isTilted();
  }

  /** About how much memory one thread needs while it continues a given number of wavefields. */
  public static long bytes(Plane plane, Scheme scheme, int fields, int lanes) {
    long field = 2L * Float.BYTES * lanes * plane.size();
    long tables = 2L * Float.BYTES * lanes * 30 * Math.max(plane.px(), plane.py());
    int scratch = scheme.method().scratchFields() + (scheme.rule() == AmplitudeRule.NONE ? 0 : 1);
    return (fields + scratch) * field + 20L * Float.BYTES * plane.size() + tables;
  }
}
