package org.sifaka.spark;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;

/**
 * A spread on its way. Thousands of small objects would take longer to serialise than all else that
 * the driver does for a shot.
 *
 * @param coordinates x, y and z of the source, and then of each receiver
 */
record PackedSpread(double[] coordinates) implements Serializable {
  static PackedSpread of(Spread spread) {
    double[] all = new double[3 * (1 + spread.receivers().size())];
    for (int i = 0; 3 * i < all.length; i++) {
      Position at = i == 0 ? spread.source() : spread.receivers().get(i - 1);
      all[3 * i] = at.x();
      all[3 * i + 1] = at.y();
      all[3 * i + 2] = at.z();
    }
    return new PackedSpread(all);
  }

  private Position at(int i) {
    return new Position(coordinates[3 * i], coordinates[3 * i + 1], coordinates[3 * i + 2]);
  }

  private Object readResolve() {
    return new Spread(
        at(0), IntStream.range(1, coordinates.length / 3).mapToObj(this::at).toList());
  }
}
