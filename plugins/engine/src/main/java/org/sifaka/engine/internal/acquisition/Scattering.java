package org.sifaka.engine.internal.acquisition;

import static org.sifaka.engine.kernel.Kernels.ORIGIN;

import org.sifaka.engine.grid.Levels;
import org.sifaka.engine.grid.Volume;
import org.sifaka.engine.internal.sweep.Coarsening;
import org.sifaka.engine.internal.sweep.LevelOperators;
import org.sifaka.engine.internal.sweep.SourceTerm;
import org.sifaka.engine.internal.sweep.Wave;
import org.sifaka.engine.wave.Plane;
import org.sifaka.engine.wave.Wavefield;
import org.sifaka.engine.wave.Workspace;

/**
 * What the reflectors send up in Born modelling: the source's pressure times the image, kept from
 * the way down for every depth. For one thread and one shot at a time.
 *
 * @param kept a plane for each row of the image, of the complex rows of that level's plane
 * @param levels the depths of the sweep, and the row of each
 * @param line scratch space for a line of complex rows
 */
public record Scattering(Volume kept, Levels levels, float[] line) implements SourceTerm {
  /** The floats in a plane of what is kept. */
  public static int planeSize(Plane plane, int lanes) {
    return Math.multiplyExact(2 * lanes, Coarsening.mostCells(plane));
  }

  /** Keeps a source's pressure on a level that has a row, times each cell's reflectivity. */
  public void keep(int level, Wave source, float[] reflectivity) {
    Workspace space = source.operators().space();
    Wavefield pressure = source.pressure();
    int nx = space.plane.nx(), length = nx * space.row;
    float[] samples = pressure.samples();
    for (int iy = 0; iy < space.plane.ny(); iy++) {
      space.kernels.combine(
          line, ORIGIN, 0, samples, pressure.at(0, iy), reflectivity, iy * nx, nx);
      kept.write(levels.rows()[level], iy * length, line, ORIGIN, length);
    }
    source.release(pressure);
  }

  @Override
  public boolean emitsOn(int level) {
    return levels.rows()[level] >= 0;
  }

  @Override
  public boolean followsGrid() {
    return true;
  }

  @Override
  public void emit(int level, LevelOperators here, Wavefield pressure) {
    int length = here.space().plane.nx() * here.space().row;
    pressure.clear();
    for (int iy = 0; iy < here.space().plane.ny(); iy++) {
      kept.read(levels.rows()[level], iy * length, pressure.samples(), pressure.at(0, iy), length);
    }
  }
}
