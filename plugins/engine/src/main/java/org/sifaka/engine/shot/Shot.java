package org.sifaka.engine.shot;

import java.io.Serializable;
import org.sifaka.engine.grid.Volume;

/**
 * One shot's geometry and data.
 *
 * @param spread where it is fired and recorded
 * @param traces a plane for each receiver; a dead trace is zeros
 */
public record Shot(Spread spread, Volume traces) implements Serializable {
  /** Checks that there is a trace for each receiver. */
  public Shot {
    if (traces.planes() != spread.receivers().size()) {
      throw new IllegalArgumentException("a shot needs one trace for each receiver");
    }
  }
}
