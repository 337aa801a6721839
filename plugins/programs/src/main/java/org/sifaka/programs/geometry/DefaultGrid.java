package org.sifaka.programs.geometry;

import java.util.stream.IntStream;
import org.sifaka.engine.grid.Range;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.wave.Plane;
import org.sifaka.programs.map.Steps;

/** The lateral axes of a prestack image whose velocity has none. */
public final class DefaultGrid {
  private DefaultGrid() {}

  /**
   * An axis under all the sources and receivers, and at least half as wide as the image is deep.
   * Its step is that of the midpoints, kept between an eighth and a half of the shortest
   * wavelength.
   *
   * @param unit the engine's lengths in one unit of the result
   */
  public static Sampling along(
      boolean y, Geometry shots, double wavelength, double depth, double unit) {
    double[] sorted =
        shots.get(0).receivers().stream()
            .mapToDouble(y ? Position::y : Position::x)
            .sorted()
            .toArray();
    double[] gaps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(gap -> gap > wavelength / 50)
            .sorted()
            .toArray();
    double midpoints = gaps.length == 0 ? wavelength / 2 : gaps[gaps.length / 2] / 2;
    midpoints *=
        Math.pow(
            2,
            Math.max(0, Math.ceil(Math.log(wavelength / 8 / midpoints) / Math.log(2)))
                - Math.max(0, Math.ceil(Math.log(2 * midpoints / wavelength) / Math.log(2))));
    double step =
        Steps.rounded(midpoints / unit, (gaps.length == 0 ? 0.1 : 0.005) * midpoints / unit);
    Range range = y ? shots.extent().y() : shots.extent().x();
    double margin = Math.max(0, (depth / 2 - range.length()) / 2),
        first = Math.floor((range.min() - margin) / unit / step + 0.01);
    return new Sampling(
        (int)
            Math.min(
                Plane.MOST, Math.ceil((range.max() + margin) / unit / step - 0.01) - first + 1),
        first * step + 0.0,
        step);
  }
}
