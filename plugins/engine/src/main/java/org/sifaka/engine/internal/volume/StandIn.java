package org.sifaka.engine.internal.volume;

import java.io.Serializable;
import org.sifaka.engine.grid.Volume;

/**
 * What a volume is serialised as, if that is no volume. A stream that sends volumes in its own way
 * can still find it.
 */
public interface StandIn extends Serializable {
  /** The volume. */
  Volume volume();
}
