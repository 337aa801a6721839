package org.sifaka.engine.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.Spectra;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

/**
 * The deprecated way to take a wavefield down, level by level, against the job that replaces it.
 */
@SuppressWarnings("deprecation")
class DelegatesTest {
  @Test
  void aCrewOfExtrapolatorsMakesTheImage() {
    Grid grid = new Grid(new Sampling(20, 0, 10), new Sampling(50, 0, 10));
    Volume data = Volume.of(Traces.noise(50, 80, 1));
    Physics physics = Jobs.physics("cpffd", AmplitudeRule.WKBJ);
    Band band = Band.between(4, 40);
    try (ZeroOffset job =
        new ZeroOffset(
            physics,
            new Earth(Jobs.model(grid, (x, z) -> 2000 + x + z)),
            grid,
            new Sampling(80, 0, 0.004),
            0,
            Jobs.RESOURCES)) {
      ZeroOffsetImaging imaging = job.imaging(band);
      Spectra spectra = job.analyse(data, imaging);
      Volume summed = imaging.blank(Storage.MEMORY), stepped = imaging.blank(Storage.MEMORY);
      imaging.add(imaging.pieces(spectra), summed, Jobs.RESOURCES);
      try (Crew crew = new Crew(Jobs.RESOURCES, physics, imaging.medium(), 1)) {
        crew.eachBlock(
            imaging.frequencies(),
            new Plane(grid.x(), grid.y()),
            0,
            0,
            (worker, block) -> descend(worker, worker.load(spectra, block), stepped));
      }
      assertArrayEquals(Traces.planes(job.migrate(data, band)), Traces.planes(summed));
      assertEquals(0, Traces.misfit(Traces.planes(stepped), Traces.planes(summed)), 1e-5);
    }
  }

  private static void descend(Extrapolator worker, Wavefield u, Volume image) {
    Extrapolator.Course course = worker.course(Passage.RETRACED);
    Workspace space = worker.space();
    Wavefield spare = space.borrow();
    float[] row = new float[image.planeSize()];
    for (int level = 0; level < image.planes(); level++) {
      worker.moveTo(level);
      if (level == 0) {
        course.enter().apply(u);
      }
      Wavefield pressure = course.pressure(u, spare);
      space.kernels.sumLanes(pressure.samples(), pressure.at(0, 0), space.row, row, 0, row.length);
      synchronized (image) {
        image.add(level, 0, row, 0, row.length);
      }
      if (level + 1 < image.planes()) {
        course.across().apply(u);
      }
    }
  }
}
