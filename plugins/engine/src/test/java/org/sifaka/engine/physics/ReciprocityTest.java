package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.sifaka.engine.amplitude.AmplitudeRule;
import org.sifaka.engine.amplitude.AmplitudeVelocity;
import org.sifaka.engine.amplitude.Flux;
import org.sifaka.engine.amplitude.Passage;
import org.sifaka.engine.grid.Earth;
import org.sifaka.engine.grid.Grid;
import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Medium;
import org.sifaka.engine.grid.Sampling;
import org.sifaka.engine.grid.Storage;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Slab;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;
import org.sifaka.fixtures.Jobs;
import org.sifaka.fixtures.Traces;

/** With true amplitudes, the way up through rough rock is the way down taken backward. */
class ReciprocityTest {
  private static final Grid GRID = new Grid(new Sampling(8, 0, 10), new Sampling(96, 0, 10));

  private final Workspace space =
      new Workspace(Jobs.RESOURCES.kernels(), new Plane(GRID.x(), GRID.y()));

  private static Medium medium(Earth earth) {
    return new Medium(
        earth, Levels.through(0, GRID.z(), 10), GRID.x(), GRID.y(), false, Storage.MEMORY);
  }

  private Wavefield noise() {
    Wavefield u = space.borrow();
    u.clear();
    int floats = GRID.x().n() * space.row;
    System.arraycopy(Traces.noise(1, floats, 1)[0], 0, u.samples(), u.at(0, 0), floats);
    return u;
  }

  private static double misfit(Wavefield found, Wavefield expected) {
    return Traces.misfit(new float[][] {found.samples()}, new float[][] {expected.samples()});
  }

  private Flux flux(Passage passage) {
    return new Flux(space, AmplitudeRule.WKBJ, AmplitudeVelocity.LOCAL, passage);
  }

  @Test
  void aFlatReflectorReturnsTheFluxThatItIsGiven() {
    Slab slab = new Slab(space, medium(new Earth(OperatorsTest.blocks(GRID, 7, 2, 1))));
    space.tune(1, 0, 2 * Math.PI * 60 / space.lanes, 1);
    slab.moveTo(4);
    Wavefield u = noise();
    flux(Passage.ALONG).leave(slab.top()).apply(u);
    flux(Passage.AGAINST).leave(slab.top()).transpose(u);
    assertEquals(0, misfit(u, noise()), 1e-3);
  }
}
