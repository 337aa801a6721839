package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.imaging.Imaging;
import org.sifaka.engine.internal.imaging.SpaceLags;
import org.sifaka.engine.internal.imaging.TimeLags;
import org.sifaka.engine.internal.job.ShotJob;
import org.sifaka.engine.internal.job.ShotSettings;
import org.sifaka.engine.internal.run.Runner;
import org.sifaka.engine.internal.sweep.Scheme;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.solver.LinearOperator;
import org.sifaka.engine.spectrum.BandLimits;
import org.sifaka.engine.spectrum.Wavelet;
import org.sifaka.fixtures.Evidence;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

/**
 * Gathers on coarse grids, and images that start deep, where the grids above them are coarser
 * still.
 */
class CoarseImagingTest {
  private static final Sampling TIME = new Sampling(90, 0, 0.008);
  private static final Runner HERE = new Runner.Local(Jobs.RESOURCES);

  /** Cells that are fine for the band, and of another size along each axis. */
  private static Grid grid(boolean cube, double top) {
    Sampling z = new Sampling((int) ((560 - top) / 14), top, 14);
    return cube
        ? new Grid(z, new Sampling(64, -252, 8), new Sampling(48, -235, 10))
        : new Grid(z, new Sampling(1301, -2600, 4));
  }

  /** Flat layers, with a fast body under them. */
  private static LinearOperator shot(Imaging imaging, boolean exact) {
    Grid grid = imaging.grid(), rock = new Grid(new Sampling(57, 0, 10), grid.x());
    Earth earth =
        new Earth(Jobs.model(rock, (x, z) -> z > 500 && x > 50 ? 4000 : z < 150 ? 1500 : 2000 + z));
    boolean cube = grid.y().n() > 1;
    List<Position> receivers =
        IntStream.range(0, 25)
            .mapToObj(r -> new Position(17 * r - 200, cube ? 30 * (r % 5) - 40 : 0, 0))
            .toList();
    return ShotJob.of(
            new Scheme(Jobs.method("cpffd"), AmplitudeRule.NONE, AmplitudeVelocity.LOCAL, exact),
            List.of(earth),
            grid,
            new ShotSettings(TIME, Wavelet.ricker(10), new BandLimits(2, 22), 3000, 0, null, null),
            Jobs.RESOURCES)
        .on(imaging, List.of(new Spread(new Position(-30, cube ? 20 : 0, 0), receivers)), HERE);
  }

  /** Noise has every dip, so it holds the grids to all that they promise. */
  private static void compare(Imaging imaging) {
    Volume data = Volume.of(Traces.noise(25, TIME.n(), 1));
    LinearOperator quick = shot(imaging, false);
    double misfit =
        Traces.misfit(
            Traces.planes(quick.adjoint(data)), Traces.planes(shot(imaging, true).adjoint(data)));
    Evidence.note(
        "shortcuts, %s from depth %.0f: %.1e",
        imaging.products().get(0).getClass().getSimpleName(), imaging.grid().z().first(), misfit);
    assertTrue(misfit > 0 && misfit < 0.003, "it differs by " + misfit);
    assertEquals(
        0,
        quick.dotTest(
            Volume.of(
                Traces.noise(imaging.grid().z().n(), imaging.start(imaging.products().size()), 2)),
            data),
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void gathersAreAllButTheExactOnesAndKeepTheirTranspose(boolean cube) {
    // Two on one line, and in 3-D one on another and one at the edge.
    int[] positions =
        cube ? new int[] {5, 64 * 21 + 30, 64 * 21 + 33, 64 * 26 + 31} : new int[] {641, 660};
    compare(
        new Imaging(
            grid(cube, 140),
            List.of(
                new SpaceLags(positions, -6, 13),
                new TimeLags(positions, new Sampling(5, -0.02, 0.01), true))));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void soIsAnImageThatStartsDeep(boolean cube) {
    compare(Imaging.image(grid(cube, 294)));
  }
}
