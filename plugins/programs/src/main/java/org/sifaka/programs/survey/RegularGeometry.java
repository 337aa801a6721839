package org.sifaka.programs.survey;

import java.util.ArrayList;
import java.util.List;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.programs.frame.Failure;

/**
 * Shots on a grid, each with the same offsets.
 *
 * @param offsetX the receiver's x less the source's
 * @param offsetY the same for y
 * @param sourceX the sources' x
 * @param sourceY the sources' y
 * @param sourceZ their depth
 * @param receiverZ the receivers' depth
 */
public record RegularGeometry(
    Sampling offsetX,
    Sampling offsetY,
    Sampling sourceX,
    Sampling sourceY,
    double sourceZ,
    double receiverZ)
    implements Geometry {
  /** Checks the size. */
  public RegularGeometry {
    if ((double) offsetX.n() * offsetY.n() * sourceX.n() * sourceY.n() > Integer.MAX_VALUE) {
      throw new Failure(
          "the survey has over the limit of "
              + Integer.MAX_VALUE
              + " traces; split it over several runs");
    }
  }

  @Override
  public int shots() {
    return sourceX.n() * sourceY.n();
  }

  @Override
  public Spread spread(int shot) {
    Position source =
        new Position(sourceX.at(shot % sourceX.n()), sourceY.at(shot / sourceX.n()), sourceZ);
    List<Position> receivers = new ArrayList<>();
    for (int r = 0; r < offsetX.n() * offsetY.n(); r++) {
      receivers.add(
          new Position(
              source.x() + offsetX.at(r % offsetX.n()),
              source.y() + offsetY.at(r / offsetX.n()),
              receiverZ));
    }
    return new Spread(source, receivers);
  }

  @Override
  public int[] traces(int shot) {
    int[] traces = new int[offsetX.n() * offsetY.n()];
    for (int r = 0; r < traces.length; r++) {
      traces[r] = shot * traces.length + r;
    }
    return traces;
  }

  @Override
  public int traceCount() {
    return shots() * offsetX.n() * offsetY.n();
  }
}
