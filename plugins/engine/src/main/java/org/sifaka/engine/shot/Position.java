package org.sifaka.engine.shot;

import java.io.Serializable;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Range;

/**
 * Where a source or a receiver is.
 *
 * @param x the first lateral coordinate
 * @param y the second, which a 2-D job ignores
 * @param z depth
 */
public record Position(double x, double y, double z) implements Serializable {
  Extent extent() {
    return new Extent(Range.at(x), Range.at(y), Range.at(z));
  }
}
