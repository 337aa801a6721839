package org.sifaka.engine.internal.marine;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sifaka.engine.grid.Anisotropy;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Model;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.grid.internal.Resampler;
import org.sifaka.engine.shot.Position;

/**
 * Two-way modelling under a free surface at depth 0, by the method of images. In the earth with its
 * mirror image above it, each receiver hears the pressure at its own place less that at its image.
 */
public final class MirroredEarth {
  private MirroredEarth() {}

  /** An earth, on depths that reach as far above 0 as its velocity does below. */
  public static Earth of(Earth earth) {
    Sampling own = earth.velocity().grid().z();
    int added =
        (int) Math.max(0, Math.ceil(own.index(own.max()) + 2 * own.first() / own.step() - 1e-3));
    Sampling z = new Sampling(own.n() + added, own.first() - added * own.step(), own.step());
    Anisotropy kinds = earth.anisotropy();
    return new Earth(
        mirrored(earth.velocity(), z, true, 1),
        null,
        kinds == null
            ? null
            : new Anisotropy(
                mirrored(kinds.epsilon(), z, false, 1),
                kinds.isEta(),
                mirrored(kinds.delta(), z, false, 1),
                mirrored(kinds.tilt(), z, false, -1),
                mirrored(kinds.azimuth(), z, false, 1)));
  }

  /** Above depth 0 the values have some sign. */
  private static Model mirrored(Model model, Sampling z, boolean reciprocal, int sign) {
    Grid grid = new Grid(z, model.grid().x(), model.grid().y());
    Resampler resampler = new Resampler(model, grid.x(), grid.y(), reciprocal);
    float[][] planes = new float[z.n()][grid.traces()];
    for (int row = 0; row < planes.length; row++) {
      resampler.at(Math.abs(z.at(row)), planes[row]);
      float side = row > z.index(0) ? 1 : row < z.index(0) ? sign : (1 + sign) / 2f;
      for (int i = 0; i < grid.traces(); i++) {
        planes[row][i] = side * (reciprocal ? 1 / planes[row][i] : planes[row][i]);
      }
    }
    return new Model(grid, Volume.of(planes), 1);
  }

  /**
   * Exploding reflectors, {@code [position][z]}, on the depths of such an earth. None lies above 0.
   */
  public static float[][] reflectors(float[][] given, Sampling z) {
    float[][] padded = new float[given.length][z.n()];
    int count = Math.min(given[0].length, z.n() - 1 - (int) Math.floor(z.index(0)));
    for (int i = 0; i < padded.length; i++) {
      System.arraycopy(given[i], given[i].length - count, padded[i], z.n() - count, count);
    }
    return padded;
  }

  /**
   * The traces of some receivers under the surface, from those that any receivers have in such an
   * earth.
   */
  public static float[][] record(
      List<Position> receivers, Function<List<Position>, float[][]> modelling) {
    float[][] traces =
        modelling.apply(
            Stream.concat(
                    receivers.stream(),
                    receivers.stream().map(at -> new Position(at.x(), at.y(), -at.z())))
                .toList());
    for (int r = 0; r < receivers.size(); r++) {
      for (int i = 0; i < traces[r].length; i++) {
        traces[r][i] -= traces[receivers.size() + r][i];
      }
    }
    return Arrays.copyOf(traces, receivers.size());
  }
}
