package org.sifaka.programs.geometry;

import java.util.List;
import java.util.stream.Stream;
import org.sifaka.engine.grid.Extent;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.internal.Samplings;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.programs.input.Ground;

/** The surface that shots were recorded on, as far as their sources and receivers show it. */
public final class SurveyGround {
  /** The most positions of the surface along an axis, in 2-D and in 3-D. */
  private static final int MOST = 100_000, MOST_IN_CUBE = 2000;

  private SurveyGround() {}

  /** All the sources and receivers. */
  public static Iterable<Position> points(List<Spread> shots) {
    return () ->
        shots.stream()
            .flatMap(shot -> Stream.concat(Stream.of(shot.source()), shot.receivers().stream()))
            .iterator();
  }

  /**
   * The surface through the receivers, where sources are on it or buried under it. Where they are
   * above it, as at sea or over a well, it is the one through the sources.
   *
   * @param extent the box of the shots
   * @param image a grid whose steps are fine enough
   */
  public static Ground of(List<Spread> shots, Extent extent, Grid image) {
    if (extent.z().length() == 0) {
      return Ground.flat(extent.z().min());
    }
    boolean cube = image.y().n() > 1;
    Sampling x = over(extent.x(), image.x(), cube ? MOST_IN_CUBE : MOST),
        y = cube ? over(extent.y(), image.y(), MOST_IN_CUBE) : Sampling.POINT;
    Ground receivers =
        Ground.through(
            () -> shots.stream().flatMap(shot -> shot.receivers().stream()).iterator(), x, y);
    List<Position> sources = shots.stream().map(Spread::source).toList();
    float[] depths = receivers.on(x, y);
    double[] heights =
        sources.stream()
            .mapToDouble(
                at ->
                    depths[Samplings.nearest(y, at.y()) * x.n() + Samplings.nearest(x, at.x())]
                        - at.z())
            .sorted()
            .toArray();
    // On a slope, the nearest position's depth is a little above or below a source on the ground.
    return heights[heights.length / 4] > image.z().spacing() / 2
        ? Ground.through(sources, x, y)
        : receivers;
  }

  private static Sampling over(Range range, Sampling image, int most) {
    int cells = (int) Math.min(most, Math.ceil(range.length() / image.spacing() - 1e-3));
    return cells < 1
        ? new Sampling(1, range.min(), 1)
        : new Sampling(cells + 1, range.min(), range.length() / cells);
  }
}
