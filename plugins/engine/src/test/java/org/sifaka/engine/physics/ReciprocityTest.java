package org.sifaka.engine.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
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
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.job.Physics;
import org.sifaka.engine.shot.BornModelling;
import org.sifaka.engine.shot.Position;
import org.sifaka.engine.shot.Spread;
import org.sifaka.engine.shot.Survey;
import org.sifaka.engine.spectrum.Band;
import org.sifaka.engine.spectrum.Frequencies;
import org.sifaka.engine.spectrum.Wavelet;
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

  private static Medium medium(Earth earth, Grid grid) {
    return new Medium(
        earth, Levels.through(0, grid.z(), 10), grid.x(), grid.y(), false, Storage.MEMORY);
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
    Slab slab = new Slab(space, medium(new Earth(OperatorsTest.blocks(GRID, 7, 2, 1)), GRID));
    space.tune(1, 0, 2 * Math.PI * 60 / space.lanes, 1);
    slab.moveTo(4);
    Wavefield u = noise();
    flux(Passage.ALONG).leave(slab.top()).apply(u);
    flux(Passage.AGAINST).leave(slab.top()).transpose(u);
    assertEquals(0, misfit(u, noise()), 1e-3);
  }

  /** Slow water keeps both ends' waves steep enough for the source's taper to pass them. */
  @ParameterizedTest
  @EnumSource(names = {"WKBJ", "CTL"})
  void endsMayChangePlacesOverALevelBedInRoughRock(AmplitudeRule rule) {
    Grid grid = new Grid(new Sampling(40, 0, 10), new Sampling(160, 0, 10));
    Earth earth =
        new Earth(
            Jobs.model(
                grid,
                (x, z) -> {
                  if (z < 120) {
                    return z < 30 ? 1500 : 2400;
                  }
                  return z == 200 || z == 210
                      ? 4000
                      : 2000
                          + 400
                              * Math.sin(Math.pow(Math.floor(x / 70) + 3 * Math.floor(z / 45), 2));
                }));
    Physics physics = Jobs.physics("cpffd", rule);
    Frequencies frequencies = Frequencies.of(new Sampling(150, 0, 0.004), Band.between(0, 45), 0.4);
    Survey survey =
        new Survey(physics, medium(earth, grid), grid, frequencies, Wavelet.ricker(16), 2000);
    Volume image =
        Volume.ofColumns(Traces.of(grid.x(), grid.z(), (x, z) -> Traces.ricker(z - 320, 0.012)));
    BornModelling modelling = new BornModelling(survey, image, true, Jobs.RESOURCES);
    Position a = new Position(600, 0, 0), b = new Position(1050, 0, 0);
    assertEquals(
        0,
        Traces.misfit(
            Traces.planes(modelling.model(new Spread(a, List.of(b)))),
            Traces.planes(modelling.model(new Spread(b, List.of(a))))),
        0.03);
  }
}
