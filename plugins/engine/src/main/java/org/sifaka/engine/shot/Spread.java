package org.sifaka.engine.shot;

import java.io.Serializable;
import java.util.List;
import org.sifaka.engine.grid.Extent;

/**
 * The geometry of one shot.
 *
 * @param source where it is fired
 * @param receivers where it is recorded, one for each trace
 */
public record Spread(Position source, List<Position> receivers) implements Serializable {
  /** The box that the source and the receivers lie in. */
  public Extent extent() {
    Extent extent = source.extent();
    for (Position receiver : receivers) {
      extent = extent.with(receiver.extent());
    }
    return extent;
  }
}
